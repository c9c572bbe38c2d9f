package org.cardopt.portfolio.internal.search;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/**
 * A walk from support to support. Each step ranks all swaps, additions and removals by the {@link
 * SwapModel}, solves the best few exactly, and takes the best even if it is worse. An asset that
 * has just moved stays put for some steps, unless moving it sets a record. One instance a thread.
 */
final class TabuWalk {
  /**
   * The most moves solved in a step. The model is close to exact on a plain problem, and rougher
   * under limits.
   */
  private static final int TRIALS = 3;

  private static final int LIMITED_TRIALS = 12;

  /** The most steps for which an asset that left stays out, and one that entered stays in. */
  private static final int OUT_TENURE = 10;

  private static final int IN_TENURE = 3;

  private static final int STEPS_A_REBUILD = 32;
  private static final double RECORD = 1e-11;

  private final SearchSpace space;
  private final Entries entries;
  private final SwapModel model;
  private final ActiveSet solver = new ActiveSet();
  private final Shortlist moves;
  private final Selection selection;
  private final int[] frozenUntil;
  private final boolean isPlain;
  private Support current;
  private Support trial;
  private Support chosen;
  private long chosenMove;
  private double recordMerit;
  private double lastLimit;
  private int step;
  private int fewestHeld;
  private final boolean hasBuyIns;

  TabuWalk(SearchSpace space, Entries entries) {
    this.space = space;
    this.entries = entries;
    model = new SwapModel(space.problem, entries);
    selection = new Selection(space.rules);
    frozenUntil = new int[space.problem.assets];
    current = new Support(space.problem);
    trial = new Support(space.problem);
    chosen = new Support(space.problem);
    hasBuyIns = Arrays.stream(space.mandate.buyIn()).anyMatch(b -> b > 0);
    isPlain = space.problem.rows == 1 && !hasBuyIns && !space.mandate.limitsTrades();
    moves = new Shortlist(isPlain ? TRIALS : LIMITED_TRIALS);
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
    restart(candidate);
    record(candidate);
    wander(candidate, patience, random, spent);
    // Buy-ins can fill the budget, so that one more asset pays only after several swaps for smaller
    // ones.
    while (hasBuyIns
        && candidate.selection.count(0) < space.rules.max[0]
        && !spent.getAsBoolean()) {
      double before = candidate.merit;
      restart(candidate);
      fewestHeld = selection.count(0) + 1;
      wander(candidate, patience, random, spent);
      if (candidate.merit == before) {
        break;
      }
    }
    candidate.work = work() - workBefore;
  }

  private void restart(Candidate candidate) {
    selection.copyFrom(candidate.selection);
    space.load(current, selection, candidate.weights);
    solver.solve(current);
    Arrays.fill(frozenUntil, 0);
    lastLimit = Double.POSITIVE_INFINITY;
    fewestHeld = 0;
    step = 0;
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
    return solver.work + model.work;
  }

  private void record(Candidate candidate) {
    candidate.selection.copyFrom(selection);
    current.writeWeights(candidate.weights);
    candidate.merit = current.merit;
    recordMerit = current.merit - RECORD * Math.abs(current.merit);
  }

  /** Takes one step, and returns false if there is none to take. */
  private boolean advance(SplittableRandom random) {
    step++;
    chosen.merit = Double.POSITIVE_INFINITY;
    boolean trusted = tryBest(true);
    if (!trusted && chosen.merit >= current.merit) {
      tryBest(false);
    }
    if (chosen.merit == Double.POSITIVE_INFINITY) {
      // Every move may be frozen, and time thaws them.
      return Arrays.stream(frozenUntil).anyMatch(until -> until > step);
    }
    int entered = -1;
    if (Move.leavingIndex(chosenMove) >= 0) {
      int asset = current.asset[Move.leavingIndex(chosenMove)];
      selection.set(asset, Move.leavingStance(chosenMove));
      frozenUntil[asset] = step + 2 + random.nextInt(Math.min(OUT_TENURE, 1 + entries.size / 3));
    }
    if (Move.entry(chosenMove) >= 0) {
      entered = entries.asset[Move.entry(chosenMove)];
      selection.set(entered, entries.stance[Move.entry(chosenMove)]);
      frozenUntil[entered] =
          step + 1 + random.nextInt(Math.min(IN_TENURE, 1 + selection.count(0) / 2));
    }
    Support previous = current;
    current = chosen;
    chosen = previous;
    settle(entered);
    return true;
  }

