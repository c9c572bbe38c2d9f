package org.cardopt.portfolio.internal.exact;

import java.util.stream.IntStream;
import org.cardopt.portfolio.internal.Outcome;
import org.cardopt.portfolio.internal.search.PinnedSearch;

/**
 * Solves a full choice of legs under all limits. It is needed with a cap on trades, since no {@link
 * Coordinates} state both that and κ. Each thread has one.
 */
final class Finisher {
  private static final long NODES_FOR_A_PORTFOLIO = 50;
  private static final long WORK_A_NODE_AND_ASSET = 500;

  private final Legs legs;
  private final Tree tree;
  private final PinnedSearch search;
  private final Effort effort;

  // Of the search in hand.
  private long nodesLeft;
  private long workCharged;

  Finisher(Legs legs, Tree tree, PinnedSearch search, Effort effort) {
    this.legs = legs;
    this.tree = tree;
    this.search = search;
    this.effort = effort;
  }

  /** Offers the tree the best portfolio that a short search finds on the held legs. */
  void offerPortfolio(Choices choices) {
    solve(choices, NODES_FOR_A_PORTFOLIO);
  }

  /** Returns a bound on the portfolios of the held legs, and offers the tree the best of them. */
  double settle(Choices choices) {
    return solve(choices, Long.MAX_VALUE);
  }

  private double solve(Choices choices, long nodes) {
    nodesLeft = nodes;
    workCharged = 0;
    int[] movable =
        IntStream.range(0, legs.asset.length)
            .filter(choices::isIn)
            .map(j -> legs.asset[j])
            .toArray();
    Outcome outcome =
        search.optimise(legs.coordinates.origin(), movable, tree.best().weights(), this::isSpent);
    double[] weights = outcome.weights();
    if (weights != null) {
      tree.offer(weights);
    }
    return outcome.bound();
  }

  private boolean isSpent(long work) {
    effort.spend(work - workCharged + WORK_A_NODE_AND_ASSET * legs.mandate.size());
    workCharged = work;
    return nodesLeft-- == 0 || effort.isExhausted();
  }
}
