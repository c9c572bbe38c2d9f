package org.cardopt.portfolio.internal.exact;

import org.jspecify.annotations.Nullable;

/** An open part of the search, with all that its parent learnt. One thread at a time has it. */
final class Node {
  final Choices choices;
  Band band;
  double bound;
  WarmStart start;

  /** The standard deviation at the start. */
  double deviation;

  /** Null where only the convex bound is to be had. */
  @Nullable Split split;

  /** The work done on the way here since the last split. */
  long workSinceSplit;

  // A split failed above; it is tried again once the legs or the shortfall have come down to these.
  private int legsForRetry = Integer.MAX_VALUE;
  private double shortfallForRetry;

  /** The least by which a split has fallen short of closing this node or one above it. */
  double leastShortfall = Double.POSITIVE_INFINITY;

  boolean isRoot = true;

  Node(Choices choices, Band band, double bound, WarmStart start, double deviation) {
    this.choices = choices;
    this.band = band;
    this.bound = bound;
    this.start = start;
    this.deviation = deviation;
  }

  /** Returns a copy, whose choices the caller narrows. */
  Node child(double childBound) {
    var child = new Node(new Choices(choices), band, Math.max(bound, childBound), start, deviation);
    child.split = split;
    child.workSinceSplit = workSinceSplit;
    child.legsForRetry = legsForRetry;
    child.shortfallForRetry = shortfallForRetry;
    child.leastShortfall = leastShortfall;
    child.isRoot = false;
    return child;
  }

  void postponeSplit(double shortfall) {
    legsForRetry = 4 * choices.aliveCount() / 5;
    shortfallForRetry = shortfall / 3;
  }

  boolean maySplit(double shortfall) {
    return choices.aliveCount() <= legsForRetry || shortfall < shortfallForRetry;
  }

  /** Returns the most memory that this keeps alive, on so many legs. */
  long bytes(int legs) {
    return 300L
        + 9L * legs
        + (split == null ? 0 : 24L * legs)
        + 12L * start.support().length
        + 8L * start.rowPrices().length;
  }
}
