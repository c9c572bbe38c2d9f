package org.cardopt.portfolio.market.internal;

import java.util.stream.IntStream;

/**
 * Parts of the Gram matrix RᵀR of a row-major matrix R.
 *
 * <p>The loops add multiples of whole rows, which the JIT vectorises; it does not vectorise a dot
 * product. Every method adds an entry's terms in row order, so all give the same bits for it.
 */
public final class Gram {
  /** Columns formed in one pass over the rows: few enough for them to stay in the cache. */
  static final int PANEL = 32;

  private Gram() {}

  /** Returns entry (i, j). */
  public static double entry(double[][] rows, int i, int j) {
    double sum = 0;
    for (double[] row : rows) {
      sum += row[j] * row[i];
    }
    return sum;
  }

  /** Returns the first {@code length} entries of each chosen column. */
  public static double[][] columns(double[][] rows, int[] chosen, int length) {
    return columns(rows, 0, chosen, length);
  }

  /** The same, for the matrix of the rows from {@code firstRow} on. */
  static double[][] columns(double[][] rows, int firstRow, int[] chosen, int length) {
    double[][] sums = new double[chosen.length][length];
    for (int from = 0; from < chosen.length; from += PANEL) {
      int to = Math.min(from + PANEL, chosen.length);
      int t = firstRow;
      for (; t + 4 <= rows.length; t += 4) {
        for (int k = from; k < to; k++) {
          addFour(sums[k], chosen[k], rows[t], rows[t + 1], rows[t + 2], rows[t + 3]);
        }
      }
      for (; t < rows.length; t++) {
        for (int k = from; k < to; k++) {
          addMultiple(sums[k], rows[t][chosen[k]], rows[t], length);
        }
      }
    }
    return sums;
  }

  /** Returns ‖RᵀR‖² (Frobenius). It equals ‖RRᵀ‖², so the smaller of the two is formed. */
  public static double squaredNorm(double[][] matrix) {
    double[][] rows = matrix[0].length > matrix.length ? transpose(matrix) : matrix;
    int size = rows[0].length;
    double sum = 0;
    for (int from = 0; from < size; from += PANEL) {
      int to = Math.min(from + PANEL, size);
      double[][] panel = columns(rows, IntStream.range(from, to).toArray(), to);
      for (int j = from; j < to; j++) {
        double[] column = panel[j - from];
        for (int i = 0; i < j; i++) {
          sum += 2 * column[i] * column[i];
        }
        sum += column[j] * column[j];
      }
    }
    return sum;
  }

  /** Adds {@code factor · row} to the first {@code length} entries of {@code sum}. */
  public static void addMultiple(double[] sum, double factor, double[] row, int length) {
    for (int i = 0; i < length; i++) {
      sum[i] += factor * row[i];
    }
  }

  private static void addFour(double[] sum, int j, double[] a, double[] b, double[] c, double[] d) {
    double aj = a[j];
    double bj = b[j];
    double cj = c[j];
    double dj = d[j];
    for (int i = 0; i < sum.length; i++) {
      sum[i] = sum[i] + aj * a[i] + bj * b[i] + cj * c[i] + dj * d[i];
    }
  }

  private static double[][] transpose(double[][] matrix) {
    double[][] transposed = new double[matrix[0].length][matrix.length];
    for (int from = 0; from < matrix.length; from += PANEL) {
      int to = Math.min(from + PANEL, matrix.length);
      for (int j = 0; j < transposed.length; j++) {
        for (int i = from; i < to; i++) {
          transposed[j][i] = matrix[i][j];
        }
      }
    }
    return transposed;
  }
}
