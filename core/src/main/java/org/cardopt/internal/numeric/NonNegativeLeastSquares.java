package org.cardopt.internal.numeric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Minimises ‖Au − b‖ over u ≥ 0 by the active-set method of Lawson and Hanson. The QR factors of
 * the columns in use grow by one column a step, which a library's factorisation cannot do.
 */
public final class NonNegativeLeastSquares {
  private static final double NO_GAIN = 1e-13;
  private static final double DEPENDENT = 1e-11;

  private final double[][] columns;
  private final double[] target;
  private final double[] weights;
  private final List<Integer> used = new ArrayList<>();
  private final List<double[]> q = new ArrayList<>();
  private final List<double[]> r = new ArrayList<>();

  private NonNegativeLeastSquares(double[][] columns, double[] target) {
    this.columns = columns;
    this.target = target;
    weights = new double[columns.length];
  }

  /** Returns u, with one weight for each column of A. */
  public static double[] solve(List<double[]> columns, double[] target) {
    double[] inverseNorms =
        columns.stream().mapToDouble(Vectors::norm).map(v -> v > 0 ? 1 / v : 0).toArray();
    double[][] unit = new double[columns.size()][];
    Arrays.setAll(unit, j -> Vectors.times(inverseNorms[j], columns.get(j)));
    double[] weights = new NonNegativeLeastSquares(unit, target).run();
    Arrays.setAll(weights, j -> weights[j] * inverseNorms[j]);
    return weights;
  }

  private double[] run() {
    BitSet rejected = new BitSet();
    for (int step = 0; step < 5 * columns.length; step++) {
      int entering = steepest(rejected);
      if (entering < 0) {
        break;
      }
      if (append(entering)) {
        settle();
      }
      if (weights[entering] > 0) {
        rejected.clear();
      } else {
        rejected.set(entering);
      }
    }
    return weights;
  }

  private int steepest(BitSet rejected) {
    double[] residual = target.clone();
    q.forEach(basis -> Vectors.add(residual, -Vectors.dot(basis, residual), basis));
    int best = -1;
    double most = NO_GAIN * Vectors.norm(target);
    for (int j = 0; j < columns.length; j++) {
      double slope = weights[j] > 0 || rejected.get(j) ? 0 : Vectors.dot(columns[j], residual);
      if (slope > most) {
        most = slope;
        best = j;
      }
    }
    return best;
  }

  /** Gram–Schmidt, twice, which keeps Q orthogonal to working precision. */
  private boolean append(int column) {
    double[] rest = columns[column].clone();
    double[] coordinates = new double[q.size() + 1];
    for (int pass = 0; pass < 2; pass++) {
      for (int k = 0; k < q.size(); k++) {
        double along = Vectors.dot(q.get(k), rest);
        coordinates[k] += along;
        Vectors.add(rest, -along, q.get(k));
      }
    }
    double length = Vectors.norm(rest);
    if (!(length > DEPENDENT)) {
      return false;
    }
    coordinates[q.size()] = length;
    q.add(Vectors.times(1 / length, rest));
    r.add(coordinates);
    used.add(column);
    return true;
  }

  /** Moves towards the unconstrained fit, and drops each column whose weight reaches zero. */
  private void settle() {
    while (true) {
      double[] fit = unconstrainedFit();
      double step = 1;
      int blocking = -1;
      for (int k = 0; k < fit.length; k++) {
        double weight = weights[used.get(k)];
        double reach = weight > 0 ? weight / (weight - fit[k]) : 0;
        if (fit[k] <= 0 && reach <= step) {
          step = reach;
          blocking = k;
        }
      }
      for (int k = 0; k < fit.length; k++) {
        int j = used.get(k);
        weights[j] = k == blocking ? 0 : Math.max(0, weights[j] + step * (fit[k] - weights[j]));
      }
      if (blocking < 0) {
        return;
      }
      remove(blocking);
    }
  }

  private double[] unconstrainedFit() {
    double[] fit = q.stream().mapToDouble(basis -> Vectors.dot(basis, target)).toArray();
    for (int k = fit.length - 1; k >= 0; k--) {
      double[] column = r.get(k);
      fit[k] /= column[k];
      for (int i = 0; i < k; i++) {
        fit[i] -= column[i] * fit[k];
      }
    }
    return fit;
  }

  private void remove(int position) {
    List<Integer> later = List.copyOf(used.subList(position + 1, used.size()));
    used.subList(position, used.size()).clear();
    q.subList(position, q.size()).clear();
    r.subList(position, r.size()).clear();
    for (int column : later) {
      if (!append(column)) {
        weights[column] = 0;
      }
    }
  }
}
