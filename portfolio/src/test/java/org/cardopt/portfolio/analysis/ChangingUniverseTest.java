package org.cardopt.portfolio.analysis;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.assertj.core.data.Offset;
import org.cardopt.portfolio.PortfolioProblem;
import org.cardopt.portfolio.market.ReturnSeries;
import org.junit.jupiter.api.Test;

class ChangingUniverseTest {
  private static final Offset<Double> CLOSELY = within(1e-9);
  private static final Backtest EACH_PERIOD =
      Backtest.defaults().withWindow(2).withRebalanceEvery(1);

  @Test
  void anAssetJoinsWithAFullWindowAndLeavesAtItsLastPrice() {
    ReturnSeries series =
        series(
            new double[][] {
              {0.01, 0.02, NaN}, {0.02, -0.01, 0.03}, {0.2, 0, 0.5}, {0.3, NaN, 0}, {0.1, NaN, 0.3}
            });
    TrackRecord equal = EACH_PERIOD.run(series, PortfolioProblem::on).equalWeights();

    assertThat(equal.rebalances()).extracting(Rebalance::assetsOnOffer).containsExactly(2, 3, 2);
    assertThat(equal.returns()).containsExactly(new double[] {0.1, 0.1, 0.2}, CLOSELY);
    // From 13, 10 and 10 parts of 33 to a half, nothing and a half.
    assertThat(equal.rebalances().get(2).turnover()).isCloseTo(20.0 / 33, CLOSELY);
  }

  @Test
  void aForcedSaleDoesNotCountAgainstTheCaps() {
    ReturnSeries series =
        series(new double[][] {{0.01, 0.02, 0}, {0.02, -0.01, 0.03}, {0, NaN, 0}, {0.1, NaN, 0.5}});
    Map<String, Double> start = Map.of("A", 0.6, "B", 0.2, "C", 0.2);
    TrackRecord track =
        EACH_PERIOD
            .run(
                series,
                market ->
                    PortfolioProblem.on(market)
                        .withHoldings(market.size() == 3 ? start : Map.of())
                        .withMaxTurnover(0)
                        .withTradingCost(0.01))
            .strategy();

    Rebalance forced = track.rebalances().get(1);
    assertThat(forced.hasPortfolio()).isTrue();
    assertThat(forced.weights().get("A")).isCloseTo(0.75, CLOSELY);
    assertThat(forced.turnover()).isCloseTo(0.4, CLOSELY);
    assertThat(track.totalReturn()).isCloseTo(0.996 * 1.2 - 1, CLOSELY);
  }

  @Test
  void waitsForTheFirstAssetAndHoldsCashWhileThereIsNone() {
    ReturnSeries series =
        series(
            new double[][] {
              {NaN, NaN, 0.1},
              {0.01, NaN, NaN},
              {0.02, NaN, NaN},
              {0.1, NaN, NaN},
              {NaN, 0.01, NaN},
              {NaN, 0.3, NaN},
              {NaN, 0.2, NaN}
            });
    BacktestResult result = EACH_PERIOD.run(series, PortfolioProblem::on);

    assertThat(result.tested().labels()).containsExactly("4", "5", "6", "7");
    assertThat(result.strategy().returns()).containsExactly(new double[] {0.1, 0, 0, 0.2}, CLOSELY);
    assertThat(result.strategy().rebalances())
        .extracting(Rebalance::hasPortfolio)
        .containsExactly(true, true, false, true);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> EACH_PERIOD.withWindow(4).run(series, PortfolioProblem::on))
        .withMessageContaining("no asset has a window of 4");
  }

  private static ReturnSeries series(double[][] returns) {
    return ReturnSeries.of(List.of("A", "B", "C"), returns);
  }
}
