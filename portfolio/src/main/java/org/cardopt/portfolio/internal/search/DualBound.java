package org.cardopt.portfolio.internal.search;

import java.util.Arrays;

/**
 * A lower bound from any point x and any multipliers y, however inexact.
 *
 * <p>For τ at least the volatility of x, Cauchy–Schwarz gives τ·sqrt(zᵀQz) ≥ (Qx)ᵀz at every z; and
 * ½zᵀQz ≥ (Qx)ᵀz − ½xᵀQx. Adding y times the rows leaves a sum of piecewise linear functions of one
 * weight each, whose least value is at a bound or a kink. The rows alone give Farkas' proof that
 * nothing is feasible.
 */
final class DualBound {
  private static final double CLEARLY_POSITIVE = Face.FEASIBLE / 2;

  /** The gradient of the Lagrangian at x, without the terms that have kinks. */
  final double[] gradient;

  double grossPrice;
  double tradePrice;

  private final ScaledProblem problem;
  private final double[] rowPart;

  DualBound(ScaledProblem problem) {
    this.problem = problem;
    gradient = new double[problem.assets];
    rowPart = new double[problem.assets];
  }

  /**
   * Returns the bound, in scaled units, for weights in the given ranges: +∞ if none is feasible.
   */
  double evaluate(Support support, double[] lower, double[] upper) {
    Arrays.fill(rowPart, 0);
    double constant = 0;
    double largest = 0;
    grossPrice = 0;
    tradePrice = 0;
    for (int r = 0; r < problem.rows; r++) {
      double y = support.dual[r];
      double limit = y > 0 ? problem.rowUpper[r] : problem.rowLower[r];
      if (y != 0 && Double.isFinite(limit)) {
        Vectors.add(rowPart, y, problem.rowLinear[r], problem.assets);
        constant -= y * limit;
        grossPrice += y * problem.rowGross[r];
        tradePrice += y * problem.rowTrade[r];
        largest = Math.max(largest, Math.abs(y));
      }
    }
    if (!support.isFeasible()
        && constant + leastSum(rowPart, lower, upper) > CLEARLY_POSITIVE * largest) {
      return Double.POSITIVE_INFINITY;
    }
    double tau = problem.isVariance ? 1 : Math.max(support.tau, Math.sqrt(support.variance));
    tradePrice += tau * problem.cost;
    System.arraycopy(rowPart, 0, gradient, 0, problem.assets);
    Vectors.add(gradient, tau, problem.slope, problem.assets);
    for (int i = problem.rows; i < support.size(); i++) {
      if (support.value[i] != 0) {
        Vectors.add(gradient, support.value[i], problem.column(support.asset[i]), problem.assets);
      }
    }
    double bound = (constant + leastSum(gradient, lower, upper)) / tau;
    if (Double.isNaN(bound)) {
      return Double.NEGATIVE_INFINITY;
    }
    return problem.isVariance ? Math.max(0, bound - support.variance / 2) : bound;
  }

  private double leastSum(double[] slopes, double[] lower, double[] upper) {
    double sum = 0;
    for (int i = 0; i < problem.assets; i++) {
      double least = Math.min(term(slopes, i, lower[i]), term(slopes, i, upper[i]));
      least = Math.min(least, term(slopes, i, Math.max(lower[i], Math.min(upper[i], 0))));
      sum +=
          Math.min(
              least, term(slopes, i, Math.max(lower[i], Math.min(upper[i], problem.holdings[i]))));
    }
    return sum;
  }

  private double term(double[] slopes, int asset, double weight) {
    return slopes[asset] * weight
        + grossPrice * Math.abs(weight)
        + tradePrice * Math.abs(weight - problem.holdings[asset]);
  }
}
