package org.cardopt.portfolio.internal.exact;

/**
 * Finds the s at which the portfolio of least {@code σ² − (2s/c)·m} has deviation σ = s, and so has
 * the least {@code cσ − m}. σ rises with s, and while the same limits bind σ² is linear in s², so a
 * secant step is then exact.
 */
final class DeviationSearch {
  private static final double TOLERANCE = 1e-10;

  private double guess;
  private double low;
  private double high = Double.POSITIVE_INFINITY;
  private double lastGuess = Double.NaN;
  private double lastDeviation = Double.NaN;

  DeviationSearch(double guess) {
    this.guess = guess;
  }

  double guess() {
    return guess;
  }

  /** Takes the deviation found for the present guess; returns whether there is a new guess. */
  boolean advance(double deviation, double floor) {
    if (deviation > guess) {
      low = deviation;
    } else {
      high = deviation;
    }
    double slope =
        (deviation * deviation - lastDeviation * lastDeviation)
            / (guess * guess - lastGuess * lastGuess);
    double next = deviation;
    if (slope >= 0 && slope < 1) {
      next = Math.sqrt(Math.max(0, deviation * deviation - slope * guess * guess) / (1 - slope));
    }
    if (slope >= 1 || next < low || next > high) {
      next = low == 0 ? high / 4 : Math.min(4 * low, Math.sqrt(low * high));
    }
    boolean restsOnFloor = deviation <= guess && guess <= 2 * floor;
    lastGuess = guess;
    lastDeviation = deviation;
    guess = Math.max(next, floor);
    return !restsOnFloor && Math.abs(deviation - lastGuess) > TOLERANCE * lastGuess;
  }
}
