package org.cardopt.portfolio.internal.exact;

import java.util.Arrays;
import org.cardopt.portfolio.internal.limits.Row;

/**
 * Newton steps on the augmented Lagrangian of a relaxation. That function is convex, and smooth but
 * for corners where a leg is at 0, its least size, its size before or its most. A leg either rests
 * at a corner or moves in the cell between two.
 */
final class Descent {
  private static final int LINE_SEARCH_STEPS = 30;

  private final Legs legs;
  private final Point point;
  private final RowPrices rows;
  private final CountPrice count;
  private final Hessian hessian;
  private final Effort effort;

  // By leg.
  private final boolean[] moves;
  private final boolean[] onRay;
  private final double[] cellStart;
  private final double[] cellEnd;

  // By position in the Hessian.
  private final double[] direction;
  private final double[] origin;
  private final double[] gradientRate;
  private final double[] scratch;

  // Along the direction: derivatives of the smooth part at the origin, and of all at the last
  // trial.
  private double smoothSlope;
  private double smoothCurvature;
  private double slope;
  private double curvature;

  Descent(Legs legs, Point point, RowPrices rows, CountPrice count, Effort effort) {
    this.legs = legs;
    this.point = point;
    this.rows = rows;
    this.count = count;
    this.effort = effort;
    hessian = new Hessian(legs, point, effort);
    moves = new boolean[legs.size];
    onRay = new boolean[legs.size];
    cellStart = new double[legs.size];
    cellEnd = new double[legs.size];
    direction = new double[legs.size];
    origin = new double[legs.size];
    gradientRate = new double[legs.size];
    scratch = new double[legs.size];
  }

  /** Lets every leg move that is not at a corner. */
  void restart() {
    Arrays.fill(moves, false);
    for (int k = 0; k < point.supportSize; k++) {
      int j = point.support[k];
      double x = point.x[j];
      if (x != legs.least[j] && x != point.most[j] && x != legs.before[j]) {
        release(j, true);
      }
    }
  }

  boolean moves(int leg) {
    return moves[leg];
  }

  /** Stops the legs that have been released from zero and have not moved, and forgets them. */
  void tidy() {
    for (int k = 0; k < point.supportSize; k++) {
      moves[point.support[k]] &= point.x[point.support[k]] > 0;
    }
    point.dropZeros();
  }

  /** Lets a leg move in the cell above or below it. */
  void release(int leg, boolean upwards) {
    double inside = upwards ? point.x[leg] : Math.nextDown(point.x[leg]);
    double start = 0;
    double end = point.most[leg];
    for (int k = 0; k < 2; k++) {
      double corner = k == 0 ? legs.least[leg] : legs.before[leg];
      if (corner <= inside) {
        start = Math.max(start, corner);
      } else {
        end = Math.min(end, corner);
      }
    }
    cellStart[leg] = start;
    cellEnd[leg] = end;
    moves[leg] = true;
    point.include(leg);
  }

  /** Takes a step. Returns whether it came near the minimum over the moving legs. */
  boolean step() {
    findDirection();
    double longest = longestStep();
    if (longest == 0) {
      stopLegsAtCorners(0);
      return false;
    }
    aim();
    double step = searchLine(Math.min(1, longest));
    rows.advance(step);
    for (int k = 0; k < hessian.size; k++) {
      point.gradient[hessian.order[k]] += step * gradientRate[k];
    }
    if (step == longest) {
      stopLegsAtCorners(step);
      return false;
    }
    return step == 0 || step > 0.7;
  }

  private void findDirection() {
    for (int k = 0; k < point.supportSize; k++) {
      int j = point.support[k];
      onRay[j] = moves[j] && point.choices.isFree(j) && isBelow(j, count.bend(j));
    }
    hessian.update(moves, onRay, rows.stiffness[0]);
    int size = hessian.size;
    double tradePrice = point.objective.trade() + rows.tradePrice();
    double countWeight = Math.sqrt(count.curvature());
    boolean anyOnRay = false;
    for (int k = 0; k < size; k++) {
      int j = hessian.order[k];
      double bend = onRay[j] ? count.bend(j) : 0;
      double own = onRay[j] ? count.raySlope(j, bend) : point.wholeSlope(j);
      origin[k] = point.x[j];
      direction[k] =
          -(point.gradient[j] + own + tradePrice * tradeSign(j) + rows.price[0] * legs.sign[j]);
      scratch[k] = onRay[j] ? countWeight / bend : 0;
      anyOnRay |= onRay[j];
    }
    if (anyOnRay && countWeight > 0) {
      hessian.addRankOne(scratch);
    }
    for (int r = 1; r < legs.rows.length; r++) {
      if (rows.binds(r)) {
        addRow(legs.rows[r], rows.price[r], Math.sqrt(rows.stiffness[r]));
      }
    }
    hessian.solve(direction);
  }

