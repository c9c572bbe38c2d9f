package org.cardopt.backend.ojalgo.qp;

/** Arithmetic on dense vectors. */
public final class Vectors {
  private Vectors() {}

  /** Returns aᵀb over the length of a. */
  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int k = 0; k < a.length; k++) {
      sum += a[k] * b[k];
    }
    return sum;
  }

  /** Adds factor·source to the target. */
  public static void add(double[] target, double factor, double[] source) {
    if (factor != 0) {
      for (int k = 0; k < source.length; k++) {
        target[k] += factor * source[k];
      }
    }
  }

  /** Returns the product of a symmetric matrix and a vector, whose zeros cost nothing. */
  public static double[] times(double[][] symmetric, double[] vector) {
    double[] product = new double[vector.length];
    for (int i = 0; i < vector.length; i++) {
      add(product, vector[i], symmetric[i]);
    }
    return product;
  }

  /** Returns the largest magnitude, or NaN if there is one. */
  public static double largest(double[] vector) {
    double largest = 0;
    for (double value : vector) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }

  /** Returns the listed entries. */
  public static double[] select(double[] vector, int[] indices) {
    double[] selected = new double[indices.length];
    for (int k = 0; k < indices.length; k++) {
      selected[k] = vector[indices[k]];
    }
    return selected;
  }

  /** Returns the point of [lower, upper] that is nearest to the value. */
  public static double clamp(double value, double lower, double upper) {
    return Math.max(lower, Math.min(upper, value));
  }

  /** Returns the distance from the value to [lower, upper]. */
  public static double excess(double value, double lower, double upper) {
    return Math.abs(value - clamp(value, lower, upper));
  }
}
