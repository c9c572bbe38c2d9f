package org.cardopt.examples;

import java.nio.file.Path;
import java.util.Locale;
import org.cardopt.portfolio.Method;
import org.cardopt.portfolio.Portfolio;
import org.cardopt.portfolio.PortfolioProblem;
import org.cardopt.portfolio.PortfolioResult;
import org.cardopt.portfolio.PortfolioSolver;
import org.cardopt.portfolio.RiskMeasure;
import org.cardopt.portfolio.io.DataReader;
import org.cardopt.portfolio.market.Estimator;
import org.cardopt.portfolio.market.Market;
import org.cardopt.portfolio.market.ReturnSeries;

/**
 * From a file of prices to the ten assets of least CVaR, and then to a proof. The argument is the
 * folder of the sample data.
 */
public final class SparsePortfolio {
  private SparsePortfolio() {}

  public static void main(String[] args) {
    Path data = Path.of(args.length > 0 ? args[0] : "examples/data");
    ReturnSeries returns = DataReader.defaults().prices(data.resolve("prices.csv"));
    Market market = Estimator.sample().estimate(returns);
    PortfolioProblem problem =
        PortfolioProblem.on(market).minimizing(RiskMeasure.cvar(0.95)).withMaxAssets(10);

    Portfolio best = PortfolioSolver.defaults().solve(problem).portfolio().orElseThrow();
    best.weights()
        .forEach((asset, weight) -> System.out.printf(Locale.ROOT, "%s %.4f%n", asset, weight));
    System.out.printf(Locale.ROOT, "CVaR per day: %.6f%n", best.risk());

    PortfolioResult proof = PortfolioSolver.defaults().withMethod(Method.EXACT).solve(problem);
    System.out.println(proof.status() + ": " + proof.message());
  }
}
