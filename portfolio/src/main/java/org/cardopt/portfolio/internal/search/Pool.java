package org.cardopt.portfolio.internal.search;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Picks the few hundred assets of a large market that are worth walking among: those held so far,
 * and those whose best swap with the current portfolio costs least. Ranking the whole market takes
 * only the columns of Q of the assets held, so the work grows in line with the market.
 */
final class Pool {
  private static final int NEWCOMERS = 300;

  /** Each group keeps some members in the pool, however poorly they rank, for its limits' sake. */
  private static final int NEWCOMERS_A_GROUP = 10;

  private final SearchSpace space;
  private final Entries entries;
  private final SwapModel model;
  private final BitSet veterans = new BitSet();

  Pool(SearchSpace space) {
    this.space = space;
    entries = new Entries(space);
    model = new SwapModel(space.problem, entries);
    keep(space.problem.holdings);
  }

  /** Keeps the assets that have a weight in every later pool. */
  void keep(double[] weights) {
    IntStream.range(0, weights.length).filter(i -> weights[i] != 0).forEach(veterans::set);
  }

  /** Returns the pool around the candidate, in ascending order. */
  int[] around(Candidate candidate) {
    int[] held =
        IntStream.range(0, space.problem.assets)
            .filter(i -> candidate.selection.stance(i) != Stances.OUT)
            .toArray();
    Arrays.stream(held).forEach(veterans::set);
    space.problem.prefetch(held);
    double[] scores = bestScores(candidate);
    BitSet pool = (BitSet) veterans.clone();
    for (int rule = 0; rule < space.rules.min.length; rule++) {
      Shortlist best = new Shortlist(rule == 0 ? NEWCOMERS : NEWCOMERS_A_GROUP);
      best.clear(Double.POSITIVE_INFINITY);
      for (int asset : space.rules.members(rule)) {
        best.offer(veterans.get(asset) ? Double.POSITIVE_INFINITY : scores[asset], asset);
      }
      Arrays.stream(best.toIntArray()).forEach(pool::set);
    }
    return pool.stream().toArray();
  }

  /** Scores each asset by the second-order cost of taking over some held asset's weight. */
  private double[] bestScores(Candidate candidate) {
    Support support = new Support(space.problem);
    space.load(support, candidate.selection, candidate.weights);
    new ActiveSet().solve(support);
    double[] scores = new double[space.problem.assets];
    Arrays.fill(scores, Double.MAX_VALUE);
    for (boolean adjusting : new boolean[] {true, false}) {
      model.build(support, candidate.selection, adjusting);
      for (int index = space.problem.rows; index < support.size(); index++) {
        model.leave(support, index, 0);
        for (int entry = 0; entry < entries.size; entry++) {
          scores[entries.asset[entry]] = Math.min(scores[entries.asset[entry]], model.score(entry));
        }
      }
    }
    return scores;
  }
}
