package org.cardopt.examples;

import java.nio.file.Path;
import java.util.Locale;
import org.cardopt.portfolio.Portfolio;
import org.cardopt.portfolio.PortfolioProblem;
import org.cardopt.portfolio.analysis.Frontier;
import org.cardopt.portfolio.analysis.FrontierPoint;
import org.cardopt.portfolio.io.DataReader;
import org.cardopt.portfolio.market.Estimator;
import org.cardopt.portfolio.market.Market;
import org.cardopt.portfolio.market.ReturnSeries;

/**
 * What more return costs, and what one more asset buys. The argument is the folder of the sample
 * data.
 */
public final class Frontiers {
  private Frontiers() {}

  public static void main(String[] args) {
    Path data = Path.of(args.length > 0 ? args[0] : "examples/data");
    ReturnSeries returns = DataReader.defaults().prices(data.resolve("prices.csv"));
    Market market = Estimator.sample().estimate(returns);
    PortfolioProblem problem = PortfolioProblem.on(market).withMaxAssets(10);

    for (FrontierPoint point : Frontier.defaults().overReturn(problem, 5)) {
      Portfolio best = point.result().portfolio().orElseThrow();
      System.out.printf(
          Locale.ROOT, "return %.6f: CVaR %.6f%n", best.expectedReturn(), best.risk());
    }
    for (FrontierPoint point : Frontier.defaults().overAssets(problem, 9, 12)) {
      Portfolio best = point.result().portfolio().orElseThrow();
      System.out.printf(Locale.ROOT, "%d assets: CVaR %.6f%n", best.weights().size(), best.risk());
    }
  }
}
