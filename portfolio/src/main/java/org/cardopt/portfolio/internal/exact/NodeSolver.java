package org.cardopt.portfolio.internal.exact;

import java.util.Deque;
import org.cardopt.portfolio.internal.exact.Relaxation.Accuracy;
import org.cardopt.portfolio.internal.limits.Row;
import org.cardopt.portfolio.internal.search.PinnedSearch;
import org.jspecify.annotations.Nullable;

/** Bounds a node, tightens it while that pays, and closes it or branches. Each thread has one. */
final class NodeSolver {
  /** A smaller size is taken for 0 when the point is read as a portfolio. */
  private static final double NEGLIGIBLE = 1e-5;

  private static final double FEASIBLE = 1e-10;

  private final Legs legs;
  private final Tree tree;
  private final Effort effort;
  private final Bounder bounder;
  private final Bounder polisher;
  private final SplitSchedule splits;
  private final Branching branching;

  /** Null where the legs state every limit. */
  private final @Nullable Finisher finisher;

  /** The least bound of all that this has closed. */
  private double closedBound = Double.POSITIVE_INFINITY;

  NodeSolver(
      Legs legs,
      Columns covariance,
      Moments moments,
      Tree tree,
      @Nullable PinnedSearch pinned,
      Effort effort) {
    this.legs = legs;
    this.tree = tree;
    this.effort = effort;
    bounder = new Bounder(legs, covariance, moments, effort);
    polisher = new Bounder(legs, covariance, moments, effort);
    splits = new SplitSchedule(legs, covariance, bounder, effort);
    branching = new Branching(legs, bounder);
    finisher = pinned == null ? null : new Finisher(legs, tree, pinned, effort);
  }

  double closedBound() {
    return closedBound;
  }

  /** Pushes what stays open of the node: its children, or itself if the work was cut short. */
  void solve(Node node, Deque<Node> open) {
    splits.enter(node);
    bounder.relaxation.startFrom(node.start);
    while (node.choices.propagate()) {
      Incumbent best = tree.best();
      bound(node, best);
      if (node.bound >= best.target()) {
        close(node.bound);
        return;
      }
      if (effort.isExhausted()) {
        open.push(node);
        return;
      }
      Choices portfolio = branching.decided(NEGLIGIBLE);
      if (portfolio != null) {
        polish(portfolio);
        if (tree.best().value() < best.value()) {
          continue;
        }
        if (bounder.cutOfBand().isEmpty() && isSettled(node, best)) {
          return;
        }
      }
      if (fixLegs(node.choices)) {
        continue;
      }
      limitSizes(node.choices, best);
      if (portfolio == null && splits.improve(node, best)) {
        continue;
      }
      node.start = bounder.relaxation.snapshot();
      branching.branch(node, open);
      return;
    }
  }

  private void bound(Node node, Incumbent best) {
    long before = effort.spent();
    Split split = node.split;
    if (split != null && node.choices.freeCount() > 0) {
      node.bound = Math.max(node.bound, bounder.perspective(node, split, best));
      // The squared inequality has a second branch, which holds no better portfolio but hides the
      // proof.
      if (Yardstick.meanSquare(legs) > 0 && best.target() + bounder.netReturn() <= 0) {
        node.split = null;
        node.postponeSplit(0);
      }
    } else {
      node.split = null;
    }
    if (node.split == null && node.bound < best.target()) {
      node.bound =
          Math.max(node.bound, bounder.convex(node.choices, best, node.deviation, Accuracy.BOUND));
    }
    node.deviation = bounder.deviation();
    node.workSinceSplit += effort.spent() - before;
  }

  /** Closes a node whose relaxation is a portfolio, if it still is one when solved in full. */
  private boolean isSettled(Node node, Incumbent best) {
    node.bound =
        Math.max(node.bound, bounder.convex(node.choices, best, node.deviation, Accuracy.FULL));
    Choices portfolio = branching.decided(0);
    if (node.bound < best.target() && (portfolio == null || effort.isExhausted())) {
      return false;
    }
    if (node.bound < best.target() && finisher != null) {
      if (node.choices.freeCount() > 0) {
        return false;
      }
      node.bound = Math.max(node.bound, finisher.settle(node.choices));
      if (effort.isExhausted()) {
        return false;
      }
    } else if (portfolio != null && node.bound < best.target()) {
      polish(portfolio);
    }
    close(node.bound);
    return true;
  }

  /** Solves the convex problem on the held legs, and offers its answer. */
  private void polish(Choices portfolio) {
    if (finisher != null) {
      finisher.offerPortfolio(portfolio);
      return;
    }
    polisher.relaxation.startFrom(bounder.relaxation.snapshot());
    polisher.convex(portfolio, tree.best(), bounder.deviation(), Accuracy.FULL);
    if (!effort.isExhausted() && meetsRows()) {
      tree.offer(legs.weights(polisher.relaxation.point.x));
    }
  }

  private boolean meetsRows() {
    Point point = polisher.relaxation.point;
    for (Row row : legs.rows) {
      double value = point.dot(row.linear()) + row.trade() * point.turnover;
      if (!(value >= row.lower() - FEASIBLE && value <= row.upper() + FEASIBLE)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Decides each leg of which one choice closes the node. Returns whether the point has to move.
   */
  private boolean fixLegs(Choices choices) {
    DualBound dual = bounder.relaxation.dual;
    double[] x = bounder.relaxation.point.x;
    double shortfall = bounder.shortfall();
    double leastRise = Double.POSITIVE_INFINITY;
    boolean moves = false;
    for (int j = 0; j < legs.size; j++) {
      if (!choices.isFree(j)) {
        continue;
      }
      double ifHeld = dual.riseIfHeld(j);
      double ifRuledOut = dual.riseIfRuledOut(j);
      if (ifHeld >= shortfall) {
        choices.ruleOut(j);
        leastRise = Math.min(leastRise, ifHeld);
        moves |= x[j] > 0;
      } else if (ifRuledOut >= shortfall) {
        choices.hold(j);
        leastRise = Math.min(leastRise, ifRuledOut);
        moves = true;
      }
    }
    if (leastRise == Double.POSITIVE_INFINITY) {
      return false;
    }
    close(bounder.riskAfter(leastRise));
    int free = choices.freeCount();
    return moves || !choices.propagate() || choices.freeCount() < free;
  }

  /** Cuts each free leg's range where its own cost closes the node. */
  private void limitSizes(Choices choices, Incumbent best) {
    Point point = bounder.relaxation.point;
    double shortfall = bounder.shortfall();
    double[] most = point.most.clone();
    for (int j = 0; j < legs.size; j++) {
      if (choices.isFree(j)) {
        most[j] = bounder.relaxation.dual.largestSize(j, shortfall);
      }
    }
    choices.limitSizes(most);
    point.most = most;
    close(best.target());
  }

  void close(double bound) {
    closedBound = Math.min(closedBound, bound);
  }
}
