package org.cardopt.backend.ojalgo.qp;

import java.util.Arrays;

/** A sparse vector. It shares the arrays that it is given. */
public final class SparseRow {
  public final int[] columns;
  public final double[] values;

  public SparseRow(int[] columns, double[] values) {
    this.columns = columns;
    this.values = values;
  }

  /** Returns aᵀx. */
  public double dot(double[] x) {
    double sum = 0;
    for (int k = 0; k < columns.length; k++) {
      sum += values[k] * x[columns[k]];
    }
    return sum;
  }

  /** Returns |a|ᵀ|x|, the size of the terms of aᵀx. */
  public double absoluteDot(double[] x) {
    double sum = 0;
    for (int k = 0; k < columns.length; k++) {
      sum += Math.abs(values[k] * x[columns[k]]);
    }
    return sum;
  }

  /** Adds factor·a to the target. */
  public void addTo(double[] target, double factor) {
    for (int k = 0; factor != 0 && k < columns.length; k++) {
      target[columns[k]] += factor * values[k];
    }
  }

  /** Adds |factor·a| to the target. */
  public void addAbsoluteTo(double[] target, double factor) {
    for (int k = 0; factor != 0 && k < columns.length; k++) {
      target[columns[k]] += Math.abs(factor * values[k]);
    }
  }

  /** Returns the largest |aⱼ·scaleⱼ|. */
  public double largest(double[] scale) {
    double largest = 0;
    for (int k = 0; k < columns.length; k++) {
      largest = Math.max(largest, Math.abs(values[k] * scale[columns[k]]));
    }
    return largest;
  }

  /** Returns the non-zero entries at their new positions, without those whose position is −1. */
  SparseRow renumbered(int[] position) {
    int[] newColumns = new int[columns.length];
    double[] newValues = new double[columns.length];
    int count = 0;
    for (int k = 0; k < columns.length; k++) {
      if (position[columns[k]] >= 0 && values[k] != 0) {
        newColumns[count] = position[columns[k]];
        newValues[count++] = values[k];
      }
    }
    return new SparseRow(Arrays.copyOf(newColumns, count), Arrays.copyOf(newValues, count));
  }

  /** Returns the vector of the factor·aⱼ·scaleⱼ. */
  public SparseRow scaled(double factor, double[] scale) {
    double[] scaled = new double[values.length];
    for (int k = 0; k < columns.length; k++) {
      scaled[k] = factor * values[k] * scale[columns[k]];
    }
    return new SparseRow(columns, scaled);
  }
}
