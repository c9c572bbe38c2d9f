package org.cardopt.internal.numeric;

import org.cardopt.model.Model;

/** When a bound is near enough to an objective to count as a proof. */
public final class Gap {
  /** The relative accuracy of a continuous engine; no smaller gap can be shown. */
  private static final double SMALLEST = 1e-6;

  /** This share of the objective's scale counts as zero, where a relative gap means nothing. */
  private static final double ROUND_OFF = 1e-10;

  private Gap() {}

  /** Returns how far below the objective at x a bound may lie within the relative gap. */
  public static double allowance(Model model, double[] x, double gap) {
    return Math.max(
        gap * Math.abs(model.objective().value(x)), ROUND_OFF * Scale.at(model, x).value());
  }

  /** Returns whether the bound proves x optimal within the gap, or within an engine's accuracy. */
  public static boolean isClosed(Model model, double[] x, double bound, double gap) {
    return bound >= model.objective().value(x) - allowance(model, x, Math.max(gap, SMALLEST));
  }
}
