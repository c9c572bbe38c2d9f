package org.cardopt.examples;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import org.cardopt.portfolio.Portfolio;
import org.cardopt.portfolio.PortfolioProblem;
import org.cardopt.portfolio.PortfolioSolver;
import org.cardopt.portfolio.io.DataReader;
import org.cardopt.portfolio.market.Estimator;
import org.cardopt.portfolio.market.Market;
import org.cardopt.portfolio.market.ReturnSeries;

/**
 * Trades from what is held now, under a cost and caps on turnover and trades. The argument is the
 * folder of the sample data.
 */
public final class Rebalancing {
  private Rebalancing() {}

  public static void main(String[] args) {
    Path data = Path.of(args.length > 0 ? args[0] : "examples/data");
    ReturnSeries returns = DataReader.defaults().prices(data.resolve("prices.csv"));
    Market market = Estimator.sample().estimate(returns);
    Map<String, Double> holdings = DataReader.defaults().holdings(data.resolve("holdings.csv"));

    PortfolioProblem problem =
        PortfolioProblem.on(market)
            .withMaxAssets(10)
            .withHoldings(holdings)
            .withMaxTurnover(0.3)
            .withMaxTrades(4)
            .withTradingCost(0.0005);
    Portfolio best = PortfolioSolver.defaults().solve(problem).portfolio().orElseThrow();

    Map<String, Double> weights = best.weights();
    for (String asset : market.names()) {
      double trade = weights.getOrDefault(asset, 0.0) - holdings.getOrDefault(asset, 0.0);
      if (Math.abs(trade) > 1e-9) {
        System.out.printf(
            Locale.ROOT, "%s %s %.4f%n", trade > 0 ? "buy" : "sell", asset, Math.abs(trade));
      }
    }
    System.out.printf(
        Locale.ROOT, "turnover %.2f, cost %.5f%n", best.turnover(), best.tradingCost());
  }
}
