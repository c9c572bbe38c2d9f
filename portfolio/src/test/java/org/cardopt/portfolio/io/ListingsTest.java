package org.cardopt.portfolio.io;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.cardopt.portfolio.market.Estimator;
import org.cardopt.portfolio.market.ReturnSeries;
import org.junit.jupiter.api.Test;

class ListingsTest extends ReaderFixture {
  private final DataReader keeping =
      reader.withMissing(MissingValues.KEEP).withoutPlausibilityChecks();

  @Test
  void aCleanFileIsReadAsUnderAnyRule() {
    assertClean(keeping.prices(file(CLEAN)));
    assertThat(notes).isEmpty();
  }

  @Test
  void pricesComeAndGoAndNoMoveIsLost() {
    ReturnSeries series =
        keeping.prices(
            file(
                """
                date,OLD,NEW,PAUSED
                2024-01-01,8,,16
                2024-01-02,10,4,
                2024-01-11,,5,
                2024-01-12,15,5,
                2024-01-15,15,5,12
                """));

    assertThat(values(series))
        .isEqualTo(new double[][] {{0.25, NaN, 0}, {0, 0.25, 0}, {0.5, 0, NaN}, {0, 0, -0.25}});
    assertNoted("listed late: 'NEW'", "suspended: 'PAUSED'", "3 missing values");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Estimator.sample().estimate(series))
        .withMessage("'NEW' has no return in period 2024-01-02");
  }

  @Test
  void withoutDatesAHolidayLastsFourRows() {
    ReturnSeries series =
        keeping.returns(file(rows("A,B / 0.1,0.2 / 0.1,NA / 0.1,NA / 0.1,NA / 0.1,NA / 0.1,NA")));

    assertThat(values(series))
        .isEqualTo(new double[][] {{0.1, 0.2}, {0.1, 0}, {0.1, 0}, {0.1, 0}, {0.1, 0}, {0.1, NaN}});
  }
}
