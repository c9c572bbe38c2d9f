package org.cardopt.benchmarks.proofs;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cardopt.backend.SolveOptions;
import org.cardopt.benchmarks.ReferenceSet;
import org.cardopt.portfolio.Method;
import org.cardopt.portfolio.PortfolioProblem;
import org.cardopt.portfolio.PortfolioResult;
import org.cardopt.portfolio.PortfolioSolver;
import org.cardopt.portfolio.market.Estimator;
import org.cardopt.portfolio.market.SyntheticMarket;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Times proofs on one thread and on several. The reference problems close at or near the root,
 * which one thread solves; one of them is here to show that, and the others need hundreds or
 * thousands of nodes.
 */
@Command(name = "threads", description = "Exact on several threads against one, on hard problems.")
public final class Threads implements Runnable {
  @Option(names = "--threads", description = "Default: 2.")
  private int threads = 2;

  @Option(names = "--runs", description = "The median of so many runs counts; default: 3.")
  private int runs = 3;

  @Override
  public void run() {
    System.out.printf(
        "| problem | status | nodes | 1 thread, s | %d threads, s | ratio |%n", threads);
    System.out.println("| --- | --- | --- | --- | --- | --- |");
    problems().forEach(this::compare);
  }

  private static Map<String, PortfolioProblem> problems() {
    Map<String, PortfolioProblem> problems = new LinkedHashMap<>();
    problems.put(
        "us200, 7 assets, shorts to 30%",
        ReferenceSet.problemOn("markets/us200-daily-percent.csv")
            .withMaxAssets(7)
            .withMaxShort(0.3));
    problems.put(
        "us200, 8 assets, shorts to 30%",
        ReferenceSet.problemOn("markets/us200-daily-percent.csv")
            .withMaxAssets(8)
            .withMaxShort(0.3));
    problems.put(
        "10 of 500 synthetic assets, 250 periods",
        PortfolioProblem.on(Estimator.sample().estimate(SyntheticMarket.of(500, 250, 1).returns()))
            .withMaxAssets(10));
    problems.put(
        "orl400_05_a, 10 assets",
        ReferenceSet.problemOn("frangioni-gentile/size400/orl400_05_a").withMaxAssets(10));
    return problems;
  }

  private void compare(String name, PortfolioProblem problem) {
    solve(problem, threads); // Warms up.
    List<PortfolioResult> alone = new ArrayList<>();
    List<PortfolioResult> together = new ArrayList<>();
    for (int run = 0; run < runs; run++) {
      alone.add(solve(problem, 1));
      together.add(solve(problem, threads));
    }
    PortfolioResult one = median(alone);
    double several = seconds(median(together));
    System.out.printf(
        "| %s | %s | %d | %.3f | %.3f | %.2f |%n",
        name, one.status(), one.nodes(), seconds(one), several, seconds(one) / several);
  }

  private static PortfolioResult solve(PortfolioProblem problem, int threads) {
    return PortfolioSolver.defaults()
        .withMethod(Method.EXACT)
        .withOptions(SolveOptions.defaults().withThreads(threads))
        .solve(problem);
  }

  private static PortfolioResult median(List<PortfolioResult> results) {
    return results.stream()
        .sorted(Comparator.comparing(PortfolioResult::elapsed))
        .toList()
        .get(results.size() / 2);
  }

  private static double seconds(PortfolioResult result) {
    return result.elapsed().toNanos() / 1e9;
  }
}
