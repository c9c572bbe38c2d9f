package org.cardopt.portfolio.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.cardopt.portfolio.market.Estimator;
import org.cardopt.portfolio.market.Market;
import org.cardopt.portfolio.market.SyntheticMarket;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MomentsTest extends ReaderFixture {
  private static final String MEAN = "asset,mean / NA,0.01 / B,0.02 / C,-0.03";
  private static final String COVARIANCE = ",NA,B,C / NA,4,1,0.5 / B,1,9,-2 / C,0.5,-2,16";
  private static final double[][] MATRIX = {{4, 1, 0.5}, {1, 9, -2}, {0.5, -2, 16}};

  @ParameterizedTest
  @ValueSource(
      strings = {
        MEAN,
        "NA,0.01 / B,0.02 / C,-0.03",
        ",0 / NA,0.01 / B,0.02 / C,-0.03",
        "0.01 / 0.02 / -0.03",
        "0,01 / 0,02 / -0,03",
        "mu / 0.01 / 0.02 / -0.03",
        "0 / 0.01 / 0.02 / -0.03",
        "3 / 0.01 / 0.02 / -0.03",
        "0.01 0.02 -0.03",
        "NA,B,C / 0.01,0.02,-0.03",
        ",NA,B,C / mean,0.01,0.02,-0.03",
        ",NA,B,C / 0,0.01,0.02,-0.03",
        ",0 / 0,0.01 / 1,0.02 / 2,-0.03",
        ",asset,mean / 0,NA,0.01 / 1,B,0.02 / 2,C,-0.03",
        "Ticker,0 / NA,0.01 / B,0.02 / C,-0.03",
        "NA;1% / B;2% / C;-3%",
        "mean,asset / 0.01,NA / 0.02,B / -0.03,C",
        "asset,vol,mean / NA,0.5,0.01 / B,0.5,0.02 / C,0.5,-0.03",
        "Means / Assets,3 /  / " + MEAN + " / Total,0 / Source: model"
      })
  void readsMeansInAnyForm(String mean) {
    assertMarket(read(reader, mean, COVARIANCE));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "4,1,0.5 / 1,9,-2 / 0.5,-2,16",
        "3 / 4 1 0.5 / 1 9 -2 / 0.5 -2 16",
        "NA,B,C / 4,1,0.5 / 1,9,-2 / 0.5,-2,16",
        "NA,4,1,0.5 / B,1,9,-2 / C,0.5,-2,16",
        "NA B C / NA 4 1 0.5 / B 1 9 -2 / C 0.5 -2 16",
        "asset;C;NA;B / C;16;0,5;-2 / NA;0,5;4;1 / B;-2;1;9",
        ",C,NA,B / B,-2,1,9 / C,16,0.5,-2 / NA,0.5,4,1",
        ",na,b,c / NA,4,1,0.5 / B,1,9,-2 / C,0.5,-2,16",
        ",index,NA,B,C / 0,NA,4,1,0.5 / 1,B,1,9,-2 / 2,C,0.5,-2,16",
        ",NA,B,C / NA,4 / B,1,9 / C,0.5,-2,16",
        ",NA,B,C / NA,4,1,0.5 / B,,9,-2 / C,,,16",
        "Covariance /  / " + COVARIANCE + " /  / Source: model"
      })
  void readsACovarianceInAnyForm(String covariance) {
    assertMarket(read(reader, MEAN, covariance));
  }

  @ParameterizedTest
  @ValueSource(strings = {",", "id,"})
  void matchesNumericNames(String corner) {
    Market market =
        read(reader, "7203,0.01 / 6758,0.02", corner + "6758,7203 / 6758,9,0.5 / 7203,0.5,4");
    assertThat(market.names()).containsExactly("7203", "6758");
    assertThat(market.variance(0)).isEqualTo(4);
  }

  @Test
  void twoWholeNumbersInARowOfAMatrixAreNoDecimal() {
    assertThat(read(reader, "0.1 / 0.2", "4,1 / 1,9").covarianceMatrix())
        .isDeepEqualTo(new double[][] {{4, 1}, {1, 9}});
  }

  @Test
  void warnsOfMeansInAnotherUnit() {
    read(reader, "8.5 / 12.5", "0.04,0.01 / 0.01,0.09");
    assertNoted("standard deviations", "one unit");
  }

  @Test
  void seesTheRoundingBehindEighteenDigits() {
    String covariance =
        "4.000000000000000083e-02,1.234999999999999973e-02 / 1.234000000000000041e-02,8.999999999999999667e-02";
    assertThat(read(reader, "0.1 / 0.2", covariance).covariance(0, 1))
        .isCloseTo(0.012345, within(1e-15));
  }

  @Test
  void namesWhatDisagrees() {
    assertRefused(
        () -> read(reader, MEAN.replace("B,", "BB,"), COVARIANCE), "'BB'", "nearest there is 'B'");
    assertRefused(
        () -> read(reader, "NA,0.01 / B,0.02", COVARIANCE), "2 means", "3 by 3", "no mean for 'C'");
    assertRefused(
        () -> read(reader, MEAN.replace("B,", "C,"), COVARIANCE), "line 4", "duplicate name 'C'");
    assertRefused(() -> read(reader, MEAN.replace("0.02", "high"), COVARIANCE), "line 3", "'high'");
    assertRefused(() -> read(reader, "high / 0.02 / 0.03", COVARIANCE), "'high' in line 1");
    assertRefused(() -> read(reader, "0.01 / 0.02 / high", COVARIANCE), "'high'", "line 3");
    assertRefused(() -> read(reader, MEAN, COVARIANCE.replace("9", "NaN")), "line 3, column 3");
    assertRefused(
        () -> read(reader, MEAN, "4,1,0.5 / x,9,-2 / 0.5,-2,16"), "line 2, column 1", "'x'");
    assertRefused(
        () -> read(reader, "0.1 / 0.2", "0.04,abc / 0.01,0.09"), "line 1, column 2", "'abc'");
    assertRefused(() -> read(reader, "0.1 / 0.2", "4.5,1 / x,9"), "line 2, column 1", "'x'");
    assertRefused(() -> read(reader, MEAN, "4.5,1,0.5 / 1,9,-2"), "square");
  }

  @Test
  void repairsAsymmetryOnlyOfTheSizeOfRounding() {
    Market market = read(reader, "0.1 / 0.2", "0.04000,0.01235 / 0.01234,0.09000");
    assertThat(market.covariance(0, 1)).isCloseTo(0.012345, within(1e-15));
    assertNoted("not symmetric", "0.00001");
    for (String covariance :
        List.of("0.04000,0.01239 / 0.01234,0.09000", "0.04,0.01 / 0.02,0.09")) {
      assertRefused(
          () -> read(reader, "0.1 / 0.2", covariance), "not symmetric", "--repair-covariance");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"%.6f", "%.8f", "%.3e", "%.7e"})
  void repairsASingularCovarianceThatWasRounded(String format) {
    Market exact = Estimator.sample().estimate(SyntheticMarket.of(40, 12, 1).returns());
    String covariance =
        Arrays.stream(exact.covarianceMatrix())
            .map(
                row ->
                    Arrays.stream(row)
                        .mapToObj(q -> String.format(Locale.ROOT, format, q))
                        .collect(Collectors.joining(",")))
            .collect(Collectors.joining("\n"));
    Market market = read(reader, "0.1\n".repeat(40), covariance);
    assertNoted("least eigenvalue is -", "rounding");
    assertThat(market.covarianceColumn(3)).containsExactly(exact.covarianceColumn(3), within(3e-6));
  }

  @Test
  void projectsAnIndefiniteMatrixOnlyOnRequest() {
    String indefinite = "1,2,0 / 2,1,0 / 0,0,0";
    assertRefused(
        () -> read(reader, MEAN, indefinite),
        "not positive semidefinite",
        "eigenvalue is -1 ",
        "--repair-covariance");
    assertRefused(() -> read(reader, "0.1 / 0.2", "1.00000,1.00100 / 1.00100,1.00000"), "-0.001");
    Market market = read(reader.withCovarianceRepair(), MEAN, indefinite);
    assertThat(market.covarianceColumn(0))
        .containsExactly(new double[] {1.5, 1.5, 0}, within(1e-12));
    assertThat(market.variance(2)).isZero();
    assertNoted("eigenvalue is -1 ");
  }

  private Market read(DataReader from, String mean, String covariance) {
    return from.moments(file("mean.csv", rows(mean)), file("covariance.csv", rows(covariance)));
  }

  private static void assertMarket(Market market) {
    assertThat(market.names()).containsExactly("NA", "B", "C");
    assertThat(market.means()).containsExactly(0.01, 0.02, -0.03);
    assertThat(market.covarianceMatrix()).isDeepEqualTo(MATRIX);
  }
}
