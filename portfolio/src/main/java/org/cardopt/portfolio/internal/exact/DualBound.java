package org.cardopt.portfolio.internal.exact;

import java.util.Arrays;
import org.cardopt.portfolio.internal.limits.Count;

/**
 * The Lagrangian bound at a point y and any prices. Since R is semidefinite, {@code xᵀRx ≥ 2yᵀRx −
 * yᵀRy}; with the rows and κ priced, what is left separates by leg, and each leg's part is
 * minimised exactly. Nothing here needs y to be optimal, or even feasible.
 */
final class DualBound {
  /** The round-off allowed for, as a share of the size of the terms. */
  private static final double ROUND_OFF = 4e-15;

  /** For each leg, the coefficient of x in its part. */
  final double[] reducedCost;

  /** For each free leg, the least of its part if it is held; at 0 its part is 0. */
  final double[] heldCost;

  double value = Double.NEGATIVE_INFINITY;

  /** How far the point is from minimising the Lagrangian. */
  double slack;

  double tradePrice;

  private final Legs legs;
  private final Point point;
  private final RowPrices rows;
  private final CountPrice count;
  private final double[] scratch;

  DualBound(Legs legs, Point point, RowPrices rows, CountPrice count) {
    this.legs = legs;
    this.point = point;
    this.rows = rows;
    this.count = count;
    reducedCost = new double[legs.size];
    heldCost = new double[legs.size];
    scratch = new double[legs.size];
  }

  void evaluate() {
    System.arraycopy(point.gradient, 0, reducedCost, 0, legs.size);
    for (int r = 0; r < legs.rows.length; r++) {
      if (rows.price[r] != 0) {
        Dense.addRow(reducedCost, rows.price[r], legs.rows[r].linear(), 0, legs.size);
      }
    }
    tradePrice = point.objective.trade() + rows.tradePrice();
    double price = count.price();
    double parts = 0;
    slack = 0;
    for (int j = 0; j < legs.size; j++) {
      if (point.choices.isOut(j)) {
        continue;
      }
      double part = leastPart(j, point.split.diagonal[j], reducedCost[j]);
      if (point.choices.isFree(j)) {
        heldCost[j] = part + price;
        part = heldCost[j] > 0 ? 0 : heldCost[j];
      }
      parts += part;
      slack += point.x[j] > 0 ? Math.max(0, relaxedPart(j) - part) : -part;
    }
    double spread = point.dot(legs.deviation);
    double offPlane = rows.budgetError();
    double countTerm = price * (price > 0 ? point.choices.room() : point.choices.need());
    double magnitude =
        Math.abs(parts)
            + Math.abs(countTerm)
            + spread * spread
            + Math.abs(point.objective.constant())
            + (rows.magnitude() + tradePrice) * (legs.mostGross + legs.heldBefore);
    value =
        point.objective.constant()
            - point.remainder
            + parts
            - countTerm
            - rows.pricedLimits()
            + tradePrice * legs.heldBefore
            - point.split.planeWeight * offPlane * offPlane
            - point.split.allowance
            - ROUND_OFF * magnitude;
    if (Double.isNaN(value)) {
      value = Double.NEGATIVE_INFINITY;
    }
  }

  /** Gives each group count in turn the price that raises the bound most, all else being fixed. */
  void priceGroups() {
    for (Count group : legs.counts) {
      int in = 0;
      int free = 0;
      int wanted = 0;
      for (int j : group.members()) {
        in += point.choices.isIn(j) ? 1 : 0;
        if (point.choices.isFree(j)) {
          scratch[free++] = heldCost[j];
          wanted += heldCost[j] < 0 ? 1 : 0;
        }
      }
      int allowed = Math.max(group.min() - in, Math.min(group.max() - in, wanted));
      if (allowed != wanted && allowed >= 0 && allowed <= free) {
        Arrays.sort(scratch, 0, free);
        charge(group, -scratch[allowed < wanted ? allowed : allowed - 1], allowed);
      }
    }
  }

  private void charge(Count group, double price, int allowed) {
    value -= price * allowed;
    for (int j : group.members()) {
      if (point.choices.isFree(j)) {
        value += Math.min(0, heldCost[j] + price) - Math.min(0, heldCost[j]);
        heldCost[j] += price;
      }
    }
  }

  /** Returns how much the bound rises, at least, if a free leg is held. */
  double riseIfHeld(int leg) {
    double spare = point.split.spare[leg];
    double y = point.x[leg];
    double part =
        leastPart(leg, point.split.diagonal[leg] + spare, reducedCost[leg] - 2 * spare * y);
    double pull =
        part + spare * y * y - leastPart(leg, point.split.diagonal[leg], reducedCost[leg]);
    return pull + Math.max(0, heldCost[leg]);
  }

  /** Returns how much the bound rises, at least, if a free leg is ruled out. */
  double riseIfRuledOut(int leg) {
    return point.split.spare[leg] * point.x[leg] * point.x[leg] - Math.min(0, heldCost[leg]);
  }

  /** Returns a size above which a free leg alone raises the bound by the shortfall. */
  double largestSize(int leg, double shortfall) {
    double spare = point.split.spare[leg];
    double y = point.x[leg];
    double d = point.split.diagonal[leg];
    double most = point.most[leg];
    double a = Math.max(0, d + spare);
    double b = reducedCost[leg] + tradePrice - 2 * spare * y + Math.min(0, d + spare) * most;
    double room =
        shortfall
            + leastPart(leg, d, reducedCost[leg])
            - Math.max(0, heldCost[leg])
            - spare * y * y;
    double root = Math.sqrt(b * b + 4 * a * room);
    double size = 1.001 * (b > 0 ? 2 * room / (b + root) : (root - b) / (2 * a));
    return legs.before[leg] == 0 && size < most
        ? Math.min(most, Math.max(size, legs.least[leg] + 1e-4))
        : most;
  }

  private double leastPart(int leg, double square, double linear) {
    double x = bestSize(leg, square, linear);
    return (square * x + linear) * x + tradeCost(leg, x);
  }

  private double bestSize(int leg, double square, double linear) {
    if (square < 0) {
      // Only a leg that was not held before gets a negative share, so its part is concave.
      return square * (legs.least[leg] + point.most[leg]) + linear + tradePrice < 0
          ? point.most[leg]
          : legs.least[leg];
    }
    double x = stationary(square, linear + tradePrice);
    double before = legs.before[leg];
    if (before > 0 && x < before) {
      x = Math.min(before, stationary(square, linear - tradePrice));
    }
    return x < legs.least[leg] ? legs.least[leg] : x > point.most[leg] ? point.most[leg] : x;
  }

  private static double stationary(double square, double linear) {
    return linear >= 0 ? 0 : -linear / (2 * square);
  }

  private double tradeCost(int leg, double x) {
    return tradePrice * (Math.abs(x - legs.before[leg]) - legs.before[leg]);
  }

  private double relaxedPart(int leg) {
    double x = point.x[leg];
    double own = point.wholeCost(leg);
    if (point.choices.isFree(leg)) {
      double bend = count.bend(leg);
      own = x < bend ? count.raySlope(leg, bend) * x : own + count.price();
    }
    return own + reducedCost[leg] * x + tradeCost(leg, x);
  }
}
