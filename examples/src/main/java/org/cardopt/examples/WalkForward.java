package org.cardopt.examples;

import java.nio.file.Path;
import java.util.Locale;
import org.cardopt.portfolio.PortfolioProblem;
import org.cardopt.portfolio.analysis.Backtest;
import org.cardopt.portfolio.analysis.BacktestResult;
import org.cardopt.portfolio.analysis.TrackRecord;
import org.cardopt.portfolio.io.DataReader;
import org.cardopt.portfolio.io.MissingValues;
import org.cardopt.portfolio.market.Estimator;
import org.cardopt.portfolio.market.ReturnSeries;

/**
 * A quarterly backtest with costs, beside its two yardsticks. The argument is the folder of the
 * sample data.
 */
public final class WalkForward {
  private WalkForward() {}

  public static void main(String[] args) {
    Path data = Path.of(args.length > 0 ? args[0] : "examples/data");
    // Under this rule assets may be listed and delisted along the way.
    ReturnSeries returns =
        DataReader.defaults().withMissing(MissingValues.KEEP).prices(data.resolve("prices.csv"));

    BacktestResult result =
        Backtest.defaults()
            .withWindow(252)
            .withRebalanceEvery(63)
            .withEstimator(Estimator.ledoitWolf())
            .run(
                returns,
                market -> PortfolioProblem.on(market).withMaxAssets(10).withTradingCost(0.001));

    print("ten assets", result.strategy());
    print("any number", result.withoutMaxAssets().orElseThrow());
    print("equal weights", result.equalWeights());
  }

  private static void print(String name, TrackRecord track) {
    System.out.printf(
        Locale.ROOT,
        "%s: volatility %.4f, return %.4f, drawdown %.4f, Kupiec p-value %.2f%n",
        name,
        track.annualVolatility(252),
        track.annualReturn(252),
        track.maxDrawdown(),
        track.kupiecTest().pValue());
  }
}
