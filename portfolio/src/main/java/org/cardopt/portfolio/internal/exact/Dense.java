package org.cardopt.portfolio.internal.exact;

import java.util.Arrays;

/**
 * Cholesky's method on the leading block of a reusable square array, of which it reads the upper
 * triangle. All work is adding multiples of rows, which the JIT vectorises, and nothing allocates.
 */
final class Dense {
  private Dense() {}

  /** Returns the array if it has at least this order, and otherwise a new one. */
  static double[][] atLeast(double[][] matrix, int order) {
    return matrix.length >= order ? matrix : new double[order][order];
  }

  /** Adds Σ weights[k]·rows[k] over first ≤ k < last to the entries from ≤ i < to of the sum. */
  static void addRows(
      double[] sum, double[] weights, double[][] rows, int first, int last, int from, int to) {
    int k = first;
    for (; k + 4 <= last; k += 4) {
      double[] a = rows[k];
      double[] b = rows[k + 1];
      double[] c = rows[k + 2];
      double[] d = rows[k + 3];
      double wa = weights[k];
      double wb = weights[k + 1];
      double wc = weights[k + 2];
      double wd = weights[k + 3];
      for (int i = from; i < to; i++) {
        sum[i] += (wa * a[i] + wb * b[i]) + (wc * c[i] + wd * d[i]);
      }
    }
    for (; k < last; k++) {
      addRow(sum, weights[k], rows[k], from, to);
    }
  }

  static void addRow(double[] sum, double weight, double[] row, int from, int to) {
    for (int i = from; i < to; i++) {
      sum[i] += weight * row[i];
    }
  }

  static double dot(double[] a, double[] b, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** Overwrites A with U, where UᵀU = A. Returns false if a pivot is not positive. */
  static boolean factor(double[][] a, int order, double[] scratch) {
    return eliminate(a, order, order, 0, order, scratch);
  }

  /**
   * Turns the first {@code pivots} rows into those of U, and the rest into their Schur complement.
   * A call does the rows from {@code first} to before {@code last}; the earlier ones must be done.
   */
  static boolean eliminate(
      double[][] a, int order, int pivots, int first, int last, double[] scratch) {
    for (int j = first; j < last; j++) {
      int done = Math.min(j, pivots);
      for (int k = 0; k < done; k++) {
        scratch[k] = -a[k][j];
      }
      double[] row = a[j];
      addRows(row, scratch, a, 0, done, j, order);
      if (j < pivots) {
        if (!(row[j] > 0)) {
          return false;
        }
        scale(row, 1 / Math.sqrt(row[j]), j, order);
      }
    }
    return true;
  }

  /** Writes the whole of (UᵀU)⁻¹, by Takahashi's recurrence from the last row up. */
  static void invert(double[][] u, int order, double[][] inverse) {
    for (int j = order - 1; j >= 0; j--) {
      double[] row = inverse[j];
      double reciprocal = 1 / u[j][j];
      Arrays.fill(row, j, order, 0);
      addRows(row, u[j], inverse, j + 1, order, j + 1, order);
      scale(row, -reciprocal, j + 1, order);
      row[j] = reciprocal * (reciprocal - dot(u[j], row, j + 1, order));
      for (int i = j + 1; i < order; i++) {
        inverse[i][j] = row[i];
      }
    }
  }

  /** Overwrites b with U⁻ᵀb. */
  static void solveTransposed(double[][] u, int order, double[] b) {
    for (int j = 0; j < order; j++) {
      b[j] /= u[j][j];
      addRow(b, -b[j], u[j], j + 1, order);
    }
  }

  /** Overwrites b with (UᵀU)⁻¹b. */
  static void solve(double[][] u, int order, double[] b) {
    solveTransposed(u, order, b);
    for (int j = order - 1; j >= 0; j--) {
      b[j] = (b[j] - dot(u[j], b, j + 1, order)) / u[j][j];
    }
  }

  /** Writes the factor of UᵀU + vvᵀ, from row {@code first} on. The target may be U; v is lost. */
  static void addRankOne(double[][] u, int first, int order, double[] v, double[][] target) {
    for (int j = first; j < order; j++) {
      double[] row = u[j];
      double[] rotated = target[j];
      double length = Math.sqrt(row[j] * row[j] + v[j] * v[j]);
      double cosine = row[j] / length;
      double sine = v[j] / length;
      rotated[j] = length;
      for (int i = j + 1; i < order; i++) {
        double entry = row[i];
        rotated[i] = cosine * entry + sine * v[i];
        v[i] = cosine * v[i] - sine * entry;
      }
    }
  }

  static void scale(double[] row, double factor, int from, int to) {
    for (int i = from; i < to; i++) {
      row[i] *= factor;
    }
  }
}
