package org.cardopt.portfolio.internal.search;

/** Loops in the shape that the JIT vectorises: one index, no branches and no reductions. */
final class Vectors {
  private Vectors() {}

  /** Adds a·x to the first n entries of y. */
  static void add(double[] y, double a, double[] x, int n) {
    for (int j = 0; j < n; j++) {
      y[j] += a * x[j];
    }
  }

  /** Adds a·x + b·z to the first n entries of y. */
  static void add(double[] y, double a, double[] x, double b, double[] z, int n) {
    for (int j = 0; j < n; j++) {
      y[j] += a * x[j] + b * z[j];
    }
  }

  /** Adds Σ factors[k]·vectors[k] over k below count to y, four vectors a pass. */
  static void addCombination(double[] y, double[] factors, double[][] vectors, int count, int n) {
    int k = 0;
    for (; k + 3 < count; k += 4) {
      addFour(y, factors, vectors, k, n);
    }
    if (k + 1 < count) {
      add(y, factors[k], vectors[k], factors[k + 1], vectors[k + 1], n);
      k += 2;
    }
    if (k < count) {
      add(y, factors[k], vectors[k], n);
    }
  }

  private static void addFour(double[] y, double[] factors, double[][] vectors, int k, int n) {
    double a = factors[k];
    double b = factors[k + 1];
    double c = factors[k + 2];
    double d = factors[k + 3];
    double[] p = vectors[k];
    double[] q = vectors[k + 1];
    double[] r = vectors[k + 2];
    double[] s = vectors[k + 3];
    for (int j = 0; j < n; j++) {
      y[j] += (a * p[j] + b * q[j]) + (c * r[j] + d * s[j]);
    }
  }

  /** Subtracts x∘z from the first n entries of y. */
  static void subtractProduct(double[] y, double[] x, double[] z, int n) {
    for (int j = 0; j < n; j++) {
      y[j] -= x[j] * z[j];
    }
  }
}
