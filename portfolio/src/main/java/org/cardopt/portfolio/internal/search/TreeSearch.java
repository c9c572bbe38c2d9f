package org.cardopt.portfolio.internal.search;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.cardopt.backend.SolveClock;
import org.cardopt.backend.Termination;
import org.cardopt.portfolio.internal.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * A depth-first branch and bound over the stances, on the plain convex bound and the arithmetic of
 * the counts. It takes every linear limit. Its bound is too weak for large problems, so it serves
 * to settle small ones, to prove limits impossible, and to finish what the perspective search
 * cannot state.
 */
final class TreeSearch {
  private static final int NODES_A_REPORT = 256;

  /** The stances still open, and the bound of the parent. */
  private static final class Node {
    final byte[] masks;
    final double bound;

    Node(byte[] masks, double bound) {
      this.masks = masks;
      this.bound = bound;
    }
  }

  private final SearchSpace space;
  private final SolveClock clock;
  private final ConvexRelaxation relaxation;
  private final Deque<Node> open = new ArrayDeque<>();
  private final double[] weights;
  private final double gapFloor;
  private double gap;
  private double @Nullable [] best;
  private double bestValue = Double.POSITIVE_INFINITY;
  private double closedBound = Double.POSITIVE_INFINITY;
  private long nodes;

  TreeSearch(SearchSpace space, SolveClock clock) {
    this(space, space.stances.allAllowed(), clock);
  }

  /** Searches only the stances of the masks. */
  TreeSearch(SearchSpace space, byte[] masks, SolveClock clock) {
    this.space = space;
    this.clock = clock;
    relaxation = new ConvexRelaxation(space);
    weights = new double[space.problem.assets];
    gapFloor = space.mandate.gapFloor();
    open.push(new Node(masks, Double.NEGATIVE_INFINITY));
  }

  /** Looks for the optimum, until the gap is met or the nodes or the time run out. */
  Outcome optimise(double @Nullable [] incumbent, double gap, long nodeLimit) {
    return optimise(incumbent, gap, () -> nodes >= nodeLimit);
  }

  Outcome optimise(double @Nullable [] incumbent, double gap, BooleanSupplier spent) {
    this.gap = gap;
    if (incumbent != null) {
      offer(incumbent);
    }
    return run(spent, true);
  }

  /** Looks for any feasible weights, or a proof that there are none, within the given work. */
  Outcome decide(long workLimit) {
    return run(() -> best != null || work() > workLimit, false);
  }

  long work() {
    return relaxation.work() + 100L * nodes * weights.length;
  }

  private Outcome run(BooleanSupplier spent, boolean optimising) {
    while (!open.isEmpty()) {
      Optional<Termination> stop = clock.stopReason();
      if (stop.isPresent() || spent.getAsBoolean()) {
        return new Outcome(best, bound(), stop.orElse(Termination.NODE_LIMIT), nodes);
      }
      explore(open.pop(), optimising);
      if (optimising && nodes % NODES_A_REPORT == 0) {
        clock.report(nodes, bestValue, bound());
      }
    }
    if (bound() == Double.POSITIVE_INFINITY) {
      return Outcome.infeasible(nodes);
    }
    // A leaf that was neither feasible nor refuted keeps its bound, so the caller sees the true
    // gap.
    return new Outcome(
        best,
        bound(),
        closedBound >= cutoff() ? Termination.OPTIMAL : Termination.NUMERICAL_FAILURE,
        nodes);
  }

  private double bound() {
    return Math.min(
        Math.min(bestValue, closedBound),
        open.stream().mapToDouble(node -> node.bound).min().orElse(Double.POSITIVE_INFINITY));
  }

  private double cutoff() {
    return best == null
        ? Double.POSITIVE_INFINITY
        : bestValue - 0.999 * gap * Math.max(Math.abs(bestValue), gapFloor);
  }

  private void explore(Node node, boolean optimising) {
    if (node.bound >= cutoff()) {
      closedBound = Math.min(closedBound, node.bound);
      return;
    }
    nodes++;
    if (!space.rules.propagate(node.masks)) {
      return;
    }
    boolean converged =
        relaxation.solve(
            node.masks,
            () ->
                relaxation.bound >= cutoff()
                    || clock.stopReason().isPresent()
                    || (!optimising && relaxation.support.isFeasible()));
    double bound = Math.max(node.bound, relaxation.bound);
    if (optimising && !converged && bound < cutoff()) {
      open.push(new Node(node.masks, bound));
    } else if (bound >= cutoff() || !branch(node.masks, bound)) {
      closedBound = Math.min(closedBound, bound);
    }
  }

  /**
   * Splits the node where its relaxed weights break a discrete limit; or offers them and returns
   * false.
   */
  private boolean branch(byte[] masks, double bound) {
    relaxation.support.writeWeights(weights);
    Selection selection = new Selection(space.rules);
    int inGap = -1;
    for (int asset = 0; asset < masks.length; asset++) {
      int stance = space.stances.at(asset, masks[asset], weights[asset]);
      if (stance == 0) {
        inGap = inGap < 0 || Math.abs(weights[asset]) > Math.abs(weights[inGap]) ? asset : inGap;
        stance = Integer.highestOneBit(masks[asset]);
      }
      selection.set(asset, stance);
    }
    for (int rule = 0; rule < space.rules.min.length; rule++) {
      int asset = mostDecided(rule, selection, masks);
      if (asset >= 0) {
        split(masks, asset, space.rules.counted(rule, asset), bound);
        return true;
      }
    }
    if (inGap >= 0) {
      int positive = Stances.LONG | (space.problem.holdings[inGap] > 0 ? Stances.KEEP : 0);
      int first =
          (masks[inGap] & Stances.OUT) != 0
              ? Stances.HELD
              : (weights[inGap] > 0 ? positive : ~positive);
      split(masks, inGap, first, bound);
      return true;
    }
    double[] solution = space.bestWeights(selection, weights);
    if (solution != null) {
      offer(solution);
    }
    return false;
  }

  /**
   * If the rule is broken, returns the open member on its wrong side that is farthest from
   * crossing; else −1.
   */
  private int mostDecided(int rule, Selection selection, byte[] masks) {
    boolean tooMany = selection.count(rule) > space.rules.max[rule];
    if (!tooMany && selection.count(rule) >= space.rules.min[rule]) {
      return -1;
    }
    int choice = -1;
    double farthest = -1;
    for (int asset : space.rules.members(rule)) {
      int counted = masks[asset] & space.rules.counted(rule, asset);
      int spared = masks[asset] & ~counted;
      if (counted != 0 && spared != 0 && ((selection.stance(asset) & counted) != 0) == tooMany) {
        double distance = space.stances.distance(asset, spared, weights[asset]);
        if (distance > farthest) {
          farthest = distance;
          choice = asset;
        }
      }
    }
    return choice;
  }

  private void split(byte[] masks, int asset, int first, double bound) {
    byte[] other = masks.clone();
    other[asset] = (byte) (masks[asset] & ~first);
    masks[asset] = (byte) (masks[asset] & first);
    open.push(new Node(other, bound));
    open.push(new Node(masks, bound));
  }

  private void offer(double[] candidate) {
    double value = space.mandate.objective(candidate);
    if (value < bestValue) {
      bestValue = value;
      best = candidate;
    }
  }
}
