package org.cardopt.method;

import org.cardopt.formulation.ScholtesFormulation;

/** The regularisation −t ≤ x∘y ≤ t. Under CC-MFCQ its limit points are S-stationary. */
public final class Scholtes extends Regularization<Scholtes> {
  private Scholtes(ContinuousMethod method) {
    super(method);
  }

  /** Returns the method with the paper's schedule, the start x = 0, y = 1 and the polish. */
  public static Scholtes defaults() {
    return new Scholtes(
        new ContinuousMethod(ScholtesFormulation::model, Schedule.PAPER, Start.ZERO_ONE, true));
  }

  @Override
  Scholtes copy(ContinuousMethod changed) {
    return new Scholtes(changed);
  }
}
