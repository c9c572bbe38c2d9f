package org.cardopt.backend;

/**
 * Lagrange multipliers λ of the constraints and ν of the bounds, with the signs that give {@code ∇f
 * + Σ λᵢ∇cᵢ + ν = 0}: positive at an upper limit, negative at a lower one, and zero in between.
 */
public final class Multipliers {
  private final double[] constraints;
  private final double[] bounds;

  private Multipliers(double[] constraints, double[] bounds) {
    this.constraints = constraints.clone();
    this.bounds = bounds.clone();
  }

  /** Returns multipliers from one entry for each constraint and one for each variable. */
  public static Multipliers of(double[] constraints, double[] bounds) {
    return new Multipliers(constraints, bounds);
  }

  /** Returns λ, in the order of the model's constraints. */
  public double[] constraints() {
    return constraints.clone();
  }

  /** Returns ν, in the order of the model's variables. */
  public double[] bounds() {
    return bounds.clone();
  }
}
