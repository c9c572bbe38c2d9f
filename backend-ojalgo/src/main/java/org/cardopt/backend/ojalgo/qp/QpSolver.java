package org.cardopt.backend.ojalgo.qp;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Solves the subproblems of one run. A Newton step on the right active set is the solution, and
 * checks itself. That set comes from the first of three sources that gets it right:
 *
 * <ol>
 *   <li>the last subproblem's, mended a few times;
 *   <li>ojAlgo's QP solver on a working set of variables, which pricing widens;
 *   <li>a barrier path, when the working set is too large for ojAlgo, its rows cannot all be met,
 *       or ojAlgo's answer fails the check.
 * </ol>
 */
public final class QpSolver {
  private static final int MENDINGS = 2;
  private static final int PRICING_ROUNDS = 6;
  private static final int ROWS_PER_VARIABLE = 3;
  private static final int BARRIER_STEPS = 100;
  private static final double FINAL_GAP = 1e-20;

  private enum Source {
    PREDICTION,
    OJALGO,
    BARRIER
  }

  private final int mendings;
  private final int maxWorkingSet;
  private final BooleanSupplier stopped;
  private final Map<Source, Integer> counts = new EnumMap<>(Source.class);
  private Source source = Source.PREDICTION;

  /**
   * Makes a solver.
   *
   * @param mendings how often the last subproblem's active set may be mended
   * @param maxWorkingSet the most variables that ojAlgo's QP solver is given
   * @param stopped says when to give up
   */
  public QpSolver(int mendings, int maxWorkingSet, BooleanSupplier stopped) {
    this.mendings = mendings;
    this.maxWorkingSet = maxWorkingSet;
    this.stopped = stopped;
  }

  /**
   * Returns the solution of a strictly convex subproblem. If no active set passes the check, this
   * is the end of the barrier path, which the caller's line search has to judge.
   */
  public QpPoint solve(ElasticQp qp, QpPoint guess) {
    source = Source.PREDICTION;
    Attempt attempt = predicted(qp, guess);
    QpPoint solution =
        attempt.isSolution()
            ? attempt.point
            : onWorkingSet(qp, attempt).orElseGet(() -> alongBarrier(qp));
    counts.merge(source, 1, Integer::sum);
    return solution;
  }

  /** Returns a local minimum of a subproblem of any curvature, if one is near the guess. */
  public Optional<QpPoint> solveNearby(ElasticQp qp, QpPoint guess) {
    Optional<QpPoint> solution =
        new ActiveSetNewton(qp, stopped).solveIndefinite(guess, Math.min(mendings, MENDINGS));
    solution.ifPresent(unused -> counts.merge(Source.PREDICTION, 1, Integer::sum));
    return solution;
  }

  /** Returns how many subproblems each source has settled, in words. */
  public String summary() {
    return "active sets: "
        + counts.getOrDefault(Source.PREDICTION, 0)
        + " predicted, "
        + counts.getOrDefault(Source.OJALGO, 0)
        + " from ojAlgo's QP solver, "
        + counts.getOrDefault(Source.BARRIER, 0)
        + " from a barrier path";
  }

  /** Rows that the last step had to break can often be met by now, so that is tried first. */
  private Attempt predicted(ElasticQp qp, QpPoint guess) {
    ActiveSetNewton newton = new ActiveSetNewton(qp, stopped);
    if (Arrays.stream(guess.activities).noneMatch(Activity::isOutside)) {
      return newton.solve(guess, mendings);
    }
    Activity[] met = Arrays.stream(guess.activities).map(Activity::met).toArray(Activity[]::new);
    Attempt hopeful =
        newton.solve(new QpPoint(guess.step, new double[qp.rows.length], met), mendings);
    if (hopeful.equationsHold) {
      return hopeful;
    }
    return newton.solve(guess, Math.min(mendings, 1));
  }

  private Optional<QpPoint> onWorkingSet(ElasticQp qp, Attempt first) {
    int[] movable =
        IntStream.range(0, qp.variables).filter(j -> qp.lower[j] < qp.upper[j]).toArray();
    boolean whole = movable.length <= maxWorkingSet / 2;
    WorkingSet working = new WorkingSet(qp);
    Attempt attempt = first;
    for (int round = 0; round < (whole ? 1 : PRICING_ROUNDS) && !stopped.getAsBoolean(); round++) {
      boolean grown = working.widen(attempt);
      int[] variables = whole ? movable : working.variables();
      if ((!whole && !grown)
          || variables.length == 0
          || variables.length > Math.max(maxWorkingSet, movable.length / 4)) {
        break;
      }
      Restriction restriction = new Restriction(qp, attempt.point, variables);
      QpPoint part = solveSmall(restriction.smaller, restriction.start());
      attempt = new ActiveSetNewton(qp, stopped).solve(restriction.lift(part), MENDINGS);
      if (attempt.isSolution()) {
        return Optional.of(attempt.point);
      }
    }
    return Optional.empty();
  }

  private QpPoint solveSmall(ElasticQp qp, QpPoint start) {
    if (qp.variables <= maxWorkingSet && qp.rows.length / ROWS_PER_VARIABLE <= maxWorkingSet) {
      Optional<Attempt> checked =
          new OjAlgoQp(qp)
              .solve(start.step)
              .map(answer -> new ActiveSetNewton(qp, stopped).solve(answer, MENDINGS))
              .filter(Attempt::isSolution);
      if (checked.isPresent()) {
        source = Source.OJALGO;
        return checked.get().point;
      }
    }
    return alongBarrier(qp);
  }

  /** Tries the path's prediction whenever it has stood for two steps, and at the end. */
  private QpPoint alongBarrier(ElasticQp qp) {
    source = Source.BARRIER;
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
        Attempt attempt = new ActiveSetNewton(qp, stopped).solve(prediction, ended ? MENDINGS : 1);
        if (attempt.isSolution()) {
          return attempt.point;
        }
      }
    }
    return prediction;
  }
}
