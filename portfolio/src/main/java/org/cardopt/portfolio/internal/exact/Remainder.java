package org.cardopt.portfolio.internal.exact;

import java.util.Arrays;

/**
 * Tests diagonals d for {@code R = Q − meanSquare·μμᵀ − diag(d)} being semidefinite where it has to
 * be: on the assets not ruled out, and on the plane Σδ = 0, for which a multiple of 11ᵀ is added.
 * Assets that get no share of the diagonal are eliminated once, and the tests run on their Schur
 * complement.
 */
final class Remainder {
  private static final double PLANE_WEIGHT = 1e3;
  private static final int ROWS_BETWEEN_POLLS = 64;
  private static final double UNIT_ROUND_OFF = 0x1p-53;

  /** A singular matrix gets this share of each variance added, which the bound then pays for. */
  private static final double LIFT = 1e-10;

  /** R⁻¹ on the assets that share, for the last diagonal accepted. */
  double[][] inverse = new double[0][0];

  double planeWeight;
  double allowance;

  private final Legs legs;
  private final Columns covariance;
  private final Effort effort;
  private final double[] scratch;
  private double[][] matrix = inverse;
  private double[][] factor = inverse;
  private int first;
  private int size;

  Remainder(Legs legs, Columns covariance, Effort effort) {
    this.legs = legs;
    this.covariance = covariance;
    this.effort = effort;
    scratch = new double[legs.size];
  }

  /** Returns the work of factoring a matrix of this order. */
  static long factorWork(long order) {
    return order * order * (order / 12 + 6);
  }

  /** Sets up the tests, and returns whether R is semidefinite with the present entries. */
  boolean load(Shares shares, double scale) {
    int[] order = shares.order;
    int count = shares.count();
    first = shares.first;
    size = shares.size;
    planeWeight = PLANE_WEIGHT * scale;
    matrix = Dense.atLeast(matrix, count);
    factor = Dense.atLeast(factor, size);
    inverse = Dense.atLeast(inverse, size);
    covariance.prepare(order, count, effort);
    for (int attempt = 0; attempt < 2 && !effort.isExhausted(); attempt++) {
      if (!gather(order, count)) {
        return false;
      }
      coverRoundOff(order, count, attempt > 0);
      for (int k = 0; k < first; k++) {
        matrix[k][k] -= shares.settled[k];
      }
      if (eliminateSettled(count) && accept(shares.diagonal)) {
        return true;
      }
    }
    return false;
  }

  private boolean eliminateSettled(int count) {
    long rowWork = (factorWork(count) - factorWork(size)) / count + 2L * count;
    for (int from = 0; from < count; from += ROWS_BETWEEN_POLLS) {
      int to = Math.min(count, from + ROWS_BETWEEN_POLLS);
      effort.spend(rowWork * (to - from));
      if (effort.isExhausted() || !Dense.eliminate(matrix, count, first, from, to, scratch)) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether R is positive definite with this diagonal, and if so inverts it. */
  boolean accept(double[] diagonal) {
    for (int k = 0; k < size; k++) {
      System.arraycopy(matrix[first + k], first + k, factor[k], k, size - k);
      factor[k][k] -= diagonal[k];
    }
    effort.spend(factorWork(size));
    if (!Dense.factor(factor, size, scratch)) {
      return false;
    }
    Dense.invert(factor, size, inverse);
    effort.spend(2 * factorWork(size));
    return true;
  }

  /**
   * Estimates from below the largest eigenvalue of R⁻¹·diag(step), whose inverse limits the step.
   */
  double strain(double[] step, double[] vector) {
    double largest = 0;
    for (int k = 0; k < size; k++) {
      scratch[k] = Math.max(0, step[k]) * Math.sqrt(inverse[k][k]) * (k % 3 == 0 ? -1 : 1);
      largest = Math.max(largest, step[k] * inverse[k][k]);
    }
    for (int power = 0; power < 6; power++) {
      Arrays.fill(vector, 0, size, 0);
      Dense.addRows(vector, scratch, inverse, 0, size, 0, size);
      double energy = Dense.dot(vector, scratch, 0, size);
      if (!(energy > 0)) {
        break;
      }
      double work = 0;
      double normaliser = 1 / Math.sqrt(energy);
      for (int k = 0; k < size; k++) {
        work += step[k] * vector[k] * vector[k];
        // Shifted, so that a large negative eigenvalue does not take over.
        scratch[k] = (step[k] * vector[k] + 0.3 * largest * scratch[k]) * normaliser;
      }
      largest = Math.max(largest, work / energy);
    }
    effort.spend(4L * size * size);
    return largest;
  }

  private boolean gather(int[] order, int count) {
    double meanSquare = Yardstick.meanSquare(legs);
    for (int k = 0; k < count; k++) {
      if (effort.isExhausted()) {
        return false;
      }
      double[] column = covariance.column(order[k], effort);
      double ofMean = meanSquare * legs.mean[order[k]];
      double ofPlane = planeWeight * legs.sign[order[k]];
      double[] row = matrix[k];
      for (int i = k; i < count; i++) {
        int j = order[i];
        row[i] = column[j] - ofMean * legs.mean[j] + ofPlane * legs.sign[j];
      }
    }
    return true;
  }

  /**
   * A factorisation that succeeds is exact for a matrix within {@code count·u·sqrt(AᵢᵢAⱼⱼ)} of A,
   * entry by entry. Either the diagonal is lowered by enough to cover that, or the bound is.
   */
  private void coverRoundOff(int[] order, int count, boolean singular) {
    double entryError = (count + 8) * UNIT_ROUND_OFF;
    double largestError = 0;
    for (int k = 0; k < count; k++) {
      double variance = legs.variance[order[k]];
      double error = entryError * (variance + planeWeight);
      double lift = singular ? LIFT * variance + 4 * error : -count * error;
      matrix[k][k] += lift;
      largestError = Math.max(largestError, lift + error);
    }
    allowance = singular ? 4 * legs.mostGross * legs.mostGross * largestError : 0;
  }
}
