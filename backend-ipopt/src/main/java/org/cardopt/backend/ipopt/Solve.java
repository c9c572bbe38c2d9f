package org.cardopt.backend.ipopt;

import java.util.Map;
import java.util.Optional;
import org.cardopt.backend.EngineReport;
import org.cardopt.backend.Multipliers;
import org.cardopt.backend.SolveClock;
import org.cardopt.backend.SolveOptions;
import org.cardopt.backend.Termination;
import org.cardopt.backend.ipopt.Binding.NativeProblem;
import org.cardopt.model.Model;
import org.jspecify.annotations.Nullable;

/** One solve of a model: a run of Ipopt, and further runs where its answer calls for them. */
final class Solve {
  /** The steepest slope of the scaled objective; Ipopt's defaults are tuned for this size. */
  private static final double SLOPE = 100;

  /** A scaled optimum below this has too few correct digits. */
  private static final double SMALL_OPTIMUM = 0.1;

  private static final double MOST_MAGNIFICATION = 1e6;
  private static final int ITERATIONS_A_RUN = 1000;

  private final Binding binding;
  private final Model model;
  private final SolveOptions options;
  private final SolveClock clock;
  private final Map<String, Object> nativeOptions;
  private final Reduction reduction;
  private long iterations;

  Solve(Binding binding, Model model, SolveOptions options) {
    this.binding = binding;
    this.model = model;
    this.options = options;
    clock = SolveClock.start(options);
    nativeOptions = Probe.typed(binding, options.nativeOptions());
    reduction =
        new Reduction(model, options.startPoint().orElse(new double[model.variableCount()]));
  }

  EngineReport run() {
    Optional<Termination> stop = clock.stopReason();
    if (stop.isPresent()) {
      return stopped(stop.get(), reduction.start);
    }
    if (reduction.settledViolation() > options.feasibilityTolerance()) {
      return EngineReport.of(Termination.INFEASIBLE, "the fixed variables violate a constraint")
          .withPoint(reduction.start);
    }
    if (reduction.variables.length == 0) {
      Iterate empty = Iterate.withoutMultipliers(new double[0], 0);
      return EngineReport.of(Termination.OPTIMAL, "every variable is fixed")
          .withPoint(reduction.start)
          .withMultipliers(translation(1, false).multipliers(empty));
    }
    double scale = SLOPE / Magnitudes.of(model.objective(), reduction.start);
    Multipliers warm = options.startMultipliers().orElse(null);
    EngineReport report = attempt(translation(scale, false), reduction.start, warm);
    if (isDoubtful(report, warm != null)) {
      report = attempt(translation(scale, true), reduction.start, null);
    }
    if (report.termination() == Termination.LOCALLY_OPTIMAL) {
      report = sharpened(report, scale);
    }
    EngineReport verdict =
        EngineReport.of(strongest(report.termination()), report.message())
            .withPoint(report.point().orElseThrow())
            .withIterations(iterations);
    return report.multipliers().map(verdict::withMultipliers).orElse(verdict);
  }

  private boolean isDoubtful(EngineReport report, boolean warm) {
    return switch (report.termination()) {
      case NUMERICAL_FAILURE -> true;
      case LOCALLY_INFEASIBLE -> warm;
      default -> false;
    };
  }

  /** Solves again with the objective magnified, if its optimum is small beside its slopes. */
  private EngineReport sharpened(EngineReport report, double scale) {
    double[] point = report.point().orElseThrow();
    double optimum = scale * Math.abs(model.objective().value(point));
    if (optimum >= SMALL_OPTIMUM || model.objective().variables().length == 0) {
      return report;
    }
    double magnified = scale * Math.min(MOST_MAGNIFICATION, 1 / optimum);
    EngineReport sharper =
        attempt(translation(magnified, false), point, report.multipliers().orElse(null));
    return sharper.termination() == Termination.LOCALLY_OPTIMAL ? sharper : report;
  }

  /** For a convex model, what holds locally holds globally. */
  private Termination strongest(Termination local) {
    return switch (local) {
      case LOCALLY_OPTIMAL -> model.isConvex() ? Termination.OPTIMAL : local;
      case LOCALLY_INFEASIBLE -> model.isConvex() ? Termination.INFEASIBLE : local;
      default -> local;
    };
  }

  private Translation translation(double scale, boolean widenEqualities) {
    return new Translation(
        reduction,
        scale,
        options.feasibilityTolerance() / 100,
        widenEqualities || reduction.lacksFreedom());
  }

  private EngineReport attempt(
      Translation translation, double[] start, @Nullable Multipliers warm) {
    Map<String, Object> settings = Settings.common(options, translation);
    settings.put(
        "max_iter",
        (int) Math.max(0, options.iterationLimit().orElse(ITERATIONS_A_RUN) - iterations));
    if (!reduction.smooth.hasHessian()) {
      settings.putAll(Settings.quasiNewton());
    }
    if (warm != null) {
      settings.putAll(Settings.warm());
    }
    settings.putAll(nativeOptions);
    Iterate iterate =
        warm == null
            ? Iterate.withoutMultipliers(reduction.restrict(start), reduction.rows.length)
            : translation.iterate(start, warm);
    Callbacks callbacks = new Callbacks(translation, clock, iterations);
    ReturnCode code =
        NativeLock.inside(
            () -> {
              try (NativeProblem problem = binding.create(translation.shape(), callbacks)) {
                Settings.apply(settings, problem);
                return ReturnCode.of(problem.solve(iterate));
              }
            });
    callbacks.rethrowFailure();
    iterations += callbacks.iterations();
    if (callbacks.stopReason().isPresent()) {
      return stopped(
          callbacks.stopReason().get(),
          callbacks.lastAccepted().map(translation::point).orElse(start));
    }
    return EngineReport.of(code.termination(), code.message())
        .withPoint(translation.point(iterate.x()))
        .withMultipliers(translation.multipliers(iterate));
  }

  private static EngineReport stopped(Termination reason, double[] point) {
    String message = reason == Termination.TIME_LIMIT ? "the time ran out" : "cancelled";
    return EngineReport.of(reason, message).withPoint(point);
  }
}