  /** Solves the best-ranked moves, and returns whether the model's ranking proved right. */
  private boolean tryBest(boolean adjusting) {
    model.build(current, selection, adjusting);
    rank(adjusting ? lastLimit : Double.POSITIVE_INFINITY);
    if (adjusting) {
      if (moves.size() == 0 && lastLimit < Double.POSITIVE_INFINITY) {
        rank(Double.POSITIVE_INFINITY);
      }
      // A limit near the last step's scores spares the screen most of the entries.
      lastLimit =
          moves.size() == 0
              ? Double.POSITIVE_INFINITY
              : 2 * Math.abs(moves.score(moves.size() - 1)) + 0.01 * current.variance;
    }
    for (int rank = 0; rank < moves.size(); rank++) {
      double promised = current.merit + moves.score(rank) / current.tau;
      if (chosen.merit < current.merit || (current.isFeasible() && chosen.merit <= promised)) {
        return true;
      }
      long move = moves.item(rank);
      solve(move);
      if (trial.merit < chosen.merit && (trial.merit < recordMerit || !isFrozen(move))) {
        Support spare = chosen;
        chosen = trial;
        trial = spare;
        chosenMove = move;
      }
    }
    return false;
  }

  private void rank(double limit) {
    moves.clear(limit);
    if (space.mandate.limitsTrades() || selection.count(0) < space.rules.max[0]) {
      model.leave(current, -1, 0);
      rankEntries(-1, 0);
    }
    for (int index = space.problem.rows;
        index < current.size() && selection.count(0) >= fewestHeld;
        index++) {
      int asset = current.asset[index];
      int before = selection.stance(asset);
      // From a fixed stance to a free one is an entry.
      int targets =
          space.stances.allowed(asset)
              & ~before
              & ((before & Stances.FIXED) != 0 ? Stances.FIXED : -1);
      for (int stance = Stances.OUT; stance <= targets; stance <<= 1) {
        if ((targets & stance) != 0) {
          double target =
              Math.max(
                  space.stances.lower(asset, stance),
                  Math.min(space.stances.upper(asset, stance), 0));
          model.leave(current, index, target);
          selection.set(asset, stance);
          if (selection.excess() == 0 && !isPlain && selection.count(0) >= fewestHeld) {
            offer(model.constant, Move.of(index, stance, -1));
          }
          if ((stance & Stances.FIXED) != 0) {
            rankEntries(index, stance);
          }
          selection.set(asset, before);
        }
      }
    }
  }

  private void rankEntries(int index, int stance) {
    int leaving = index < 0 ? -1 : current.asset[index];
    double threshold = moves.threshold();
    if (leaving >= 0 && frozenUntil[leaving] > step) {
      threshold = Math.min(threshold, recordScore());
    }
    model.screen(threshold);
    double[] margin = model.margin;
    boolean mayOverspend = !current.isFeasible() || selection.count(0) < fewestHeld;
    boolean all = model.constant < threshold;
    for (int entry = 0; entry < margin.length; entry++) {
      if (all || margin[entry] < 0) {
        double score = model.score(entry);
        int asset = entries.asset[entry];
        if (score < moves.threshold()
            && asset != leaving
            && (selection.stance(asset) & Stances.FIXED & ~entries.stance[entry]) != 0
            && selection.excessWith(asset, entries.stance[entry]) == 0
            && (mayOverspend || model.fitsBudget(entry))) {
          offer(score, Move.of(index, stance, entry));
        }
      }
    }
  }

  private void offer(double score, long move) {
    if (score < recordScore() || !isFrozen(move)) {
      moves.offer(score, move);
    }
  }

  /** Returns the score below which a move promises a record by more than the model's own error. */
  private double recordScore() {
    return (recordMerit - current.merit) * current.tau;
  }

  private boolean isFrozen(long move) {
    return (Move.leavingIndex(move) >= 0
            && frozenUntil[current.asset[Move.leavingIndex(move)]] > step)
        || (Move.entry(move) >= 0 && frozenUntil[entries.asset[Move.entry(move)]] > step);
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
    current.stale |= step % STEPS_A_REBUILD == 0;
    if (current.stale) {
      solver.solve(current);
    }
  }
}
