package org.cardopt.benchmarks;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.cardopt.backend.Backends;
import org.cardopt.backend.SolveOptions;
import org.cardopt.portfolio.Method;
import org.cardopt.portfolio.PortfolioResult;
import org.cardopt.portfolio.PortfolioSolver;
import org.cardopt.portfolio.RiskMeasure;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Compares a method's values with the reference values. */
@Command(name = "quality", description = "A method's values against the reference values.")
final class Quality implements Runnable {
  @Option(names = "--method", description = "Default: auto.")
  private Method method = Method.AUTO;

  @Option(names = "--backend", description = "Default: ojalgo.")
  private String backend = "ojalgo";

  @Option(names = "--no-polish")
  private boolean unpolished;

  @Option(names = "--sets", split = ",", description = "Of ${COMPLETION-CANDIDATES}; default: all.")
  private List<ReferenceSet> sets = List.of(ReferenceSet.values());

  @Option(names = "--data", description = "Only data whose name contains this.")
  private String data = "";

  @Option(names = "--cvar95", description = "Only the problems of CVaR at 0.95.")
  private boolean cvarOnly;

  @Override
  public void run() {
    PortfolioSolver solver =
        PortfolioSolver.defaults()
            .withMethod(method)
            .withBackend(Backends.named(backend))
            .withPolish(!unpolished)
            .withOptions(SolveOptions.defaults().withThreads(1));
    System.out.println(
        "| set | problems | feasible | within 1e-6 | better by 1e-6 | mean gap | worst gap | mean ms |");
    System.out.println("| --- | --- | --- | --- | --- | --- | --- | --- |");
    for (ReferenceSet set : sets) {
      List<Double> gaps = new ArrayList<>();
      DoubleSummaryStatistics millis = new DoubleSummaryStatistics();
      for (ReferenceSet.Case known : set.cases()) {
        if (known.data().contains(data)
            && (!cvarOnly || known.problem().risk().equals(RiskMeasure.cvar(0.95)))) {
          PortfolioResult result = solver.solve(known.problem());
          result
              .objective()
              .ifPresent(
                  value -> gaps.add((value - known.reference()) / Math.abs(known.reference())));
          millis.accept(result.elapsed().toNanos() / 1e6);
        }
      }
      DoubleSummaryStatistics summary =
          gaps.stream().mapToDouble(Double::doubleValue).summaryStatistics();
      System.out.printf(
          "| %s | %d | %d | %d | %d | %.1e | %.1e | %.1f |%n",
          set,
          millis.getCount(),
          gaps.size(),
          gaps.stream().filter(gap -> gap <= 1e-6).count(),
          gaps.stream().filter(gap -> gap < -1e-6).count(),
          summary.getAverage(),
          summary.getMax(),
          millis.getAverage());
    }
  }
}
