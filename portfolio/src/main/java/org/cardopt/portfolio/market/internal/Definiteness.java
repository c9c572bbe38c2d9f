package org.cardopt.portfolio.market.internal;

import java.util.stream.IntStream;

/** Tests whether a symmetric matrix is positive definite once its diagonal is raised a little. */
public final class Definiteness {
  private Definiteness() {}

  /**
   * Runs a Cholesky factorisation of {@code matrix + diag(shift)}, from the last row to the first.
   *
   * @return the row whose pivot is not positive, or -1 if the shifted matrix is positive definite
   */
  public static int failingRow(double[][] matrix, double[] shift) {
    double[][] factor = new double[matrix.length][];
    for (int to = matrix.length; to > 0; to -= Gram.PANEL) {
      int from = Math.max(0, to - Gram.PANEL);
      double[][] explained = Gram.columns(factor, to, IntStream.range(from, to).toArray(), to);
      for (int j = to - 1; j >= from; j--) {
        double[] sum = explained[j - from];
        for (int k = j + 1; k < to; k++) {
          Gram.addMultiple(sum, factor[k][j], factor[k], j + 1);
        }
        double pivot = matrix[j][j] + shift[j] - sum[j];
        if (!(pivot > 0)) {
          return j;
        }
        factor[j] = scaledDifference(matrix[j], sum, 1 / Math.sqrt(pivot), j);
      }
    }
    return -1;
  }

  private static double[] scaledDifference(double[] a, double[] b, double scale, int length) {
    double[] result = new double[length];
    for (int i = 0; i < length; i++) {
      result[i] = (a[i] - b[i]) * scale;
    }
    return result;
  }
}
