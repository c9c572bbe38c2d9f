package org.cardopt.portfolio.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class MarketTest {
  private static final Market SMALL =
      Market.of(
          List.of("AAPL", "MSFT", "XOM"),
          new double[] {1, 2, 3},
          new double[][] {{4, 1, 0}, {1, 9, -2}, {0, -2, 16}});

  @Test
  void answersProductsAndSelections() {
    assertThat(SMALL.varianceOf(new double[] {0, 1, 2})).isEqualTo(9 - 8 + 64);
    assertThat(SMALL.covarianceTimes(new double[] {0, 1, 2})).containsExactly(1, 5, 30);
    Market selected = SMALL.select(2, 1);
    assertThat(selected.names()).containsExactly("XOM", "MSFT");
    assertThat(selected.means()).containsExactly(3, 2);
    assertThat(selected.covarianceMatrix()).isDeepEqualTo(new double[][] {{16, -2}, {-2, 9}});
  }

  @Test
  void offersTheNearestName() {
    assertThat(SMALL.indexOf("XOM")).isEqualTo(2);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SMALL.indexOf("mfst"))
        .withMessageContaining("nearest is 'MSFT'");
  }

  @Test
  void refusesWhatIsNotACovariance() {
    assertRefused(new double[][] {{1, 0.5}, {0.4, 1}}, "not symmetric");
    assertRefused(new double[][] {{1, 2}, {2, 1}}, "not positive semidefinite");
    assertRefused(new double[][] {{1e4, 1.1e-3}, {1.1e-3, 1e-10}}, "not positive semidefinite");
    assertRefused(new double[][] {{0, 1e-6}, {1e-6, 1}}, "not positive semidefinite");
    assertRefused(new double[][] {{1, 0}, {0, Double.NaN}}, "NaN");
    assertRefused(new double[][] {{1, 0}}, "1 rows");
  }

  @Test
  void acceptsASingularBadlyScaledCovarianceButNotOneJustBelowIt() {
    int n = 90;
    Random random = new Random(1);
    double[][] returns = new double[20][n];
    for (double[] row : returns) {
      for (int i = 1; i < n; i++) {
        row[i] = random.nextGaussian() * Math.pow(10, i % 7 - 5);
      }
    }
    double[][] q = new double[n][n];
    for (double[] row : returns) {
      for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
          q[i][j] += row[i] * row[j];
        }
      }
    }
    assertThat(Market.of(new double[n], q).variance(7)).isCloseTo(q[7][7], within(0.0));
    q[7][7] *= 1 - 1e-6;
    assertThatIllegalArgumentException().isThrownBy(() -> Market.of(new double[n], q));
  }

  private static void assertRefused(double[][] covariance, String cause) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Market.of(new double[2], covariance))
        .withMessageContaining(cause);
  }
}
