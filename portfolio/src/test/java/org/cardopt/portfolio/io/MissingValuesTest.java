package org.cardopt.portfolio.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.cardopt.portfolio.market.ReturnSeries;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MissingValuesTest extends ReaderFixture {
  /** LATE lists on the 2nd, GAP misses the 5th, and GONE is delisted after the 3rd. */
  private static final String PATCHY =
      """
      date,FULL,LATE,GAP,GONE
      2024-01-01,1,,8,5
      2024-01-02,2,4,8,5
      2024-01-03,4,5,8,5
      2024-01-04,8,10,8,
      2024-01-05,16,5,,
      2024-01-06,32,5,10,
      2024-01-07,64,5,5,
      2024-01-08,128,5,5,
      """;

  @ParameterizedTest
  @ValueSource(strings = {"", "NA", "NaN", "null", "#N/A", "n/a", "None", "-", "#N/A N/A"})
  void byDefaultDropsDelistedAssetsAndThenIncompletePeriods(String marker) {
    ReturnSeries series = reader.prices(file(PATCHY.replaceAll(",(?=[,\n])", "," + marker)));
    assertThat(series.names()).containsExactly("FULL", "LATE", "GAP");
    assertThat(values(series))
        .isDeepEqualTo(new double[][] {{1, 0.25, 0}, {1, 1, 0}, {1, 0, -0.5}, {1, 0, 0}});
    assertNoted("dropped 1 asset", "delisted", "'GONE'");
    assertNoted("dropped 3 of 7 periods", "from 2024-01-03 to 2024-01-08", "--missing");
  }

  @Test
  void dropsPeriodsWithoutLosingAGain() {
    ReturnSeries series = reader.withMissing(MissingValues.DROP_PERIODS).prices(withoutGone());
    assertThat(series.labels().get(2)).isEqualTo("2024-01-06");
    assertThat(values(series)[2]).containsExactly(3, -0.5, 0.25);
    assertNoted("spans");
  }

  @Test
  void fillsOnlyInsideAListing() {
    ReturnSeries series = reader.withMissing(MissingValues.FILL).prices(withoutGone());
    assertThat(series.labels()).hasSize(6).startsWith("2024-01-03");
    assertThat(values(series)[2]).containsExactly(1, -0.5, 0);
    assertThat(values(series)[3]).containsExactly(1, 0, 0.25);
    assertNoted("filled 1 missing value");
  }

  @Test
  void dropsAssetsOrRefusesOnRequest() {
    Path path = file(PATCHY);
    ReturnSeries series = reader.withMissing(MissingValues.DROP_ASSETS).prices(path);
    assertThat(series.names()).containsExactly("FULL");
    assertThat(series.periods()).isEqualTo(7);
    assertRefused(
        () -> reader.withMissing(MissingValues.REFUSE).prices(path), "line 2, column 3", "'LATE'");
    assertRefused(
        () -> reader.withMissing(MissingValues.DROP_PERIODS).prices(path), "'GONE'", "drop-assets");
  }

  @Test
  void holidaysAndEmptyColumnsLeaveTheRestAsItWas() {
    assertClean(reader.prices(file(CLEAN.replace("2024-01-15", "2024-01-09,,,\n2024-01-15"))));
    assertNoted("1 row without any value", "2024-01-09");
    assertClean(reader.prices(file(CLEAN.replace("\n", ",\n").replace("LOW,", "LOW,VOID"))));
    assertNoted("'VOID'");
  }

  @Test
  void knowsTheMarkerOfPercentReturns() {
    Path path = file(rows("date,A,B / 202001,,  / 202002,1,-99.99 / 202003,-2,3 / 202004,4,-5"));
    assertThat(values(reader.withPercent().returns(path)))
        .isDeepEqualTo(new double[][] {{-0.02, 0.03}, {0.04, -0.05}});
  }

  private Path withoutGone() {
    return file(eachLine(PATCHY, line -> line.substring(0, line.lastIndexOf(','))));
  }
}
