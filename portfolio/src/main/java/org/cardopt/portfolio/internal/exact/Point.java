package org.cardopt.portfolio.internal.exact;

import java.util.Arrays;

/**
 * The iterate of a relaxation, with the gradient of all that is smooth: xᵀRx and the linear term.
 */
final class Point {
  /** Bounds the memory of the factor and of the columns in use, and the time of one step. */
  static final int LARGEST_SUPPORT = 1_500;

  private static final double[] NO_COLUMN = {};

  final double[] x;
  final double[] gradient;

  /** The legs that may be above zero, and by the same positions their columns of Q. */
  final int[] support;

  final double[][] columns;
  int supportSize;

  Choices choices;
  double[] most;
  Split split;
  Quadratic objective;

  // As of the last call of measure().
  double variance;
  double mean;
  double turnover;
  double remainder;

  private final Legs legs;
  private final Columns matrix;
  private final Effort effort;
  private final int[] position;
  private final double[] weights;

  Point(Legs legs, Columns matrix, Effort effort) {
    this.legs = legs;
    this.matrix = matrix;
    this.effort = effort;
    x = new double[legs.size];
    gradient = new double[legs.size];
    support = new int[legs.size];
    columns = new double[legs.size][];
    position = new int[legs.size];
    weights = new double[legs.size];
    Arrays.fill(position, -1);
    choices = new Choices(legs);
    most = legs.most;
    split = Split.of(new double[legs.size]);
    objective = Quadratic.meanVariance(legs, 0);
  }

  void moveTo(WarmStart start) {
    for (int k = 0; k < supportSize; k++) {
      x[support[k]] = 0;
    }
    dropZeros();
    int count = Math.min(start.support().length, LARGEST_SUPPORT);
    matrix.prepare(start.support(), count, effort);
    for (int k = 0; k < count && !effort.isExhausted(); k++) {
      include(start.support()[k]);
      x[start.support()[k]] = start.sizes()[k];
    }
  }

  /** Moves each leg to the nearest size that the choices allow. */
  void obey(Choices newChoices) {
    choices = newChoices;
    most = choices.most();
    for (int j = 0; j < legs.size; j++) {
      // A split holds only between points that agree on the base.
      if (choices.isIn(j) && x[j] < legs.least[j] && (j == legs.base || !effort.isExhausted())) {
        include(j);
        x[j] = legs.least[j];
      }
    }
    for (int k = 0; k < supportSize; k++) {
      int j = support[k];
      x[j] = choices.isOut(j) ? 0 : Math.min(x[j], most[j]);
    }
    dropZeros();
  }

  void include(int leg) {
    if (position[leg] < 0) {
      position[leg] = supportSize;
      support[supportSize] = leg;
      columns[supportSize++] = matrix.column(leg, effort);
    }
  }

  void dropZeros() {
    int kept = 0;
    for (int k = 0; k < supportSize; k++) {
      int j = support[k];
      position[j] = x[j] > 0 ? kept : -1;
      if (x[j] > 0) {
        support[kept] = j;
        columns[kept++] = columns[k];
      }
    }
    Arrays.fill(columns, kept, supportSize, NO_COLUMN);
    supportSize = kept;
  }

  /** Returns the column of Q of a leg in the support. */
  double[] column(int leg) {
    return columns[position[leg]];
  }

  /** Returns a whole leg's d·x²; for a negative d, its chord, which is convex. */
  double wholeCost(int leg) {
    double d = split.diagonal[leg];
    return d < 0 ? wholeSlope(leg) * x[leg] - d * legs.least[leg] * most[leg] : d * x[leg] * x[leg];
  }

  double wholeSlope(int leg) {
    double d = split.diagonal[leg];
    return d * (d < 0 ? legs.least[leg] + most[leg] : 2 * x[leg]);
  }

  double dot(double[] coefficients) {
    double sum = 0;
    for (int k = 0; k < supportSize; k++) {
      sum += coefficients[support[k]] * x[support[k]];
    }
    return sum;
  }

  /** Computes the gradient and the moments afresh, so that no round-off gathers in a bound. */
  void measure() {
    turnover = legs.heldBefore;
    for (int k = 0; k < supportSize; k++) {
      int j = support[k];
      weights[k] = 2 * x[j];
      turnover += Math.abs(x[j] - legs.before[j]) - legs.before[j];
    }
    Arrays.fill(gradient, 0);
    Dense.addRows(gradient, weights, columns, 0, supportSize, 0, legs.size);
    variance = Math.max(0, dot(gradient) / 2);
    mean = dot(legs.mean);
    Dense.addRow(gradient, -2 * objective.meanSquare() * mean, legs.mean, 0, legs.size);
    for (int k = 0; k < supportSize; k++) {
      int j = support[k];
      double taken = 2 * split.diagonal[j] * x[j];
      gradient[j] -= taken;
      if (legs.twin[j] != Legs.NO_TWIN) {
        gradient[legs.twin[j]] += taken;
      }
    }
    remainder = dot(gradient) / 2;
    Dense.addRow(gradient, objective.linearWeight(), objective.linear(), 0, legs.size);
    effort.spend((supportSize + 8L) * legs.size);
  }

  /** Returns the size of the objective's terms here, which tolerances are relative to. */
  double scale() {
    if (supportSize == 0) {
      return legs.typicalVariance;
    }
    double sum = variance + objective.trade() * turnover + 1e-14 * legs.typicalVariance;
    for (int k = 0; k < supportSize; k++) {
      int j = support[k];
      sum +=
          x[j]
              * (Math.abs(objective.linearWeight() * objective.linear()[j])
                  + 1e-6 * legs.variance[j] * x[j]);
    }
    return sum;
  }
}
