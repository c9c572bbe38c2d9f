package org.cardopt.portfolio.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.LocalDate;
import java.time.Period;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReturnSeriesTest {
  private static final List<String> ONE = List.of("A");

  @Test
  void pricesBecomeSimpleReturnsUnderTheLaterDate() {
    ReturnSeries series =
        ReturnSeries.ofPrices(ONE, dates("P1D", 4), new double[][] {{4}, {5}, {10}, {5}});
    assertThat(series.get(0, 0)).isEqualTo(0.25);
    ReturnSeries window = series.window(1, 3);
    assertThat(window.labels()).containsExactly("2024-01-03", "2024-01-04");
    assertThat(window.get(1, 0)).isEqualTo(-0.5);
  }

  @ParameterizedTest
  @CsvSource({"P1D, 365", "P7D, 52", "P14D, 26", "P1M, 12", "P3M, 4", "P1Y, 1"})
  void infersPeriodsPerYear(String step, double perYear) {
    assertThat(ReturnSeries.of(ONE, dates(step, 30), new double[30][1]).periodsPerYear())
        .hasValue(perYear);
  }

  @Test
  void knowsTradingDaysAndAdmitsToOtherSpacings() {
    assertThat(SyntheticMarket.of(1, 30, 1).returns().periodsPerYear()).hasValue(252);
    assertThat(ReturnSeries.of(ONE, dates("P3D", 9), new double[9][1]).periodsPerYear()).isEmpty();
    assertThat(ReturnSeries.of(ONE, new double[9][1]).periodsPerYear()).isEmpty();
  }

  @Test
  void namesWhatIsWrong() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ReturnSeries.ofPrices(ONE, new double[][] {{1}, {0}}))
        .withMessageContaining("price of 'A' in row 2");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ReturnSeries.of(List.of("A", "A"), new double[1][2]))
        .withMessageContaining("'A' appears twice");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ReturnSeries.of(ONE, dates("P-1D", 2), new double[2][1]))
        .withMessageContaining("dates must increase");
  }

  private static List<LocalDate> dates(String step, int count) {
    return Stream.iterate(LocalDate.of(2024, 1, 1), d -> d.plus(Period.parse(step)))
        .limit(count)
        .toList();
  }
}
