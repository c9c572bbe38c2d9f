package org.cardopt.backend.ojalgo.qp;

import static org.cardopt.backend.ojalgo.qp.Activity.ABOVE;
import static org.cardopt.backend.ojalgo.qp.Activity.AT_LOWER;
import static org.cardopt.backend.ojalgo.qp.Activity.AT_UPPER;
import static org.cardopt.backend.ojalgo.qp.Activity.BELOW;
import static org.cardopt.backend.ojalgo.qp.Activity.BETWEEN;

import java.util.Arrays;
import java.util.Optional;

/**
 * Newton steps on a predicted active set. Each solves the equations that the prediction implies and
 * checks every optimality condition of the subproblem. What fails the check changes the prediction,
 * all at once. That ends in a few rounds or not at all, so this gives up early.
 */
final class ActiveSetNewton {
  static final double DUAL_TOLERANCE = 1e-12;
  private static final double PRIMAL_TOLERANCE = 1e-13;

  /** How much looser the check of the equations is than that of the signs. */
  private static final double EQUATION_SLACK = 100;

  private static final int MAX_SETBACKS = 2;

  private final ElasticQp qp;
  private final int variables;
  private final Activity[] activities;
  private final double[] step;
  private final double[] multipliers;
  private final double[] guessedMultipliers;
  private boolean equationsHold;

  ActiveSetNewton(ElasticQp qp, QpPoint guess) {
    this.qp = qp;
    variables = qp.variables;
    activities = guess.activities.clone();
    guessedMultipliers = guess.multipliers;
    step = new double[variables];
    multipliers = new double[qp.rows.length];
  }

  /** Returns the checked solution of a convex subproblem, if the rounds find it. */
  Optional<QpPoint> solve(int rounds) {
    return solve(rounds, false);
  }

  /** Returns a checked local minimum of a subproblem of any curvature, if the rounds find one. */
  Optional<QpPoint> solveIndefinite(int rounds) {
    return solve(rounds, true);
  }

  private Optional<QpPoint> solve(int rounds, boolean indefinite) {
    int fewest = Integer.MAX_VALUE;
    int setbacks = 0;
    for (int round = 0; round < rounds && setbacks <= MAX_SETBACKS; round++) {
      KktSystem system = new KktSystem(qp, weights());
      if (indefinite && !system.isConvexAlongRows()) {
        break;
      }
      solveEquations(system);
      int changes = revise();
      if (changes == 0) {
        return equationsHold
            ? Optional.of(new QpPoint(qp.withinBounds(step), multipliers, activities))
            : Optional.empty();
      }
      setbacks += changes < fewest ? 0 : 1;
      fewest = Math.min(fewest, changes);
    }
    return Optional.empty();
  }

  private double[] weights() {
    double[] weights = new double[qp.size()];
    Arrays.setAll(
        weights, k -> activities[k].isAtLimit() == (k < variables) ? Double.POSITIVE_INFINITY : 0);
    return weights;
  }

  private double limit(int k) {
    return activities[k] == AT_LOWER ? qp.lower[k] : qp.upper[k];
  }

  /** Starts from the guessed multipliers, which thus decide among those of dependent rows. */
  private void solveEquations(KktSystem system) {
    Arrays.setAll(step, j -> activities[j].isAtLimit() ? limit(j) : 0);
    Arrays.setAll(
        multipliers,
        i ->
            switch (activities[variables + i]) {
              case BELOW -> -qp.prices[i];
              case ABOVE -> qp.prices[i];
              case BETWEEN -> 0;
              case AT_LOWER, AT_UPPER -> guessedMultipliers[i];
            });
    double[] reduced = qp.reducedGradient(step, multipliers);
    double[] rightHandSide = new double[qp.size()];
    Arrays.setAll(
        rightHandSide,
        k -> k < variables ? -reduced[k] : limit(k) - qp.rows[k - variables].dot(step));
    double[] change = system.solve(rightHandSide, 1e-16);
    Arrays.setAll(step, j -> step[j] + change[j]);
    Arrays.setAll(multipliers, i -> multipliers[i] + change[variables + i]);
  }

  /** Changes every activity that the step or the multipliers contradict, and returns how many. */
  private int revise() {
    double[] reduced = qp.reducedGradient(step, multipliers);
    double[] scale = qp.dualScale(step, multipliers);
    equationsHold = true;
    int changes = 0;
    boolean released = false;
    for (int k = 0; k < activities.length; k++) {
      Activity revised =
          k < variables
              ? reviseVariable(k, reduced[k], DUAL_TOLERANCE * scale[k])
              : reviseRow(k, released);
      released |= activities[k].isAtLimit() && revised == BETWEEN;
      changes += revised == activities[k] ? 0 : 1;
      activities[k] = revised;
    }
    return changes;
  }

  private Activity reviseVariable(int j, double reduced, double tolerance) {
    if (activities[j] == BETWEEN) {
      equationsHold &= Math.abs(reduced) <= EQUATION_SLACK * tolerance;
      return locate(j, step[j], PRIMAL_TOLERANCE * (1 + Math.abs(step[j])));
    }
    return hasWrongSign(j, -reduced, tolerance) ? BETWEEN : activities[j];
  }

  /** A row is not given up while something just released may yet let it be met. */
  private Activity reviseRow(int k, boolean released) {
    int i = k - variables;
    double value = qp.rows[i].dot(step);
    double tolerance = PRIMAL_TOLERANCE * (1 + qp.rows[i].absoluteDot(step));
    return switch (activities[k]) {
      case BETWEEN -> locate(k, value, tolerance);
      case BELOW -> value > qp.lower[k] + tolerance ? AT_LOWER : BELOW;
      case ABOVE -> value < qp.upper[k] - tolerance ? AT_UPPER : ABOVE;
      case AT_LOWER, AT_UPPER -> {
        equationsHold &= Math.abs(value - limit(k)) <= EQUATION_SLACK * tolerance;
        if (hasWrongSign(k, multipliers[i], DUAL_TOLERANCE)) {
          yield BETWEEN;
        }
        if (!released && Math.abs(multipliers[i]) > qp.prices[i] * (1 + DUAL_TOLERANCE)) {
          yield multipliers[i] > 0 ? ABOVE : BELOW;
        }
        yield activities[k];
      }
    };
  }

  private Activity locate(int k, double value, double tolerance) {
    if (value < qp.lower[k] - tolerance) {
      return AT_LOWER;
    }
    return value > qp.upper[k] + tolerance ? AT_UPPER : BETWEEN;
  }

  private boolean hasWrongSign(int k, double multiplier, double tolerance) {
    return qp.lower[k] < qp.upper[k]
        && (activities[k] == AT_LOWER ? multiplier : -multiplier) > tolerance;
  }
}
