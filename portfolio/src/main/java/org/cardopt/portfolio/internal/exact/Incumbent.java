package org.cardopt.portfolio.internal.exact;

import org.cardopt.portfolio.internal.limits.Mandate;
import org.jspecify.annotations.Nullable;

/**
 * The best portfolio so far.
 *
 * @param weights null until there is one
 * @param value its risk; until there is one, a value above the risk of any portfolio
 * @param target a node whose bound reaches this is closed
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Incumbent(double @Nullable [] weights, double value, double target) {
  /** The relaxations are not solved more closely than this. */
  static final double LEAST_GAP = 1e-8;

  static Incumbent of(Mandate mandate, double[] weights, double gap) {
    double value = mandate.objective(weights);
    double allowed =
        0.999 * Math.max(gap, LEAST_GAP) * Math.max(Math.abs(value), mandate.gapFloor());
    return new Incumbent(weights, value, value - Math.max(allowed, roundOff(mandate, weights)));
  }

  /** Returns how uncertain the risk is; near a variance of zero the square root magnifies that. */
  private static double roundOff(Mandate mandate, double[] weights) {
    double spread = 0;
    for (int i = 0; i < weights.length; i++) {
      spread += Math.abs(weights[i]) * Math.sqrt(mandate.market().variance(i));
    }
    double variance = mandate.market().varianceOf(weights);
    return mandate.risk().value(0, variance + 4e-14 * spread * spread)
        - mandate.risk().value(0, variance);
  }

  /** With this target, closing a node proves that it holds no portfolio. */
  static Incumbent none(Moments moments, Mandate mandate) {
    double variance = moments.mostDeviation() * moments.mostDeviation();
    double ceiling =
        2 * mandate.risk().value(Math.min(0, moments.leastReturn()), variance) + mandate.gapFloor();
    return new Incumbent(null, ceiling, ceiling);
  }

  boolean exists() {
    return weights != null;
  }
}
