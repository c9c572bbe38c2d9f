package org.cardopt.portfolio.internal.exact;

import java.util.Arrays;
import org.cardopt.portfolio.internal.limits.Row;

/**
 * The multipliers of the rows in the augmented Lagrangian: an anchor, plus the stiffness times the
 * violation. Any point has prices, so any point is a warm start; and prices always have the sign
 * that a bound needs.
 */
final class RowPrices {
  private static final double STIFFER = 30;

  final double[] price;
  final double[] stiffness;
  private final Row[] rows;
  private final double[] anchor;
  private final double[] activity;
  private final double[] rate;
  private final double[] lastResidual;

  RowPrices(Row[] rows) {
    this.rows = rows;
    price = new double[rows.length];
    stiffness = new double[rows.length];
    lastResidual = new double[rows.length];
    anchor = new double[rows.length];
    activity = new double[rows.length];
    rate = new double[rows.length];
  }

  void setStiffness(double value) {
    Arrays.fill(stiffness, value);
    Arrays.fill(lastResidual, Double.POSITIVE_INFINITY);
  }

  void anchor() {
    System.arraycopy(price, 0, anchor, 0, anchor.length);
  }

  /** Prices the rows at a point. */
  void measure(Point point) {
    for (int r = 0; r < rows.length; r++) {
      activity[r] = point.dot(rows[r].linear()) + rows[r].trade() * point.turnover;
    }
    priceAt(0);
  }

  /** Sets the direction of {@link #priceAt}, given by position in {@code moving}. */
  void aim(int[] moving, int count, double[] direction, double turnoverRate) {
    for (int r = 0; r < rows.length; r++) {
      double[] linear = rows[r].linear();
      double sum = rows[r].trade() * turnoverRate;
      for (int k = 0; k < count; k++) {
        sum += linear[moving[k]] * direction[k];
      }
      rate[r] = sum;
    }
  }

  /** Prices the rows a step along the direction. */
  void priceAt(double step) {
    for (int r = 0; r < rows.length; r++) {
      double value = activity[r] + step * rate[r];
      double above = anchor[r] + stiffness[r] * (value - rows[r].upper());
      double below = anchor[r] + stiffness[r] * (value - rows[r].lower());
      price[r] = above > 0 ? above : below < 0 ? below : 0;
    }
  }

  void advance(double step) {
    Dense.addRow(activity, step, rate, 0, rows.length);
  }

  boolean binds(int row) {
    return price[row] != 0 || rows[row].lower() == rows[row].upper();
  }

  /** Returns the first derivative of the penalties along the direction. */
  double slope() {
    return Dense.dot(price, rate, 0, rows.length);
  }

  /** Returns the second derivative of the penalties along the direction. */
  double curvature() {
    double sum = 0;
    for (int r = 0; r < rows.length; r++) {
      sum += binds(r) ? stiffness[r] * rate[r] * rate[r] : 0;
    }
    return sum;
  }

  /** Returns what the rows charge for a unit of turnover. */
  double tradePrice() {
    double sum = 0;
    for (int r = 0; r < rows.length; r++) {
      sum += price[r] * rows[r].trade();
    }
    return sum;
  }

  /** Returns the sum of each price times the side of its row that it presses on. */
  double pricedLimits() {
    double sum = 0;
    for (int r = 0; r < rows.length; r++) {
      if (price[r] != 0) {
        sum += price[r] * (price[r] > 0 ? rows[r].upper() : rows[r].lower());
      }
    }
    return sum;
  }

  /** Returns the sum of the prices' magnitudes. */
  double magnitude() {
    double sum = 0;
    for (double each : price) {
      sum += Math.abs(each);
    }
    return sum;
  }

  double budgetError() {
    return activity[0] - 1;
  }

  /**
   * Returns whether each row is met, and tight if it has a price, to a share of the size of its
   * terms. A row that is slow to get there is made stiffer: alone, since stiffness magnifies
   * round-off.
   */
  boolean settle(Point point, double tolerance) {
    boolean settled = true;
    for (int r = 0; r < rows.length; r++) {
      double residual = Math.abs(price[r] - anchor[r]) / stiffness[r];
      if (residual > 0 && residual > tolerance * sizeOfTerms(rows[r], point)) {
        settled = false;
        stiffness[r] *= residual > 0.1 * lastResidual[r] ? STIFFER : 1;
      }
      lastResidual[r] = residual;
    }
    return settled;
  }

  private static double sizeOfTerms(Row row, Point point) {
    double sum = 1e-3 + Math.abs(row.trade()) * (1 + point.turnover);
    for (int k = 0; k < point.supportSize; k++) {
      sum += Math.abs(row.linear()[point.support[k]]) * point.x[point.support[k]];
    }
    return sum;
  }
}
