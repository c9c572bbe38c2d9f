package org.cardopt.portfolio.internal.search;

import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/**
 * A walk from support to support. Each step ranks all swaps, additions and removals by the {@link
 * SwapModel}, solves the best few exactly, and takes the best even if it is worse. An asset that
 * has just moved stays put for some steps, unless moving it sets a record. One instance a thread.
 */
final class TabuWalk {
  private static final int STEPS_A_REBUILD = 32;
  private static final double RECORD = 1e-11;

  private final SearchSpace space;
  private final Entries entries;
  private final ActiveSet solver = new ActiveSet();
  private final Selection selection;
  private final TabuList tabu;
  private final Neighbourhood neighbourhood;
  private Support current;
  private Support trial;
  private Support chosen;
  private long chosenMove;
  private double recordMerit;

  TabuWalk(SearchSpace space, Entries entries) {
    this.space = space;
    this.entries = entries;
    selection = new Selection(space.rules);
    tabu = new TabuList(entries, space.problem.assets);
    neighbourhood = new Neighbourhood(space, entries, selection, tabu);
    current = new Support(space.problem);
    trial = new Support(space.problem);
    chosen = new Support(space.problem);
  }

  /**
   * Walks from the candidate, whose selection meets the counts, and overwrites it with the best
   * point seen. Ends after {@code patience} steps without a record, when the work is spent, or on
   * {@code stop}.
   */
  void improve(
      Candidate candidate,
      int patience,
      long workLimit,
      SplittableRandom random,
      BooleanSupplier stop) {
    long workBefore = work();
    BooleanSupplier spent = () -> work() - workBefore >= workLimit || stop.getAsBoolean();
    restart(candidate, 0);
    record(candidate);
    wander(candidate, patience, random, spent);
    // Buy-ins can fill the budget, so that one more asset pays only after several swaps for smaller
    // ones.
    while (space.hasBuyIns
        && candidate.selection.count(0) < space.rules.max[0]
        && !spent.getAsBoolean()) {
      double before = candidate.merit;
      restart(candidate, candidate.selection.count(0) + 1);
      wander(candidate, patience, random, spent);
      if (candidate.merit == before) {
        break;
      }
    }
    candidate.work = work() - workBefore;
  }

  private void restart(Candidate candidate, int fewestHeld) {
    selection.copyFrom(candidate.selection);
    space.load(current, selection, candidate.weights);
    solver.solve(current);
    tabu.clear();
    neighbourhood.restart(fewestHeld);
  }

  private void wander(
      Candidate candidate, int patience, SplittableRandom random, BooleanSupplier spent) {
    double least = Double.POSITIVE_INFINITY;
    for (int idle = 0; idle <= patience && !spent.getAsBoolean() && advance(random); idle++) {
      if (current.merit < recordMerit) {
        record(candidate);
      }
      if (current.merit < least) {
        least = current.merit - RECORD * Math.abs(current.merit);
        idle = 0;
      }
    }
  }

  private long work() {
    return solver.work + neighbourhood.work();
  }

  private void record(Candidate candidate) {
    candidate.selection.copyFrom(selection);
    current.writeWeights(candidate.weights);
    candidate.merit = current.merit;
    recordMerit = current.merit - RECORD * Math.abs(current.merit);
  }

  /** Takes one step, and returns false if there is none to take. */
  private boolean advance(SplittableRandom random) {
    boolean rebuild = tabu.tick() % STEPS_A_REBUILD == 0;
    chosen.merit = Double.POSITIVE_INFINITY;
    boolean trusted = tryBest(true);
    if (!trusted && chosen.merit >= current.merit) {
      tryBest(false);
    }
    if (chosen.merit == Double.POSITIVE_INFINITY) {
      // Every move may be frozen, and time thaws them.
      return !tabu.isEmpty();
    }
    int entered = -1;
    if (Move.leavingIndex(chosenMove) >= 0) {
      int asset = current.asset[Move.leavingIndex(chosenMove)];
      selection.set(asset, Move.leavingStance(chosenMove));
      tabu.left(asset, random);
    }
    if (Move.entry(chosenMove) >= 0) {
      entered = entries.asset[Move.entry(chosenMove)];
      selection.set(entered, entries.stance[Move.entry(chosenMove)]);
      tabu.entered(entered, selection.count(0), random);
    }
    Support previous = current;
    current = chosen;
    chosen = previous;
    settle(entered);
    current.stale |= rebuild;
    if (current.stale) {
      solver.solve(current);
    }
    return true;
  }

  /** Solves the best-ranked moves, and returns whether the model's ranking proved right. */
  private boolean tryBest(boolean adjusting) {
    neighbourhood.rank(current, adjusting, recordMerit);
    Shortlist moves = neighbourhood.moves;
    for (int rank = 0; rank < moves.size(); rank++) {
      double promised = current.merit + moves.score(rank) / current.tau;
      if (chosen.merit < current.merit || (current.isFeasible() && chosen.merit <= promised)) {
        return true;
      }
      long move = moves.item(rank);
      solve(move);
      if (trial.merit < chosen.merit
          && (trial.merit < recordMerit || !tabu.forbids(move, current))) {
        Support spare = chosen;
        chosen = trial;
        trial = spare;
        chosenMove = move;
      }
    }
    return false;
  }

  private void solve(long move) {
    trial.copyFrom(current);
    double freed = 0;
    int index = Move.leavingIndex(move);
    if (index >= 0) {
      restance(trial, index, Move.leavingStance(move), 0);
      freed = current.value[index] - trial.value[index];
    }
    int entry = Move.entry(move);
    if (entry >= 0) {
      int asset = entries.asset[entry];
      int stance = entries.stance[entry];
      int present = space.staysInSupport(asset) ? trial.indexOf(asset) : -1;
      if (present >= 0) {
        restance(trial, present, stance, trial.value[present] + freed);
      } else {
        trial.add(
            asset, space.stances.lower(asset, stance), space.stances.upper(asset, stance), freed);
      }
    }
    solver.solve(trial);
  }

  private void restance(Support support, int index, int stance, double weight) {
    int asset = support.asset[index];
    support.setRange(
        index, space.stances.lower(asset, stance), space.stances.upper(asset, stance), weight);
  }

  /**
   * Frees the places of assets that ended at zero or at their holding. The newest stays for now: at
   * a degenerate point it may gain only together with the next.
   */
  private void settle(int entered) {
    for (int index = current.size() - 1; index >= space.problem.rows; index--) {
      int asset = current.asset[index];
      int fixed =
          space.stances.at(
              asset, space.stances.allowed(asset) & Stances.FIXED, current.value[index]);
      if (fixed != 0 && asset != entered && selection.excessWith(asset, fixed) == 0) {
        selection.set(asset, fixed);
        restance(current, index, fixed, 0);
      }
      if (selection.stance(asset) == Stances.OUT && !space.staysInSupport(asset)) {
        current.remove(index);
      }
    }
  }
}
