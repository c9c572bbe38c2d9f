package org.cardopt.portfolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RiskMeasureTest {
  /** Table 1 of Branda, Bucher, Červinka and Schwartz (2017), to its four decimals. */
  @ParameterizedTest
  @CsvSource({
    "var, 0.9, 1.2816", "var, 0.95, 1.6449", "var, 0.99, 2.3263",
    "cvar, 0.9, 1.7550", "cvar, 0.95, 2.0627", "cvar, 0.99, 2.6652",
    "rvar, 0.9, 1.3333", "rvar, 0.95, 2.0647", "rvar, 0.99, 4.9247",
    "rcvar, 0.9, 3.0000", "rcvar, 0.95, 4.3589", "rcvar, 0.99, 9.9499"
  })
  void coefficientsAreThePapers(String name, double beta, double published) {
    assertThat(RiskMeasure.named(name, beta).coefficient().orElseThrow())
        .isCloseTo(published, within(5e-5));
  }

  @Test
  void valueIsTheLossOrTheVariance() {
    assertThat(RiskMeasure.rcvar(0.9).value(0.01, 0.04)).isCloseTo(3 * 0.2 - 0.01, within(1e-15));
    assertThat(RiskMeasure.variance().value(0.01, 0.04)).isEqualTo(0.04);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1, 0.2, 95, Double.NaN})
  void levelsOutsideTheOpenIntervalAreRefused(double beta) {
    for (String name : List.of("var", "cvar", "rvar", "rcvar")) {
      assertThatThrownBy(() -> RiskMeasure.named(name, beta)).hasMessageContaining("beta");
    }
  }
}
