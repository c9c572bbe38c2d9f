package org.cardopt.method;

import org.cardopt.formulation.KanzowSchwartzFormulation;

/**
 * The regularisation min(|xᵢ|, yᵢ) ≤ t, written with a piecewise quadratic function. Under a weak
 * constraint qualification its limit points are M-stationary.
 */
public final class KanzowSchwartz extends Regularization<KanzowSchwartz> {
  private KanzowSchwartz(ContinuousMethod method) {
    super(method);
  }

  /** Returns the method with the paper's schedule, the start x = 0, y = 1 and the polish. */
  public static KanzowSchwartz defaults() {
    return new KanzowSchwartz(
        new ContinuousMethod(
            KanzowSchwartzFormulation::model, Schedule.PAPER, Start.ZERO_ONE, true));
  }

  @Override
  KanzowSchwartz copy(ContinuousMethod changed) {
    return new KanzowSchwartz(changed);
  }
}
