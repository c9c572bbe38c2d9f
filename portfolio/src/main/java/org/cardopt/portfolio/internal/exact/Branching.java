package org.cardopt.portfolio.internal.exact;

import java.util.Deque;
import java.util.List;
import java.util.OptionalDouble;
import org.cardopt.portfolio.internal.limits.Count;
import org.jspecify.annotations.Nullable;

/** Reads a relaxation's last point: whether it is a portfolio, and if not, which leg to decide. */
final class Branching {
  private static final int NONE = -1;
  static final double TAKEN_BY_BUY_INS = 0.7;
  private static final double LEAST_FRACTION = 0.05;

  private final Legs legs;
  private final Relaxation relaxation;
  private final Point point;
  private final Bounder bounder;

  Branching(Legs legs, Bounder bounder) {
    this.legs = legs;
    this.bounder = bounder;
    relaxation = bounder.relaxation;
    point = relaxation.point;
  }

  /** Returns the choices that the point makes, if it keeps the counts and the buy-ins. */
  @Nullable Choices decided(double tolerance) {
    int held = 0;
    for (int k = 0; k < point.supportSize; k++) {
      int j = point.support[k];
      if (point.choices.isFree(j) && point.x[j] > tolerance) {
        if (point.x[j] < legs.least[j] - tolerance || ++held > point.choices.room()) {
          return null;
        }
      }
    }
    var choices = new Choices(point.choices);
    for (int j = 0; j < legs.size; j++) {
      if (choices.isFree(j) && point.x[j] > tolerance) {
        choices.hold(j);
      } else if (choices.isFree(j)) {
        choices.ruleOut(j);
      } else if (choices.isOut(j) && point.x[j] > tolerance) {
        return null;
      }
    }
    return choices.propagate() ? choices : null;
  }

  /** Pushes the node's children, last the one to solve first; or the node if it has no free leg. */
  void branch(Node node, Deque<Node> open) {
    if (!branchOnBand(node, open) && !branchOnCount(node, open)) {
      branchOnLeg(node, open);
    }
  }

  private boolean branchOnBand(Node node, Deque<Node> open) {
    OptionalDouble cut = bounder.cutOfBand();
    if (cut.isEmpty()) {
      return false;
    }
    for (Band band :
        List.of(
            new Band(cut.getAsDouble(), node.band.high()),
            new Band(node.band.low(), cut.getAsDouble()))) {
      Node child = node.child(node.bound);
      child.band = band;
      open.push(child);
    }
    return true;
  }

  /**
   * Where buy-ins take up most of the budget, they set the number of holdings, and the relaxation
   * gains much by making that number fractional.
   */
  private boolean branchOnCount(Node node, Deque<Node> open) {
    if (!legs.buyInsMayFillBudget || relaxation.count.price() != 0) {
      return false;
    }
    double held = relaxation.count.mostHeld();
    int fewer = (int) held;
    double taken = 0;
    for (int k = 0; k < point.supportSize; k++) {
      taken += Math.min(point.x[point.support[k]], legs.least[point.support[k]]);
    }
    if (taken < TAKEN_BY_BUY_INS
        || Math.abs(held - Math.rint(held)) < LEAST_FRACTION
        || fewer >= node.choices.room()
        || fewer < node.choices.need()) {
      return false;
    }
    Node more = node.child(node.bound);
    more.choices.raiseNeed(fewer + 1);
    open.push(more);
    Node less = node.child(node.bound);
    less.choices.limitRoom(fewer);
    open.push(less);
    return true;
  }

  private void branchOnLeg(Node node, Deque<Node> open) {
    int leg = choose();
    for (int j = 0; leg == NONE && j < legs.size; j++) {
      leg = node.choices.isFree(j) ? j : NONE;
    }
    if (leg == NONE) {
      open.push(node);
      return;
    }
    Node without = node.child(bounder.riskAfter(relaxation.dual.riseIfRuledOut(leg)));
    without.choices.ruleOut(leg);
    open.push(without);
    Node with = node.child(bounder.riskAfter(relaxation.dual.riseIfHeld(leg)));
    with.choices.hold(leg);
    open.push(with);
  }

  private int choose() {
    int ofGroup = ofBrokenCount();
    if (ofGroup != NONE) {
      return ofGroup;
    }
    int chosen = NONE;
    double highest = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < point.supportSize; k++) {
      int j = point.support[k];
      if (point.choices.isFree(j) && score(j) > highest) {
        highest = score(j);
        chosen = j;
      }
    }
    return chosen;
  }

  private double score(int leg) {
    double x = point.x[leg];
    double bend = relaxation.count.bend(leg);
    boolean crowded = relaxation.count.price() != 0 || point.supportSize > legs.mostHeld;
    if (!crowded && x >= legs.least[leg]) {
      return -1 / x;
    }
    // A large leg raises the bound when ruled out, and a fractional one when held.
    return x * x * (x < bend ? 1 - x / bend : 0) + 1e-6 * x;
  }

  /** Returns the most wanted free leg of a group with too many or too few held. */
  private int ofBrokenCount() {
    for (Count count : legs.counts) {
      int held = 0;
      int largest = NONE;
      int cheapest = NONE;
      for (int j : count.members()) {
        held += point.choices.isIn(j) || point.x[j] > 0 ? 1 : 0;
        if (!point.choices.isFree(j)) {
          continue;
        }
        if (point.x[j] > 0 && (largest == NONE || point.x[j] > point.x[largest])) {
          largest = j;
        } else if (point.x[j] == 0
            && (cheapest == NONE
                || relaxation.dual.heldCost[j] < relaxation.dual.heldCost[cheapest])) {
          cheapest = j;
        }
      }
      if (held < count.min() && cheapest != NONE) {
        return cheapest;
      }
      if (held > count.max() && largest != NONE && point.supportSize <= legs.mostHeld) {
        return largest;
      }
    }
    return NONE;
  }
}
