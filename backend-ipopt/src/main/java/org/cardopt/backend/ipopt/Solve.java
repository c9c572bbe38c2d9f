package org.cardopt.backend.ipopt;

import java.util.Arrays;
import java.util.Map;
import org.cardopt.backend.EngineReport;
import org.cardopt.backend.SolveClock;
import org.cardopt.backend.SolveOptions;
import org.cardopt.backend.Termination;
import org.cardopt.model.Expression;
import org.cardopt.model.Feature;
import org.cardopt.model.Model;

/** One solve of a model: a run of Ipopt, and further runs where its answer calls for them. */
final class Solve {
  /** The steepest slope of the scaled objective; Ipopt's defaults are made for this size. */
  private static final double SLOPE = 100;

  /** A scaled optimum below this has too few correct digits. */
  private static final double SMALL_OPTIMUM = 0.1;

  private static final double MOST_MAGNIFICATION = 1e6;

  /** A scaled objective below this, on a diverging path, is taken to fall without limit. */
  private static final double ABYSS = -1e12;

  private final Model model;
  private final SolveOptions options;
  private final Runner runner;
  private final Reduction reduction;

  private Solve(Model model, SolveOptions options, Runner runner, double[] start) {
    this.model = model;
    this.options = options;
    this.runner = runner;
    reduction = new Reduction(model, start);
  }

  static EngineReport of(Binding binding, Model model, SolveOptions options) {
    SolveClock clock = SolveClock.start(options);
    Map<String, Object> nativeOptions = Probe.typed(binding, options.nativeOptions());
    Runner runner = new Runner(binding, options, nativeOptions, clock);
    double[] start = options.startPoint().orElse(new double[model.variableCount()]);
    Solve solve = new Solve(model, options, runner, start);
    Answer answer =
        clock
            .stopReason()
            .map(reason -> Answer.stopped(reason, solve.reduction.start))
            .orElseGet(() -> solve.from(options.startMultipliers().isPresent()));
    return answer.report(model).withIterations(runner.iterations());
  }

  private Answer from(boolean warm) {
    if (reduction.settledViolation() > options.feasibilityTolerance()) {
      String message = "a constraint fails whatever the free variables are";
      return new Answer(Termination.INFEASIBLE, message, reduction.start, null);
    }
    if (reduction.variables.length == 0) {
      Iterate none = Iterate.withoutMultipliers(new double[0], 0);
      return new Answer(
          Termination.OPTIMAL,
          "every variable is fixed",
          reduction.start,
          translation(1, false).multipliers(none));
    }
    double scale = SLOPE / Magnitudes.of(model.objective(), reduction.start);
    Answer answer =
        runner.run(
            translation(scale, false),
            reduction.start,
            warm ? options.startMultipliers().orElseThrow() : null);
    if (isDoubtful(answer, warm) && !isStuckAtApex(answer)) {
      answer = runner.run(translation(scale, true), reduction.start, null);
    }
    return switch (answer.termination()) {
      case LOCALLY_OPTIMAL -> sharpened(answer, scale);
      case UNBOUNDED -> confirmedUnbounded(answer, scale);
      default -> isStuckAtApex(answer) ? aroundApex() : answer;
    };
  }

  /**
   * Ipopt breaks down, or sees no feasible point, where the feasible set has no interior or a warm
   * start hugs the wrong bounds. A cold run with wider margins mends both, and confirms a proof.
   */
  private boolean isDoubtful(Answer answer, boolean warm) {
    return switch (answer.termination()) {
      case NUMERICAL_FAILURE -> true;
      case LOCALLY_INFEASIBLE -> warm || model.isConvex();
      default -> false;
    };
  }

  /** A verdict of infeasibility counts too, if it rests on the derivatives of a cone. */
  private boolean isStuckAtApex(Answer answer) {
    boolean stuck =
        switch (answer.termination()) {
          case NUMERICAL_FAILURE -> true;
          case LOCALLY_INFEASIBLE -> model.features().contains(Feature.SECOND_ORDER_CONES);
          default -> false;
        };
    return stuck && Apex.isToBlame(model, answer.point());
  }

  private Answer aroundApex() {
    Model lifted = Apex.lift(model, options.feasibilityTolerance());
    double[] start = Arrays.copyOf(reduction.start, lifted.variableCount());
    Arrays.fill(start, model.variableCount(), start.length, 1);
    runner.adjust(Settings.nearApex(options));
    return new Solve(lifted, options, runner, start).from(false).truncated(model.variableCount());
  }

  /** Solves again with the objective magnified, if its optimum is small beside its slopes. */
  private Answer sharpened(Answer answer, double scale) {
    double optimum = scale * Math.abs(model.objective().value(answer.point()));
    if (optimum >= SMALL_OPTIMUM || model.objective().variables().length == 0) {
      return answer;
    }
    double magnified = scale * Math.min(MOST_MAGNIFICATION, 1 / optimum);
    return runner.refine(translation(magnified, false), answer);
  }

  /** Iterates also diverge on a flat objective, and on a model that has no feasible point. */
  private Answer confirmedUnbounded(Answer answer, double scale) {
    if (!(scale * model.objective().value(answer.point()) < ABYSS)) {
      return new Answer(Termination.NUMERICAL_FAILURE, answer.message(), answer.point(), null);
    }
    Model constraintsAlone = model.toBuilder().minimize(Expression.constant(0)).build();
    Answer any = new Solve(constraintsAlone, options, runner, reduction.start).from(false);
    return any.termination() == Termination.LOCALLY_OPTIMAL
        ? new Answer(Termination.UNBOUNDED, answer.message(), any.point(), null)
        : any;
  }

  private Translation translation(double scale, boolean loose) {
    double tolerance = options.feasibilityTolerance();
    return new Translation(
        reduction,
        scale,
        loose ? Margins.loose(tolerance) : Margins.tight(tolerance, reduction.lacksFreedom()));
  }
}
