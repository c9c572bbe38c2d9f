package org.cardopt;

import org.cardopt.backend.Multipliers;

/**
 * How a point (x, y) of the continuous reformulation stands to the condition
 *
 * <pre>  ∇f(x) + Σ λᵢ∇cᵢ(x) + ν + γ = 0,</pre>
 *
 * where λ and ν belong to the active constraints and bounds. Immutable.
 */
public interface Stationarity {
  /** The strongest condition that holds. */
  enum Kind {
    /** S-stationary: γᵢ = 0 wherever yᵢ = 0. These are the reformulation's KKT conditions. */
    STRONG,
    /** M-stationary only: γᵢ = 0 wherever xᵢ ≠ 0. */
    MORDUKHOVICH,
    /** Neither, or not feasible. */
    NONE
  }

  /** Returns the strongest condition that holds within the tolerance. */
  Kind kind();

  /** Returns whether the point is feasible for the reformulation. */
  boolean isFeasible();

  /**
   * Returns the largest entry of the left-hand side, each relative to the objective's typical slope
   * in that variable. For {@link Kind#NONE} it is that of the best fit to M-stationarity.
   */
  double residual();

  /** Returns λ and ν. */
  Multipliers multipliers();

  /** Returns γ, with an entry for each of the problem's variables. */
  double[] cardinalityMultipliers();

  /**
   * Returns whether CC-MFCQ holds: the gradients of the active constraints and the unit vectors of
   * the zero entries are positively linearly independent. The bounds of a zero entry are left out,
   * since xᵢ = 0 makes them redundant.
   */
  boolean satisfiesMfcq();

  /**
   * Returns whether the point is shown to be a local minimum of the reformulation, as an
   * S-stationary point of a convex problem is. With fewer than κ non-zeros it may still be a poor
   * point.
   */
  boolean isLocalMinimum();

  /** Returns the findings in one line. */
  String description();
}
