package org.cardopt.backend.ipopt;

import org.cardopt.model.Constraint;

/**
 * How far rows are widened, to give an interior to those that have none, such as x·y ≤ 0. Always
 * far less than the feasibility tolerance, against which the answer is checked.
 *
 * @param scaled the margin of a scaled row
 * @param widest the most that it may be in the model's own units
 */
record Margins(double scaled, double widest, boolean onEqualities) {
  static Margins tight(double tolerance, boolean onEqualities) {
    return new Margins(1e-10, tolerance / 100, onEqualities);
  }

  static Margins loose(double tolerance) {
    return new Margins(1e-8, tolerance / 10, true);
  }

  double of(Constraint row, double rowScale) {
    return row.isEquality() && !onEqualities ? 0 : Math.min(scaled, widest * rowScale);
  }
}
