package org.cardopt.portfolio.internal.exact;

/**
 * Decides when a node's split is improved. The first split of a branch gets steps until they gain
 * little. Below it, a node gets a few once the work since the last split is a fair share of their
 * cost.
 */
final class SplitSchedule {
  /** A split may cost this many times the work since the last: it serves many paths, not one. */
  private static final double PATIENCE = 5;

  /** In a large tree, where paths share much, splits may always take this share of all work. */
  private static final double LEAST_SHARE = 0.6;

  private static final int LEAST_FIRST_STEPS = 5;
  private static final int MOST_FIRST_STEPS = 30;
  private static final int MOST_LATER_STEPS = 3;

  // Steps go on while one closes this share of what is missing.
  private static final double FIRST_GAIN = 0.02;
  private static final double LATER_GAIN = 0.1;

  private final Legs legs;
  private final Bounder bounder;
  private final Splitter splitter;
  private final Effort effort;

  private long splitWork;

  // Of the node in hand.
  private boolean isFirst;
  private int steps;
  private int freeAtPlan;
  private double lastShortfall;

  SplitSchedule(Legs legs, Columns covariance, Bounder bounder, Effort effort) {
    this.legs = legs;
    this.bounder = bounder;
    this.effort = effort;
    splitter = new Splitter(legs, covariance, bounder.relaxation, effort);
  }

  void enter(Node node) {
    steps = 0;
    isFirst = node.split == null;
  }

  /**
   * Improves the split of the node just bounded if that is likely to pay; returns whether it did.
   */
  boolean improve(Node node, Incumbent best) {
    long before = effort.spent();
    boolean improved = tryToImprove(node, best);
    splitWork += effort.spent() - before;
    return improved;
  }

  private boolean tryToImprove(Node node, Incumbent best) {
    // The quadratic of a risk with a square root is built on the incumbent's value.
    boolean possible =
        node.maySplit(bounder.shortfall()) && (best.exists() || legs.mandate.risk().isVariance());
    if (!possible || (steps > 0 && hasLevelledOff()) || !prepare(node)) {
      return false;
    }
    lastShortfall = bounder.shortfall();
    node.workSinceSplit = 0;
    steps++;
    return node.split == null ? splitAfresh(node) : step(node, best);
  }

  private boolean hasLevelledOff() {
    double gain = Math.abs(lastShortfall / bounder.shortfall() - 1);
    if (isFirst) {
      return steps >= MOST_FIRST_STEPS || (steps > LEAST_FIRST_STEPS && gain < FIRST_GAIN);
    }
    return steps >= MOST_LATER_STEPS || gain < LATER_GAIN;
  }

  private boolean prepare(Node node) {
    int free = node.choices.freeCount();
    // While the bound still rises fast, so does what the far legs can lend.
    boolean planIsStale = steps == 0 || free < 0.85 * freeAtPlan || (isFirst && steps % 2 == 1);
    if (!planIsStale) {
      return effort.affords(splitter.stepWork());
    }
    if (!splitter.plan()) {
      return false;
    }
    long work = splitter.beginWork() + splitter.stepWork();
    if (!effort.affords(work) || (steps == 0 && !isDue(node, work))) {
      return false;
    }
    freeAtPlan = free;
    if (!splitter.begin()) {
      node.postponeSplit(bounder.shortfall());
      return false;
    }
    return true;
  }

  private boolean isDue(Node node, long work) {
    return node.isRoot
        || work <= PATIENCE * node.workSinceSplit
        || splitWork + work <= LEAST_SHARE * effort.spent();
  }

  private boolean splitAfresh(Node node) {
    node.split = splitter.firstSplit();
    if (node.split == null) {
      node.postponeSplit(bounder.shortfall());
      return false;
    }
    // The split makes the point sparse, and legs leave the support one step at a time.
    if (bounder.relaxation.point.supportSize > 3 * node.start.support().length) {
      bounder.relaxation.startFrom(node.start);
    }
    return true;
  }

  private boolean step(Node node, Incumbent best) {
    // The least so far: a poor step must not raise the barrier, and so make the next one poorer.
    node.leastShortfall = Math.min(node.leastShortfall, bounder.shortfall());
    Split split =
        splitter.improve(
            best.exists() ? node.leastShortfall : 0.1 * bounder.relaxation.point.scale());
    if (split == null) {
      return false;
    }
    node.split = split;
    return true;
  }
}
