package org.cardopt.backend.ojalgo.sqp;

import java.util.Arrays;
import java.util.Optional;
import org.cardopt.backend.EngineReport;
import org.cardopt.backend.Multipliers;
import org.cardopt.backend.SolveClock;
import org.cardopt.backend.SolveOptions;
import org.cardopt.backend.Termination;
import org.cardopt.backend.ojalgo.qp.QpSolver;
import org.cardopt.backend.ojalgo.qp.Vectors;
import org.cardopt.backend.ojalgo.sqp.Sqp.Ending;
import org.cardopt.model.Model;

/**
 * One solve: move the start on to the linear rows, iterate from there, and claim no more than the
 * checks and the model's convexity allow.
 */
public final class SqpRun {
  private static final int LINEAR_PHASE_LIMIT = 100;

  private final Model model;
  private final SolveOptions options;
  private final Settings settings;
  private final SolveClock clock;
  private final QpSolver solver;

  private SqpRun(Model model, SolveOptions options) {
    this.model = model;
    this.options = options;
    settings = new Settings(options);
    clock = SolveClock.start(options);
    solver =
        new QpSolver(
            settings.newtonRounds, settings.maxWorkingSet, () -> clock.stopReason().isPresent());
  }

  /** Solves a continuous model. */
  public static EngineReport solve(Model model, SolveOptions options) {
    return new SqpRun(model, options).solve();
  }

  private EngineReport solve() {
    Problem linear = Problem.linearPart(model);
    Iterate start = new Iterate(linear, options.startPoint().orElse(new double[linear.variables]));
    Sqp projection = begin(linear, start, Optional.empty());
    Ending ending = projection.run(LINEAR_PHASE_LIMIT, unused -> {});
    if (ending.termination() != Termination.LOCALLY_OPTIMAL) {
      return report(projection, ending, true);
    }
    Problem problem = Problem.of(model, settings.feasibilityTolerance);
    Iterate first = definedPointNear(problem, projection.point().x);
    if (!first.isDefined()) {
      return EngineReport.of(
              Termination.NUMERICAL_FAILURE,
              "a function or its gradient is not finite at the start; give a start inside its domain")
          .withPoint(projection.point().x);
    }
    Sqp sqp = begin(problem, first, options.startMultipliers());
    ending =
        sqp.run(
            settings.iterationLimit,
            state -> clock.report(state.iterations(), state.point().objective, Double.NaN));
    return report(sqp, ending, model.isConvex())
        .withMultipliers(sqp.multipliers())
        .withIterations(sqp.iterations());
  }

  private Sqp begin(Problem problem, Iterate start, Optional<Multipliers> multipliers) {
    Step guess =
        Step.predicted(
            problem,
            start,
            multipliers.map(Multipliers::constraints).orElse(new double[problem.rows.length]),
            multipliers.map(Multipliers::bounds).orElse(new double[problem.variables]));
    return new Sqp(problem, start, guess, settings, clock, solver);
  }

  /** Steps off the bounds if a function is undefined there, as a logarithm is at 0. */
  private static Iterate definedPointNear(Problem problem, double[] x) {
    Iterate point = new Iterate(problem, x);
    if (point.isDefined()) {
      return point;
    }
    double[] inside = new double[x.length];
    Arrays.setAll(
        inside,
        j -> {
          double margin = 0.01 * Math.min(point.sizes[j], problem.upper[j] - problem.lower[j]);
          return Vectors.clamp(x[j], problem.lower[j] + margin, problem.upper[j] - margin);
        });
    return new Iterate(problem, inside);
  }

  private EngineReport report(Sqp sqp, Ending ending, boolean convex) {
    Termination termination = ending.termination();
    if (convex && termination == Termination.LOCALLY_OPTIMAL) {
      termination = Termination.OPTIMAL;
    } else if (convex
        && termination == Termination.LOCALLY_INFEASIBLE
        && sqp.optimality().provesInfeasibility()) {
      termination = Termination.INFEASIBLE;
    }
    return EngineReport.of(termination, ending.message() + "; " + solver.summary())
        .withPoint(sqp.point().x);
  }
}
