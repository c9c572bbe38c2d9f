package org.cardopt.benchmarks;

import org.cardopt.portfolio.PortfolioProblem;
import org.cardopt.portfolio.PortfolioSolver;
import org.cardopt.portfolio.market.Estimator;
import org.cardopt.portfolio.market.ReturnSeries;
import org.cardopt.portfolio.market.SyntheticMarket;
import picocli.CommandLine.Command;

/** Times estimation and auto on synthetic factor markets of growing size. */
@Command(name = "scaling", description = "Estimation and auto on 400 to 10,000 synthetic assets.")
final class Scaling implements Runnable {
  @Override
  public void run() {
    System.out.printf("Heap limit: %d MB%n", Runtime.getRuntime().maxMemory() >> 20);
    System.out.println("| assets | ms | ms for each 1,000 assets |");
    System.out.println("| --- | --- | --- |");
    for (int assets : new int[] {400, 4_000, 10_000}) {
      ReturnSeries returns = SyntheticMarket.of(assets, 1_000, 1).returns();
      double millis =
          1e3
              * Timing.median(
                      () ->
                          PortfolioSolver.defaults()
                              .solve(
                                  PortfolioProblem.on(Estimator.sample().estimate(returns))
                                      .withMaxAssets(20))
                              .portfolio()
                              .orElseThrow())
                  .seconds();
      System.out.printf("| %,d | %.0f | %.0f |%n", assets, millis, 1e3 * millis / assets);
    }
  }
}