  private void addRow(Row row, double price, double weight) {
    for (int k = 0; k < hessian.size; k++) {
      int j = hessian.order[k];
      direction[k] -= price * row.linear()[j];
      scratch[k] = weight * (row.linear()[j] + row.trade() * tradeSign(j));
    }
    hessian.addRankOne(scratch);
  }

  private boolean isBelow(int leg, double bend) {
    return bend > point.x[leg] || bend >= cellEnd[leg];
  }

  private double tradeSign(int leg) {
    return cellStart[leg] >= legs.before[leg] ? 1 : -1;
  }

  private double cornerAhead(int k) {
    return direction[k] > 0 ? cellEnd[hessian.order[k]] : cellStart[hessian.order[k]];
  }

  private double stepToCorner(int k) {
    return direction[k] == 0
        ? Double.POSITIVE_INFINITY
        : Math.abs((cornerAhead(k) - origin[k]) / direction[k]);
  }

  private double longestStep() {
    double longest = Double.POSITIVE_INFINITY;
    for (int k = 0; k < hessian.size; k++) {
      double step = stepToCorner(k);
      longest = step < longest ? step : longest;
    }
    return longest;
  }

  private void stopLegsAtCorners(double step) {
    for (int k = 0; k < hessian.size; k++) {
      if (stepToCorner(k) <= step) {
        point.x[hessian.order[k]] = cornerAhead(k);
        moves[hessian.order[k]] = false;
      }
    }
  }

  private void aim() {
    int size = hessian.size;
    int[] order = hessian.order;
    double meanRate = 0;
    double turnoverRate = 0;
    for (int k = 0; k < size; k++) {
      meanRate += legs.mean[order[k]] * direction[k];
      turnoverRate += tradeSign(order[k]) * direction[k];
    }
    rows.aim(order, size, direction, turnoverRate);
    smoothSlope = point.objective.trade() * turnoverRate;
    for (int k = 0; k < size; k++) {
      int j = order[k];
      double[] column = point.column(j);
      double sum = -point.objective.meanSquare() * legs.mean[j] * meanRate;
      for (int i = 0; i < size; i++) {
        sum += column[order[i]] * direction[i];
      }
      gradientRate[k] = 2 * (sum - point.split.diagonal[j] * (direction[k] - twinDirection(j)));
      smoothSlope += point.gradient[j] * direction[k];
    }
    smoothCurvature = Dense.dot(gradientRate, direction, 0, size);
    effort.spend(size * (2L * size + 100) + 300);
  }

  private double twinDirection(int leg) {
    int twin = legs.twin[leg];
    for (int k = 0; twin != Legs.NO_TWIN && moves[twin] && k < hessian.size; k++) {
      if (hessian.order[k] == twin) {
        return direction[k];
      }
    }
    return 0;
  }

  /** Newton's method from the far end, which lands inside a stiff piece and not short of it. */
  private double searchLine(double longest) {
    differentiate(0);
    double first = slope;
    if (!(first < 0)) {
      return 0;
    }
    double low = 0;
    double high = longest;
    double step = longest;
    for (int trial = 1; ; trial++) {
      tryStep(step);
      if (Math.abs(slope) <= -0.1 * first
          || (slope < 0 && step == longest)
          || trial == LINE_SEARCH_STEPS) {
        return step;
      }
      low = slope < 0 ? step : low;
      high = slope < 0 ? high : step;
      double newton = step - slope / curvature;
      step = newton > low && newton < high ? newton : (low + high) / 2;
    }
  }

  private void tryStep(double step) {
    for (int k = 0; k < hessian.size; k++) {
      int j = hessian.order[k];
      double x = origin[k] + step * direction[k];
      point.x[j] = x < cellStart[j] ? cellStart[j] : x > cellEnd[j] ? cellEnd[j] : x;
    }
    rows.priceAt(step);
    count.update();
    differentiate(step);
    effort.spend(60L * point.supportSize);
  }

  private void differentiate(double step) {
    double first = smoothSlope + step * smoothCurvature + rows.slope();
    double second = smoothCurvature + rows.curvature();
    double countRate = 0;
    for (int k = 0; k < hessian.size; k++) {
      int j = hessian.order[k];
      double bend = point.choices.isFree(j) ? count.bend(j) : 0;
      if (isBelow(j, bend)) {
        first += count.raySlope(j, bend) * direction[k];
        countRate += direction[k] / bend;
      } else {
        first += point.wholeSlope(j) * direction[k];
        second +=
            point.split.diagonal[j] > 0
                ? 2 * point.split.diagonal[j] * direction[k] * direction[k]
                : 0;
      }
    }
    slope = first;
    curvature = second + count.curvature() * countRate * countRate;
  }
}
