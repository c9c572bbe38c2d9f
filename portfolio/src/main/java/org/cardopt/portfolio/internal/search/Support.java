package org.cardopt.portfolio.internal.search;

import java.util.Arrays;

/**
 * The convex problem on a few assets, all others being zero, with a point and a working set.
 *
 * <p>Indices below {@code problem.rows} are the rows; each one after them is an asset. The tableau
 * holds K = [0 A; Aᵀ Q], swept on the active rows and the free assets. The terms |x| and |x − h|
 * are linear on each piece between their kinks, and A has the coefficients of each asset's current
 * piece.
 */
final class Support {
  /** A pivot below this share of the variances in it is left for the active-set method to judge. */
  private static final double SAFE_PIVOT = 1e-7;

  private static final double LEAST_COMPLIANCE = 1e-13;

  final ScaledProblem problem;
  final Tableau tableau = new Tableau();

  int[] asset = new int[0];

  /** An asset's weight, or a row's activity. */
  double[] value = new double[0];

  double[] lower = new double[0];
  double[] upper = new double[0];

  /** The slope of |x| on an asset's piece. For a row: 1 above its range, −1 below it, else 0. */
  double[] sign = new double[0];

  /** The slope of |x − h| on an asset's piece. */
  double[] direction = new double[0];

  /**
   * A row's multiplier, or an asset's reduced gradient, in the problem ½xᵀQx + τ·(linear terms).
   */
  double[] dual = new double[0];

  /** The τ at which that quadratic problem has the same solution as the true one. */
  double tau;

  double variance;
  double violation;

  /** The objective; or a large number that grows with the violation, if there is one. */
  double merit;

  /** Whether the working set has to be built again before the next solve. */
  boolean stale = true;

  Support(ScaledProblem problem) {
    this.problem = problem;
    reserve(problem.rows + 1);
    clear();
  }

  int size() {
    return tableau.size;
  }

  boolean isFeasible() {
    return violation == 0;
  }

  /** Returns whether the value follows from the others: a free asset or an inactive row. */
  boolean follows(int index) {
    return tableau.inBasis[index] == (index >= problem.rows);
  }

  /**
   * Returns whether the value follows and is not pinned by the active rows, which makes its step
   * round-off.
   */
  boolean moves(int index) {
    return follows(index) && -tableau.swept[index][index] > LEAST_COMPLIANCE;
  }

  void clear() {
    tableau.size = problem.rows;
    for (int r = 0; r < problem.rows; r++) {
      lower[r] = problem.rowLower[r];
      upper[r] = problem.rowUpper[r];
    }
    stale = true;
  }

  void copyFrom(Support other) {
    int size = other.size();
    reserve(size);
    tableau.copyFrom(other.tableau);
    System.arraycopy(other.asset, 0, asset, 0, size);
    System.arraycopy(other.value, 0, value, 0, size);
    System.arraycopy(other.lower, 0, lower, 0, size);
    System.arraycopy(other.upper, 0, upper, 0, size);
    System.arraycopy(other.sign, 0, sign, 0, size);
    System.arraycopy(other.direction, 0, direction, 0, size);
    stale = other.stale;
  }

  /** Returns the asset's index, or −1. */
  int indexOf(int wanted) {
    for (int i = problem.rows; i < size(); i++) {
      if (asset[i] == wanted) {
        return i;
      }
    }
    return -1;
  }

  /** Adds an asset, at the point of its range that is nearest to the given weight. */
  void add(int added, double from, double to, double weight) {
    int index = size();
    reserve(index + 1);
    double[] row = tableau.matrix[index];
    for (int i = problem.rows; i < index; i++) {
      row[i] = problem.column(asset[i])[added];
    }
    row[index] = problem.diagonal[added];
    tableau.size++;
    asset[index] = added;
    lower[index] = from;
    upper[index] = to;
    value[index] = Math.max(from, Math.min(to, weight));
    enterPiece(index, value[index] < to ? 1 : -1);
  }

  /** Gives an asset another range, and the point of it that is nearest to the given weight. */
  void setRange(int index, double from, double to, double weight) {
    lower[index] = from;
    upper[index] = to;
    value[index] = Math.max(from, Math.min(to, weight));
    if (value[index] < floor(index) || value[index] > ceiling(index)) {
      stale |= tableau.inBasis[index];
      enterPiece(index, 1);
    }
  }

