package org.cardopt.portfolio.internal.exact;

import java.util.Arrays;

/**
 * Solves the perspective relaxation of a quadratic at one node after another, each from where it is
 * told to start: an active-set method inside the method of multipliers. However it ends, {@link
 * #dual} holds a true bound at the last point.
 */
final class Relaxation {
  /** How well to solve: the residual of the rows, and the slack as a share of the objective. */
  enum Accuracy {
    BOUND(1e-4, 1e-4),
    CLOSE(1e-7, 1e-7),
    FULL(1e-11, 1e-11);

    private final double residual;
    private final double slack;

    Accuracy(double residual, double slack) {
      this.residual = residual;
      this.slack = slack;
    }
  }

  private static final double STIFFNESS = 1e5;
  private static final double COUNT_STIFFNESS = 1e-2;
  private static final int MOST_ROUNDS = 30;

  final Point point;
  final CountPrice count;
  final DualBound dual;

  private final Legs legs;
  private final Columns matrix;
  private final Effort effort;
  private final RowPrices rows;
  private final Descent descent;
  private final int[] entering;
  private final double[] gains;
  private double stiffness;

  Relaxation(Legs legs, Columns matrix, Effort effort) {
    this.legs = legs;
    this.matrix = matrix;
    this.effort = effort;
    point = new Point(legs, matrix, effort);
    rows = new RowPrices(legs.rows);
    count = new CountPrice(legs, point);
    dual = new DualBound(legs, point, rows, count);
    descent = new Descent(legs, point, rows, count, effort);
    entering = new int[Math.min(legs.size, 32)];
    gains = new double[entering.length];
  }

  void startFrom(WarmStart start) {
    point.moveTo(start);
    System.arraycopy(start.rowPrices(), 0, rows.price, 0, rows.price.length);
    count.anchorAt(start.countPrice(), 1);
  }

  WarmStart snapshot() {
    int[] support = Arrays.copyOf(point.support, point.supportSize);
    double[] sizes = new double[support.length];
    for (int k = 0; k < sizes.length; k++) {
      sizes[k] = point.x[support[k]];
    }
    return new WarmStart(support, sizes, rows.price.clone(), count.price());
  }

  /** Returns a lower bound on the objective at the node; it stops as soon as that is the cutoff. */
  double solve(
      Choices choices, Split split, Quadratic objective, double cutoff, Accuracy accuracy) {
    point.split = split;
    point.objective = objective;
    point.obey(choices);
    descent.restart();
    point.measure();
    fitStiffness();
    rows.setStiffness(stiffness);
    double countStiffness = COUNT_STIFFNESS * stiffness;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      rows.anchor();
      count.anchorAt(count.price(), countStiffness);
      minimise(cutoff, accuracy);
      if (dual.value >= cutoff || effort.isExhausted()) {
        break;
      }
      boolean countSettled = count.residual() <= 10 * accuracy.residual;
      countStiffness *= countSettled || round == 0 ? 1 : 30;
      if (rows.settle(point, accuracy.residual) && countSettled) {
        if (!fitStiffness()) {
          break;
        }
        rows.setStiffness(stiffness);
      }
    }
    return dual.value;
  }

  /** Keeps the stiffness in proportion to the objective, and returns whether it changed. */
  private boolean fitStiffness() {
    double wanted = STIFFNESS * point.scale();
    if (stiffness < 10 * wanted && stiffness > wanted / 10) {
      return false;
    }
    stiffness = wanted;
    return true;
  }

  private void minimise(double cutoff, Accuracy accuracy) {
    rows.measure(point);
    count.update();
    int idle = 0;
    double lastSlack = Double.POSITIVE_INFINITY;
    for (int stepsLeft = 200 + 10 * point.choices.aliveCount(); ; ) {
      boolean settled = false;
      while (!settled && stepsLeft-- > 0 && !effort.isExhausted()) {
        settled = descent.step();
      }
      evaluate();
      double scale = point.scale();
      double enough =
          Math.max(
              Accuracy.FULL.slack * scale,
              Math.min(accuracy.slack * scale, 0.02 * (cutoff - dual.value)));
      if (!settled || dual.value >= cutoff || dual.slack <= enough) {
        return;
      }
      boolean released = releaseLegs(Accuracy.FULL.slack * scale + 1e-15 * rows.stiffness[0]);
      idle = released || dual.slack < 0.5 * lastSlack ? 0 : idle + 1;
      lastSlack = Math.min(lastSlack, dual.slack);
      if (idle == 4) {
        return;
      }
    }
  }

  private void evaluate() {
    descent.tidy();
    point.measure();
    rows.measure(point);
    count.update();
    dual.evaluate();
    effort.spend(4L * legs.size + 40L * point.choices.aliveCount());
  }

  /** Releases the few resting legs along which the objective falls fastest. */
  private boolean releaseLegs(double leastGain) {
    int wanted = Math.min(entering.length, 3 + point.supportSize / 4);
    boolean mayGrow = point.supportSize < Point.LARGEST_SUPPORT;
    int found = 0;
    for (int j = 0; j < legs.size; j++) {
      if (point.choices.isOut(j) || descent.moves(j)) {
        continue;
      }
      boolean restsAtZero = point.x[j] == 0;
      if (restsAtZero && (!mayGrow || (point.choices.isFree(j) && dual.heldCost[j] > 0))) {
        continue;
      }
      double gain = Math.max(gainUpwards(j), gainDownwards(j));
      if (gain > leastGain && (found < wanted || gain > gains[found - 1])) {
        found = Math.min(found + 1, wanted);
        int at = found - 1;
        for (; at > 0 && gains[at - 1] < gain; at--) {
          gains[at] = gains[at - 1];
          entering[at] = entering[at - 1];
        }
        gains[at] = gain;
        entering[at] = j;
      }
    }
    matrix.prepare(entering, found, effort);
    for (int k = 0; k < found && !effort.isExhausted(); k++) {
      descent.release(entering[k], gainUpwards(entering[k]) == gains[k]);
    }
    return found > 0;
  }

  private double gainUpwards(int leg) {
    double x = point.x[leg];
    if (x >= point.most[leg]) {
      return 0;
    }
    return -slope(leg, x < bend(leg), x >= legs.before[leg]);
  }

  private double gainDownwards(int leg) {
    double x = point.x[leg];
    if (x <= (point.choices.isIn(leg) ? legs.least[leg] : 0)) {
      return 0;
    }
    return slope(leg, x <= bend(leg), x > legs.before[leg]);
  }

  private double bend(int leg) {
    return point.choices.isFree(leg) ? count.bend(leg) : 0;
  }

  private double slope(int leg, boolean onRay, boolean buying) {
    double own = onRay ? count.raySlope(leg, bend(leg)) : point.wholeSlope(leg);
    return dual.reducedCost[leg] + own + (buying ? dual.tradePrice : -dual.tradePrice);
  }
}
