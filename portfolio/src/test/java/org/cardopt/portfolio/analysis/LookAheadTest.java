package org.cardopt.portfolio.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.cardopt.portfolio.PortfolioProblem;
import org.cardopt.portfolio.io.DataReader;
import org.cardopt.portfolio.io.MissingValues;
import org.cardopt.portfolio.market.Estimator;
import org.cardopt.portfolio.market.ReturnSeries;
import org.cardopt.portfolio.market.SyntheticMarket;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Changing later prices changes no earlier decision, from the file to the weights. */
class LookAheadTest {
  private static final SyntheticMarket MARKET = SyntheticMarket.of(10, 120, 9);
  private static final int LAST_COMMON_ROW = 80;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"KEEP, sample", "KEEP, ledoit-wolf", "DROP_PERIODS, sample", "FILL, ewma"})
  void laterPricesGapsAndDelistingsChangeNoEarlierDecision(MissingValues rule, String name)
      throws IOException {
    Estimator estimator =
        Map.of(
                "sample",
                Estimator.sample(),
                "ledoit-wolf",
                Estimator.ledoitWolf(),
                "ewma",
                Estimator.ewma(10))
            .get(name);
    List<Map<String, Double>> early = new ArrayList<>();
    List<Map<String, Double>> late = new ArrayList<>();
    decide(prices(false, rule == MissingValues.KEEP), rule, estimator, early, late);
    List<Map<String, Double>> earlyAgain = new ArrayList<>();
    List<Map<String, Double>> lateAgain = new ArrayList<>();
    decide(prices(true, rule == MissingValues.KEEP), rule, estimator, earlyAgain, lateAgain);

    assertThat(earlyAgain).hasSizeGreaterThan(50).isEqualTo(early);
    assertThat(lateAgain.get(0)).isNotEqualTo(late.get(0));
  }

  /** Rebalances in every period, so that a leak of a single day would show. */
  private static void decide(
      Path file,
      MissingValues rule,
      Estimator estimator,
      List<Map<String, Double>> early,
      List<Map<String, Double>> late) {
    ReturnSeries series = DataReader.defaults().withMissing(rule).prices(file);
    BacktestResult result =
        Backtest.defaults()
            .withWindow(20)
            .withRebalanceEvery(1)
            .withEstimator(estimator)
            .run(series, m -> PortfolioProblem.on(m).withMaxAssets(3).withTradingCost(1e-4));
    for (Rebalance rebalance : result.strategy().rebalances()) {
      boolean sawChange =
          series
              .dates()
              .orElseThrow()
              .get(rebalance.period() - 1)
              .isAfter(MARKET.dates().get(LAST_COMMON_ROW));
      (sawChange ? late : early).add(rebalance.weights());
    }
  }

  /**
   * Both files have a late listing and an early gap; the changed one also a gap and a delisting.
   * Where gaps are kept, what is a holiday in one file is the start of that delisting in the other.
   */
  private Path prices(boolean changed, boolean kept) throws IOException {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder("date," + String.join(",", MARKET.names()));
    for (int t = 0; t <= 120; t++) {
      text.append('\n').append(MARKET.dates().get(t));
      for (int i = 0; i < 10; i++) {
        boolean later = changed && t > LAST_COMMON_ROW;
        boolean missing =
            (i == 0 && t < 3)
                || (i == 1 && t == 40)
                || (kept && i == 3 && t > LAST_COMMON_ROW - 2 && t <= LAST_COMMON_ROW)
                || (later && ((i == 2 && t == 85) || (i == 3 && (t > 100 || kept))));
        text.append(',')
            .append(
                missing ? "" : MARKET.price(t, i) * (later ? 0.9 + 0.2 * random.nextDouble() : 1));
      }
    }
    return Files.writeString(folder.resolve(changed + ".csv"), text + "\n");
  }
}