  /** Removes an asset whose weight is zero; the last index takes its place. */
  void remove(int index) {
    stale |= tableau.inBasis[index];
    tableau.remove(index);
    int last = size();
    asset[index] = asset[last];
    value[index] = value[last];
    lower[index] = lower[last];
    upper[index] = upper[last];
    sign[index] = sign[last];
    direction[index] = direction[last];
    dual[index] = dual[last];
  }

  /** Returns the slope of |x − kink| at x, for a move in the given direction. */
  static double slopeAt(double x, double kink, double heading) {
    return x == kink ? heading : (x > kink ? 1 : -1);
  }

  /** Puts an asset that is not free on the piece that a move in the given direction would use. */
  void enterPiece(int index, double heading) {
    int a = asset[index];
    sign[index] = slopeAt(value[index], 0, heading);
    direction[index] = slopeAt(value[index], problem.holdings[a], heading);
    double[] row = tableau.matrix[index];
    for (int r = 0; r < problem.rows; r++) {
      row[r] =
          problem.rowLinear[r][a]
              + problem.rowGross[r] * sign[index]
              + problem.rowTrade[r] * direction[index];
      tableau.matrix[r][index] = row[r];
    }
    if (stale) {
      for (int i = problem.rows; i < size(); i++) {
        tableau.matrix[i][index] = row[i];
      }
    } else {
      tableau.refresh(index);
    }
  }

  /** Returns the least value on the current piece. */
  double floor(int index) {
    if (index < problem.rows) {
      return sign[index] < 0
          ? Double.NEGATIVE_INFINITY
          : (sign[index] > 0 ? upper[index] : lower[index]);
    }
    double floor = lower[index];
    if (problem.kinkAtZero && sign[index] > 0) {
      floor = Math.max(floor, 0);
    }
    return problem.kinkAtHolding && direction[index] > 0
        ? Math.max(floor, problem.holdings[asset[index]])
        : floor;
  }

  /** Returns the largest value on the current piece. */
  double ceiling(int index) {
    if (index < problem.rows) {
      return sign[index] > 0
          ? Double.POSITIVE_INFINITY
          : (sign[index] < 0 ? lower[index] : upper[index]);
    }
    double ceiling = upper[index];
    if (problem.kinkAtZero && sign[index] < 0) {
      ceiling = Math.min(ceiling, 0);
    }
    return problem.kinkAtHolding && direction[index] < 0
        ? Math.min(ceiling, problem.holdings[asset[index]])
        : ceiling;
  }

  /** Returns the dual price of one unit of gross exposure. */
  double grossPrice() {
    double price = 0;
    for (int r = 0; r < problem.rows; r++) {
      price += dual[r] * problem.rowGross[r];
    }
    return price;
  }

  /** Returns the dual price of one unit of turnover, its cost included. */
  double tradePrice() {
    double price = tau * problem.cost;
    for (int r = 0; r < problem.rows; r++) {
      price += dual[r] * problem.rowTrade[r];
    }
    return price;
  }

  /** Starts the working set afresh: the budget, and the assets strictly inside their pieces. */
  void rebuild() {
    tableau.reset();
    stale = false;
    int calmest = -1;
    for (int i = problem.rows; i < size(); i++) {
      if (isInterior(i)
          && (calmest < 0 || tableau.matrix[i][i] < tableau.matrix[calmest][calmest])) {
        calmest = i;
      }
    }
    if (calmest < 0) {
      return;
    }
    tableau.pivot(0, calmest);
    for (int i = problem.rows; i < size(); i++) {
      if (i != calmest
          && isInterior(i)
          && tableau.swept[i][i] > SAFE_PIVOT * tableau.matrix[i][i]) {
        tableau.pivot(i);
      }
    }
  }

  /** Writes the weights of all assets. */
  void writeWeights(double[] weights) {
    Arrays.fill(weights, 0);
    for (int i = problem.rows; i < size(); i++) {
      weights[asset[i]] = value[i];
    }
  }

  private boolean isInterior(int index) {
    return floor(index) < value[index] && value[index] < ceiling(index);
  }

  private void reserve(int size) {
    if (size > asset.length) {
      int capacity = size + Math.max(16, size / 4);
      tableau.reserve(capacity);
      asset = Arrays.copyOf(asset, capacity);
      value = Arrays.copyOf(value, capacity);
      lower = Arrays.copyOf(lower, capacity);
      upper = Arrays.copyOf(upper, capacity);
      sign = Arrays.copyOf(sign, capacity);
      direction = Arrays.copyOf(direction, capacity);
      dual = Arrays.copyOf(dual, capacity);
    }
  }
}
