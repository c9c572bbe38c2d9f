package org.cardopt.portfolio.internal.limits;

import java.util.Arrays;

/** The row {@code lower ≤ linearᵀx + gross·Σ|xᵢ| + trade·Σ|xᵢ − hᵢ| ≤ upper}, which is convex. */
@SuppressWarnings("ArrayRecordComponent") // Internal, and never compared.
public record Row(double[] linear, double gross, double trade, double lower, double upper) {
  /** Returns whether there are no absolute values. */
  public boolean isLinear() {
    return gross == 0 && trade == 0;
  }

  /** Returns whether this is the plain sum of some weights. */
  public boolean isGroupSum() {
    return isLinear() && Arrays.stream(linear).allMatch(a -> a == 0 || a == 1);
  }

  /** Returns the magnitude of the largest coefficient, or 1 if all are zero. */
  public double scale() {
    return scaleOf(linear, gross, trade);
  }

  static double scaleOf(double[] linear, double gross, double trade) {
    double largest = Math.max(Math.abs(gross), Math.abs(trade));
    for (double coefficient : linear) {
      largest = Math.max(largest, Math.abs(coefficient));
    }
    return largest > 0 ? largest : 1;
  }
}
