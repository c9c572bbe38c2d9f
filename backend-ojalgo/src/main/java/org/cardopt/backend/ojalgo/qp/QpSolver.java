package org.cardopt.backend.ojalgo.qp;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Solves the subproblems of one run, each by the first of three routes whose answer passes the
 * check:
 *
 * <ol>
 *   <li>Newton steps on the active set predicted from the last subproblem;
 *   <li>ojAlgo's QP solver on a working set, which pricing widens;
 *   <li>Newton steps on the active set that a barrier path predicts, when the working set is too
 *       large for ojAlgo, the rows cannot all be met, or ojAlgo's answer fails the check.
 * </ol>
 */
public final class QpSolver {
  private static final int MENDING_ROUNDS = 3;
  private static final int PRICING_ROUNDS = 6;
  private static final int PRICED_AT_ONCE = 8;
  private static final int LIMITS_PER_VARIABLE = 5;
  private static final int BARRIER_STEPS = 100;
  private static final double FINAL_GAP = 1e-20;

  private final int newtonRounds;
  private final int maxWorkingSet;
  private final BooleanSupplier stopped;
  private int byNewton;
  private int byOjAlgo;
  private int byBarrier;

  /** Makes a solver that gives up once {@code stopped} says so. */
  public QpSolver(int newtonRounds, int maxWorkingSet, BooleanSupplier stopped) {
    this.newtonRounds = newtonRounds;
    this.maxWorkingSet = maxWorkingSet;
    this.stopped = stopped;
  }

  /**
   * Returns the solution of a strictly convex subproblem. If no active set passes the check, this
   * is the end of the barrier path, which the caller's line search has to judge.
   */
  public QpPoint solve(ElasticQp qp, QpPoint guess) {
    return counted(new ActiveSetNewton(qp, guess).solve(newtonRounds))
        .or(() -> onWorkingSet(qp, guess))
        .orElseGet(() -> alongBarrier(qp));
  }

  /** Returns a local minimum of a subproblem of any curvature, if one is near the guess. */
  public Optional<QpPoint> solveNearby(ElasticQp qp, QpPoint guess) {
    return counted(new ActiveSetNewton(qp, guess).solveIndefinite(MENDING_ROUNDS));
  }

  private Optional<QpPoint> counted(Optional<QpPoint> solution) {
    byNewton += solution.isPresent() ? 1 : 0;
    return solution;
  }

  /** Returns how many subproblems each route has solved, in words. */
  public String summary() {
    return "subproblems: "
        + byNewton
        + " on the predicted active set, "
        + byOjAlgo
        + " by ojAlgo's QP solver, "
        + byBarrier
        + " after a barrier path";
  }

  private Optional<QpPoint> onWorkingSet(ElasticQp qp, QpPoint first) {
    BitSet working = new BitSet();
    IntStream.range(0, qp.variables)
        .filter(j -> qp.lower[j] < qp.upper[j])
        .filter(j -> qp.variables <= PRICED_AT_ONCE || !isOnBound(qp, first, j))
        .forEach(working::set);
    QpPoint guess = first;
    for (int round = 0; round < PRICING_ROUNDS && !stopped.getAsBoolean(); round++) {
      if ((!widen(working, qp, guess) && round > 0)
          || working.isEmpty()
          || working.cardinality() > maxWorkingSet) {
        break;
      }
      WorkingSetQp reduced = new WorkingSetQp(qp, guess, working.stream().toArray());
      Optional<QpPoint> answer =
          reduced.limitCount() / LIMITS_PER_VARIABLE <= maxWorkingSet
              ? reduced.solve()
              : Optional.empty();
      if (answer.isEmpty()) {
        break;
      }
      guess = answer.get();
      Optional<QpPoint> checked = new ActiveSetNewton(qp, guess).solve(MENDING_ROUNDS);
      if (checked.isPresent()) {
        byOjAlgo++;
        return checked;
      }
    }
    return Optional.empty();
  }

  private static boolean isOnBound(ElasticQp qp, QpPoint point, int j) {
    return point.activities[j].isAtLimit()
        && point.step[j] == (point.activities[j] == Activity.AT_LOWER ? qp.lower[j] : qp.upper[j]);
  }

  /** Adds the variables that gain most by leaving their bounds, and returns whether any does. */
  private static boolean widen(BitSet working, ElasticQp qp, QpPoint guess) {
    double[] reduced = qp.reducedGradient(guess.step, guess.multipliers);
    double[] gain = new double[qp.variables];
    Arrays.setAll(gain, j -> guess.activities[j] == Activity.AT_LOWER ? -reduced[j] : reduced[j]);
    int before = working.cardinality();
    IntStream.range(0, qp.variables)
        .filter(j -> !working.get(j) && qp.lower[j] < qp.upper[j])
        .filter(j -> gain[j] > ActiveSetNewton.DUAL_TOLERANCE)
        .boxed()
        .sorted(Comparator.comparingDouble(j -> -gain[j]))
        .limit(PRICED_AT_ONCE)
        .forEach(working::set);
    return working.cardinality() > before;
  }

  /** Tries the prediction whenever it has stood for two steps, and at the end of the path. */
  private QpPoint alongBarrier(ElasticQp qp) {
    byBarrier++;
    Barrier barrier = new Barrier(qp);
    QpPoint prediction = barrier.prediction();
    Activity[] tried = {};
    boolean ended = false;
    for (int step = 1; !ended && !stopped.getAsBoolean(); step++) {
      double length = barrier.advance();
      ended = length < 1e-10 || barrier.gap() < FINAL_GAP || step == BARRIER_STEPS;
      Activity[] before = prediction.activities;
      prediction = barrier.prediction();
      boolean settled = length > 0.5 && Arrays.equals(before, prediction.activities);
      if (ended || (settled && !Arrays.equals(tried, before))) {
        tried = prediction.activities;
        Optional<QpPoint> checked = new ActiveSetNewton(qp, prediction).solve(MENDING_ROUNDS);
        if (checked.isPresent()) {
          return checked.get();
        }
      }
    }
    return prediction;
  }
}
