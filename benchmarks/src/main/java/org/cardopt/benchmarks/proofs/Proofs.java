package org.cardopt.benchmarks.proofs;

import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.cardopt.Status;
import org.cardopt.backend.SolveOptions;
import org.cardopt.benchmarks.ReferenceSet;
import org.cardopt.benchmarks.ReferenceSet.Case;
import org.cardopt.portfolio.Method;
import org.cardopt.portfolio.PortfolioProblem;
import org.cardopt.portfolio.PortfolioResult;
import org.cardopt.portfolio.PortfolioSolver;
import org.cardopt.portfolio.RiskMeasure;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs the exact search on the reference problems, and checks its bounds against their values. */
@Command(
    name = "proofs",
    description = "What exact proves of the reference problems. Exits with 1 on a false bound.")
public final class Proofs implements Callable<Integer> {
  private static final double RETURN_SLACK = 1e-6;

  @Option(
      names = "--families",
      split = ",",
      description = "Of ${COMPLETION-CANDIDATES}; default: all.")
  private List<Family> families = List.of(Family.values());

  @Option(names = "--data", description = "Only data whose name contains this.")
  private String data = "";

  @Option(
      names = "--cvar95",
      description = "Of the problems with a level, only those of CVaR at 0.95.")
  private boolean cvarOnly;

  @Option(names = "--time-limit", description = "Seconds a problem; default: 10.")
  private double seconds = 10;

  @Option(names = "--threads", description = "Default: 2.")
  private int threads = 2;

  private record Run(Case known, PortfolioResult result) {
    double millis() {
      return result.elapsed().toNanos() / 1e6;
    }

    boolean contradicts(Family family) {
      return excess(bound()) > family.tolerance();
    }

    String describe() {
      return "%s, %s: the bound %s is above the reference %s"
          .formatted(known.data(), known.problem().risk(), bound(), known.reference());
    }

    double bound() {
      return result.status() == Status.INFEASIBLE
          ? Double.POSITIVE_INFINITY
          : result.bound().orElse(Double.NEGATIVE_INFINITY);
    }

    double excess(double value) {
      return (value - known.reference()) / Math.abs(known.reference());
    }
  }

  @Override
  public Integer call() {
    SolveOptions options =
        SolveOptions.defaults()
            .withThreads(threads)
            .withTimeLimit(Duration.ofNanos((long) (seconds * 1e9)));
    PortfolioSolver solver =
        PortfolioSolver.defaults().withMethod(Method.EXACT).withOptions(options);
    Map<ReferenceSet, List<Case>> loaded = new EnumMap<>(ReferenceSet.class);
    List<String> notes = new ArrayList<>();
    boolean sound = true;
    System.out.println(
        "| family | problems | proved | median ms | longest ms | most nodes | worst gap | reference beaten | bound above reference |");
    System.out.println("| --- | --- | --- | --- | --- | --- | --- | --- | --- |");
    for (Family family : families) {
      List<Run> runs =
          loaded.computeIfAbsent(family.set, ReferenceSet::cases).stream()
              .filter(known -> family.has(known) && isChosen(known))
              .map(known -> new Run(known, solver.solve(known.problem())))
              .toList();
      if (!runs.isEmpty()) {
        summarise(family, runs);
      }
      for (Run run : runs.stream().filter(each -> each.contradicts(family)).toList()) {
        boolean explained = isExplained(family, run, solver);
        sound &= explained;
        notes.add(
            run.describe()
                + (explained ? ", but not with the least return lowered by " + RETURN_SLACK : ""));
      }
    }
    notes.forEach(note -> System.out.printf("%n%s.%n", note));
    return sound ? 0 : 1;
  }

  private boolean isChosen(Case known) {
    RiskMeasure risk = known.problem().risk();
    return known.data().contains(data)
        && (!cvarOnly || risk.isVariance() || risk.equals(RiskMeasure.cvar(0.95)));
  }

  /**
   * A published portfolio may miss its least return by its solver's tolerance, and so lie below the
   * optimum. That explains a bound above it only if the bound falls below it with that much slack.
   */
  private static boolean isExplained(Family family, Run run, PortfolioSolver solver) {
    PortfolioProblem problem = run.known().problem();
    if (problem.minReturn().isEmpty()) {
      return false;
    }
    PortfolioProblem slack =
        problem.withMinReturn(problem.minReturn().getAsDouble() - RETURN_SLACK);
    return !new Run(run.known(), solver.solve(slack)).contradicts(family);
  }

  private static void summarise(Family family, List<Run> runs) {
    double[] millis = runs.stream().mapToDouble(Run::millis).sorted().toArray();
    System.out.printf(
        "| %s | %d | %d | %.0f | %.0f | %d | %.4f%% | %d | %d |%n",
        family,
        runs.size(),
        runs.stream().filter(run -> run.result().status() == Status.OPTIMAL).count(),
        millis[millis.length / 2],
        millis[millis.length - 1],
        runs.stream().mapToLong(run -> run.result().nodes()).max().orElseThrow(),
        100
            * runs.stream()
                .mapToDouble(run -> run.result().gap().orElse(Double.POSITIVE_INFINITY))
                .max()
                .orElseThrow(),
        runs.stream()
            .filter(
                run ->
                    run.excess(run.result().objective().orElse(Double.POSITIVE_INFINITY))
                        < -Math.max(1e-6, family.tolerance()))
            .count(),
        runs.stream().filter(run -> run.contradicts(family)).count());
  }
}
