package org.cardopt.portfolio.internal.exact;

import java.util.Arrays;

/**
 * The Cholesky factor of the Hessian on the moving legs, with the budget's penalty in it. It is
 * updated as legs come and go. The other rows and κ change from step to step, and are added to a
 * copy.
 */
final class Hessian {
  /** Added to each pivot, as a share of its diagonal entry, for singular covariances. */
  private static final double RIDGE = 1e-14;

  /** The legs, in the factor's order. */
  final int[] order;

  int size;

  private final Legs legs;
  private final Point point;
  private final Effort effort;
  private final double[] scratch;
  private final boolean[] present;
  private final boolean[] linear;
  private double[][] factor = new double[0][0];
  private double[][] copy = factor;
  private double[][] current = factor;
  private double stiffness;
  private double meanSquare;
  private double[] diagonal = {};

  Hessian(Legs legs, Point point, Effort effort) {
    this.legs = legs;
    this.point = point;
    this.effort = effort;
    order = new int[legs.size];
    scratch = new double[legs.size];
    present = new boolean[legs.size];
    linear = new boolean[legs.size];
  }

  /** Brings the factor in line with which legs move and which of them lie below their bend. */
  void update(boolean[] moves, boolean[] onRay, double newStiffness) {
    int stale = 0;
    for (int k = 0; k < size; k++) {
      stale += isStale(order[k], moves, onRay) ? 1 : 0;
    }
    if (4 * stale > size + 4
        || stiffness != newStiffness
        || meanSquare != point.objective.meanSquare()
        || diagonal != point.split.diagonal) {
      Arrays.fill(present, false);
      size = 0;
      stiffness = newStiffness;
      meanSquare = point.objective.meanSquare();
      diagonal = point.split.diagonal;
    }
    for (int k = size - 1; k >= 0; k--) {
      if (isStale(order[k], moves, onRay)) {
        remove(k);
      }
    }
    for (int k = 0; k < point.supportSize; k++) {
      int j = point.support[k];
      if (moves[j] && !present[j]) {
        append(j, onRay[j]);
      }
    }
    current = factor;
  }

  /** Adds vvᵀ until the next update. The vector is lost. */
  void addRankOne(double[] v) {
    copy = Dense.atLeast(copy, factor.length);
    Dense.addRankOne(current, 0, size, v, copy);
    current = copy;
    effort.spend(size * (2L * size + 60));
  }

  void solve(double[] b) {
    Dense.solve(current, size, b);
    effort.spend(size * (2L * size + 60));
  }

  private boolean isStale(int leg, boolean[] moves, boolean[] onRay) {
    return !moves[leg] || (linear[leg] != onRay[leg] && point.split.diagonal[leg] > 0);
  }

  private void append(int leg, boolean onRay) {
    if (size == factor.length) {
      grow();
    }
    double[] column = point.column(leg);
    double ofMean = 2 * meanSquare * legs.mean[leg];
    double ofBudget = stiffness * legs.sign[leg];
    order[size] = leg;
    for (int k = 0; k <= size; k++) {
      int j = order[k];
      scratch[k] =
          2 * column[j]
              - ofMean * legs.mean[j]
              + ofBudget * legs.sign[j]
              + (j == legs.twin[leg] ? 2 * diagonal[leg] : 0);
    }
    Dense.solveTransposed(factor, size, scratch);
    double pivot =
        scratch[size]
            - (onRay || diagonal[leg] < 0 ? 2 * diagonal[leg] : 0)
            - Dense.dot(scratch, scratch, 0, size);
    scratch[size] = Math.sqrt(Math.max(0, pivot) + RIDGE * (2 * column[leg] + stiffness));
    for (int k = 0; k <= size; k++) {
      factor[k][size] = scratch[k];
    }
    present[leg] = true;
    linear[leg] = onRay;
    size++;
    effort.spend(size * (size / 2L + 40));
  }

  private void remove(int at) {
    present[order[at]] = false;
    double[] leaving = factor[at];
    Dense.addRankOne(factor, at + 1, size, leaving, factor);
    size--;
    System.arraycopy(order, at + 1, order, at, size - at);
    System.arraycopy(factor, at + 1, factor, at, size - at);
    factor[size] = leaving;
    for (int k = 0; k < size; k++) {
      int from = Math.max(k, at);
      System.arraycopy(factor[k], from + 1, factor[k], from, size - from);
    }
    effort.spend((size - at) * (2L * size + 60));
  }

  private void grow() {
    double[][] larger = Dense.atLeast(factor, Math.min(legs.size, Math.max(32, size * 3 / 2)));
    for (int k = 0; k < size; k++) {
      System.arraycopy(factor[k], 0, larger[k], 0, size);
    }
    factor = larger;
  }
}
