package org.cardopt.method;

import org.cardopt.internal.Arguments;

/** The values of t that a regularisation goes through, and the ‖x∘y‖∞ at which it stops early. */
record Schedule(double initial, double factor, double smallest, double tolerance) {
  static final Schedule PAPER = new Schedule(1, 0.01, 1e-8, 1e-6);

  /** The single step t = 0. */
  static final Schedule DIRECT = new Schedule(0, 0, Double.MIN_NORMAL, PAPER.tolerance);

  /** Powers of the factor are rounded, and must not miss the smallest t by that. */
  private static final double ROUND_OFF = 1e-9;

  Schedule withInitial(double t) {
    return new Schedule(Arguments.positive(t, "the initial t"), factor, smallest, tolerance);
  }

  Schedule withFactor(double value) {
    if (Arguments.positive(value, "the factor of t") >= 1) {
      throw new IllegalArgumentException("the factor of t must be below 1, but is " + value);
    }
    return new Schedule(initial, value, smallest, tolerance);
  }

  Schedule withSmallest(double t) {
    return new Schedule(initial, factor, Arguments.positive(t, "the smallest t"), tolerance);
  }

  Schedule withTolerance(double value) {
    return new Schedule(initial, factor, smallest, Arguments.positive(value, "the tolerance"));
  }

  boolean endsAt(double t) {
    return t * factor < smallest * (1 - ROUND_OFF);
  }
}
