package org.cardopt.portfolio.internal.search;

/**
 * Shortlists the swaps, additions and removals that the counts and the tabu list allow, by their
 * {@link SwapModel}.
 */
final class Neighbourhood {
  /**
   * The model is close to exact on a plain problem. Under limits it is rougher, so more moves get a
   * trial.
   */
  private static final int PLAIN_SHORTLIST = 3;

  private static final int LIMITED_SHORTLIST = 12;

  final Shortlist moves;

  private final SearchSpace space;
  private final Entries entries;
  private final Selection selection;
  private final TabuList tabu;
  private final SwapModel model;
  private final boolean isPlain;
  private int fewestHeld;
  private double recordScore;

  /**
   * A score near those of the last step; starting from it spares the screen most of the entries.
   */
  private double likelyLimit;

  Neighbourhood(SearchSpace space, Entries entries, Selection selection, TabuList tabu) {
    this.space = space;
    this.entries = entries;
    this.selection = selection;
    this.tabu = tabu;
    model = new SwapModel(space.problem, entries);
    isPlain = space.problem.rows == 1 && !space.hasBuyIns && !space.mandate.limitsTrades();
    moves = new Shortlist(isPlain ? PLAIN_SHORTLIST : LIMITED_SHORTLIST);
  }

  long work() {
    return model.work;
  }

  /**
   * Forgets the last step. From now on only additions count while fewer assets than this are held.
   */
  void restart(int fewestHeld) {
    this.fewestHeld = fewestHeld;
    likelyLimit = Double.POSITIVE_INFINITY;
  }

  /** Fills the shortlist. A frozen move is listed only if it promises a merit below the record. */
  void rank(Support from, boolean adjusting, double record) {
    recordScore = (record - from.merit) * from.tau;
    model.build(from, selection, adjusting);
    if (!adjusting) {
      rankBelow(from, Double.POSITIVE_INFINITY);
      return;
    }
    rankBelow(from, likelyLimit);
    if (moves.size() == 0 && likelyLimit < Double.POSITIVE_INFINITY) {
      rankBelow(from, Double.POSITIVE_INFINITY);
    }
    likelyLimit =
        moves.size() == 0
            ? Double.POSITIVE_INFINITY
            : 2 * Math.abs(moves.score(moves.size() - 1)) + 0.01 * from.variance;
  }

  private void rankBelow(Support from, double limit) {
    moves.clear(limit);
    if (space.mandate.limitsTrades() || selection.count(0) < space.rules.max[0]) {
      model.leave(from, -1, 0);
      rankEntries(from, -1, 0);
    }
    if (selection.count(0) >= fewestHeld) {
      for (int index = space.problem.rows; index < from.size(); index++) {
        rankLeaving(from, index);
      }
    }
  }

  private void rankLeaving(Support from, int index) {
    Stances stances = space.stances;
    int asset = from.asset[index];
    int before = selection.stance(asset);
    int targets = stances.allowed(asset) & ~before;
    if ((before & Stances.FIXED) != 0) {
      // From a fixed stance to a free one is an entry.
      targets &= Stances.FIXED;
    }
    for (int stance = Stances.OUT; stance <= targets; stance <<= 1) {
      if ((targets & stance) != 0) {
        double nearestZero =
            Math.max(stances.lower(asset, stance), Math.min(stances.upper(asset, stance), 0));
        model.leave(from, index, nearestZero);
        selection.set(asset, stance);
        if (!isPlain && selection.excess() == 0 && selection.count(0) >= fewestHeld) {
          offer(from, model.constant, Move.of(index, stance, -1));
        }
        if ((stance & Stances.FIXED) != 0) {
          rankEntries(from, index, stance);
        }
        selection.set(asset, before);
      }
    }
  }

  private void rankEntries(Support from, int index, int stance) {
    int leaving = index < 0 ? -1 : from.asset[index];
    double threshold =
        leaving >= 0 && tabu.holds(leaving)
            ? Math.min(moves.threshold(), recordScore)
            : moves.threshold();
    model.screen(threshold);
    double[] margin = model.margin;
    // Without buy-ins an entry against its own slope stays at zero, however cheap the leaving is.
    boolean allPass = model.constant < threshold && !isPlain;
    boolean mayOverspend = !from.isFeasible() || (index < 0 && selection.count(0) < fewestHeld);
    for (int entry = 0; entry < margin.length; entry++) {
      if ((allPass || margin[entry] < 0) && model.mayBeat(entry, moves.threshold())) {
        double score = model.score(entry);
        if (score < moves.threshold()
            && entries.asset[entry] != leaving
            && canEnter(entry)
            && (mayOverspend || model.fitsBudget(entry))) {
          offer(from, score, Move.of(index, stance, entry));
        }
      }
    }
  }

  private boolean canEnter(int entry) {
    int asset = entries.asset[entry];
    int stance = entries.stance[entry];
    return (selection.stance(asset) & Stances.FIXED & ~stance) != 0
        && selection.excessWith(asset, stance) == 0;
  }

  private void offer(Support from, double score, long move) {
    if (score < recordScore || !tabu.forbids(move, from)) {
      moves.offer(score, move);
    }
  }
}
