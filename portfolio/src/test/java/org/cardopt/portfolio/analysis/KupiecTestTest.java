package org.cardopt.portfolio.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KupiecTestTest {
  /** The counts that the test accepts at 5%, as tabulated after Kupiec (1995): low < N < high. */
  @ParameterizedTest
  @CsvSource({
    "0.99, 510, 1, 11",
    "0.99, 1000, 4, 17",
    "0.975, 1000, 15, 36",
    "0.95, 255, 6, 21",
    "0.95, 510, 16, 36",
    "0.95, 1000, 37, 65",
    "0.9, 1000, 81, 120"
  })
  void acceptsThePublishedRange(double beta, int periods, int low, int high) {
    assertThat(
            IntStream.rangeClosed(0, periods)
                .filter(n -> KupiecTest.of(periods, n, beta).pValue() >= 0.05)
                .toArray())
        .containsExactly(IntStream.range(low + 1, high).toArray());
  }

  @Test
  void hasClosedFormsAtTheEndsAndAtTheExpectedCount() {
    assertThat(KupiecTest.of(250, 0, 0.99).statistic())
        .isCloseTo(-500 * Math.log(0.99), within(1e-12));
    assertThat(KupiecTest.of(4, 4, 0.95).statistic()).isCloseTo(-8 * Math.log(0.05), within(1e-12));
    assertThat(KupiecTest.of(200, 10, 0.95).pValue()).isCloseTo(1, within(1e-6));
    assertThat(KupiecTest.of(0, 0, 0.95).pValue()).isEqualTo(1);
  }

  @Test
  void refusesMoreBreachesThanPeriods() {
    assertThatIllegalArgumentException().isThrownBy(() -> KupiecTest.of(3, 4, 0.95));
  }
}
