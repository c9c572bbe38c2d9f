package org.cardopt.portfolio.internal.search;

import java.util.Arrays;

/**
 * The Newton step on the face that a support's working set defines.
 *
 * <p>For linear terms ℓ, the least ½xᵀQx + τℓᵀx on a face is at x₀ + τx₁, with variance v₀ + τ²v₁.
 * That point also minimises sqrt(xᵀQx) + ℓᵀx if τ is its own volatility, so τ² = v₀/(1 − v₁). A row
 * outside its range adds {@link #PENALTY} times the distance to ℓ. The step is worked out from the
 * true residuals, so it mends whatever round-off the tableau has gathered.
 */
final class Face {
  /** The price of a unit of violation; above any multiplier that a sensible problem has. */
  static final double PENALTY = 1e6;

  /** Below this volatility the root is replaced by a parabola, since it has no derivative at 0. */
  static final double LEAST_TAU = 1e-7;

  /** Stands for τ = ∞ on a face where the objective falls without limit. */
  private static final double LARGEST_TAU = 1e6;

  /**
   * The violation that passes. Proofs of infeasibility need half of it, so no problem falls between
   * the two.
   */
  static final double FEASIBLE = 2e-9;

  private static final double INFEASIBLE_MERIT = 1e6;

  /** A row's activity, or an asset's entry of Qx. */
  double[] product = new double[0];

  private double[] linear = new double[0];
  private double[] constantPart = new double[0];
  private double[] tauPart = new double[0];
  private double turnover;

  /** Works out the activities, Qx and the variance at the support's point. */
  void measure(Support support) {
    ScaledProblem problem = support.problem;
    int size = support.size();
    if (product.length < size) {
      product = new double[2 * size];
      linear = new double[2 * size];
      constantPart = new double[2 * size];
      tauPart = new double[2 * size];
    }
    Arrays.fill(product, 0, size, 0);
    double offset = problem.totalHoldings;
    for (int i = problem.rows; i < size; i++) {
      if (support.value[i] != 0) {
        Vectors.add(product, support.value[i], support.tableau.matrix[i], size);
      }
      double holding = problem.holdings[support.asset[i]];
      offset -= Math.abs(holding) + support.direction[i] * holding;
    }
    double variance = 0;
    turnover = offset;
    for (int i = problem.rows; i < size; i++) {
      variance += support.value[i] * product[i];
      turnover += support.direction[i] * support.value[i];
    }
    for (int r = 0; r < problem.rows; r++) {
      product[r] += problem.rowTrade[r] * offset;
    }
    support.variance = Math.max(variance, 0);
  }

  /** Works out the step from the point last measured, and sets τ and the duals at its end. */
  void aim(Support support) {
    ScaledProblem problem = support.problem;
    int rows = problem.rows;
    int size = support.size();
    boolean[] inBasis = support.tableau.inBasis;
    Arrays.fill(constantPart, 0, size, 0);
    Arrays.fill(tauPart, 0, size, 0);
    for (int i = 0; i < size; i++) {
      double[] column = support.tableau.swept[i];
      if (i >= rows) {
        linear[i] = problem.slope[support.asset[i]] + problem.cost * support.direction[i];
        if (inBasis[i]) {
          Vectors.add(constantPart, -product[i], column, size);
          Vectors.add(tauPart, -linear[i], column, size);
        }
      } else if (inBasis[i]) {
        Vectors.add(constantPart, support.value[i] - product[i], column, size);
      } else {
        support.value[i] = product[i];
        if (support.sign[i] != 0) {
          Vectors.add(tauPart, PENALTY * support.sign[i], column, size);
        }
      }
    }
    double tau = problem.isVariance ? 1 : bestTau(support);
    support.tau = tau;
    for (int i = 0; i < size; i++) {
      double change = constantPart[i] + tau * tauPart[i];
      if (i < rows) {
        support.dual[i] = inBasis[i] ? -change : tau * PENALTY * support.sign[i];
      } else {
        support.dual[i] = inBasis[i] ? 0 : product[i] + tau * linear[i] + change;
      }
    }
  }

  private double bestTau(Support support) {
    double leastVariance = support.variance;
    double tauVariance = 0;
    for (int i = 0; i < support.size(); i++) {
      if (!support.moves(i)) {
        continue;
      }
      if (i < support.problem.rows) {
        tauVariance -= PENALTY * support.sign[i] * tauPart[i];
      } else {
        leastVariance -= product[i] * constantPart[i];
        tauVariance += linear[i] * tauPart[i];
      }
    }
    return tauVariance >= 1
        ? LARGEST_TAU
        : Math.max(LEAST_TAU, Math.sqrt(Math.max(leastVariance, 0) / (1 - tauVariance)));
  }

  /** Returns the step of a value that follows, for the given τ. */
  double step(Support support, int index, double tau) {
    double change = constantPart[index] + tau * tauPart[index];
    return index < support.problem.rows ? change : -change;
  }

  /** Sets the support's violation and merit from the point last measured. */
  void judge(Support support) {
    ScaledProblem problem = support.problem;
    double violation = 0;
    for (int r = 0; r < problem.rows; r++) {
      violation +=
          Math.max(0, Math.max(support.lower[r] - product[r], product[r] - support.upper[r]));
    }
    double objective = support.variance / 2;
    if (!problem.isVariance) {
      double tau = Math.max(LEAST_TAU, Math.sqrt(support.variance));
      objective = (support.variance / tau + tau) / 2 + problem.cost * turnover;
      for (int i = problem.rows; i < support.size(); i++) {
        objective += problem.slope[support.asset[i]] * support.value[i];
      }
    }
    support.violation = violation <= FEASIBLE ? 0 : violation;
    support.merit =
        support.isFeasible() ? objective : objective + INFEASIBLE_MERIT + PENALTY * violation;
    if (Double.isNaN(support.merit)) {
      support.violation = Double.POSITIVE_INFINITY;
      support.merit = Double.POSITIVE_INFINITY;
    }
  }
}
