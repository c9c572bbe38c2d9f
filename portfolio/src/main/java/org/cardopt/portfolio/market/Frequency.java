package org.cardopt.portfolio.market;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/** Infers how many periods make a year from the usual gap between dates. */
final class Frequency {
  private static final int[] USUAL = {52, 26, 12, 4, 2, 1};

  private Frequency() {}

  static OptionalDouble perYear(List<LocalDate> dates) {
    if (dates.size() < 2) {
      return OptionalDouble.empty();
    }
    long[] gaps = new long[dates.size() - 1];
    Arrays.setAll(gaps, t -> dates.get(t + 1).toEpochDay() - dates.get(t).toEpochDay());
    Arrays.sort(gaps);
    long median = gaps[(gaps.length - 1) / 2];
    if (median == 1) {
      return OptionalDouble.of(includesWeekends(dates) ? 365 : 252);
    }
    for (int perYear : USUAL) {
      if (Math.abs(median * perYear / 365.25 - 1) < 0.15) {
        return OptionalDouble.of(perYear);
      }
    }
    return OptionalDouble.empty();
  }

  /** Saturday tells, since some exchanges trade on Sunday; a calendar has one in seven days. */
  private static boolean includesWeekends(List<LocalDate> dates) {
    long saturdays = dates.stream().filter(d -> d.getDayOfWeek() == DayOfWeek.SATURDAY).count();
    return saturdays > dates.size() / 14;
  }
}
