package org.cardopt.portfolio.io;

import java.math.BigDecimal;
import java.util.stream.IntStream;

/**
 * How finely a file writes its numbers. Writers drop trailing zeros, so one number says little; the
 * most decimals and the most significant digits of any number bound the error of all.
 */
record Rounding(int decimals, int digits) {
  static final Rounding NONE_SEEN = new Rounding(Integer.MIN_VALUE, 0);

  /** The relative error of a sum in single precision, however many digits are then printed. */
  private static final double SINGLE_PRECISION = 3e-7;

  private static final int SAMPLED_ROWS = 16;

  /** Returns a spread of rows that is enough to see the format. */
  static int[] sample(int rows) {
    int count = Math.min(rows, SAMPLED_ROWS);
    return IntStream.range(0, count).map(k -> k * rows / count).toArray();
  }

  Rounding with(BigDecimal written) {
    return written.signum() == 0
        ? this
        : new Rounding(Math.max(decimals, written.scale()), Math.max(digits, written.precision()));
  }

  /** Bounds the rounding error of a value. Numbers as short as 0.04 were typed, and are exact. */
  double error(double value) {
    if (digits <= 2) {
      return 0;
    }
    double lastPlace = Math.floor(Math.log10(Math.abs(value))) - digits + 1;
    double halfUnit = 0.5 * Math.pow(10, Math.max(-decimals, lastPlace));
    return Math.max(halfUnit, SINGLE_PRECISION * Math.abs(value));
  }
}
