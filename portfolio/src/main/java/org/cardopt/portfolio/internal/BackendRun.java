package org.cardopt.portfolio.internal;

import java.util.Arrays;
import org.cardopt.CardinalityProblem;
import org.cardopt.CardinalityResult;
import org.cardopt.backend.Backend;
import org.cardopt.backend.Backends;
import org.cardopt.backend.SolveClock;
import org.cardopt.backend.SolveOptions;
import org.cardopt.backend.UnsupportedProblemException;
import org.cardopt.method.CardinalityMethod;
import org.cardopt.method.KanzowSchwartz;
import org.cardopt.method.Relaxation;
import org.cardopt.method.Scholtes;
import org.cardopt.method.Start;
import org.cardopt.portfolio.Method;
import org.cardopt.portfolio.internal.limits.Mandate;
import org.jspecify.annotations.Nullable;

/** One of the core's methods on a backend, for a mandate. */
public final class BackendRun {
  /**
   * What came out, with the backend's name, its words, and the general result where there is one.
   */
  public record Answer(
      Outcome outcome, String backend, String message, @Nullable CardinalityResult general) {}

  private final Mandate mandate;
  private final Method method;
  private final Backend backend;
  private final Start start;
  private final boolean polish;

  /** Prepares the run, or refuses a limit that the method cannot take. */
  public BackendRun(Mandate mandate, Method method, Backend backend, Start start, boolean polish) {
    this.mandate = mandate;
    this.method = method;
    this.backend = backend;
    this.start = start;
    this.polish = polish;
    PortfolioModels.otherDiscreteLimit(mandate)
        .ifPresent(
            limit -> {
              throw new UnsupportedProblemException(
                  "method "
                      + method.label()
                      + " does not take "
                      + limit
                      + "; auto, exact and mip do");
            });
  }

  /** Checks that the backend takes the model. */
  public void check() {
    Backends.require(backend, general().requiredFeatures(PortfolioModels.continuous(mandate)));
  }

  /** Solves within the time that is left. */
  public Answer solve(double @Nullable [] hint, SolveClock clock) {
    CardinalityProblem problem = PortfolioModels.continuous(mandate);
    SolveOptions options = clock.remaining();
    if (hint != null) {
      options = options.withStart(Arrays.copyOf(hint, problem.model().variableCount()));
    }
    CardinalityResult result = general().solve(problem, backend, options);
    double[] weights =
        result.point().map(point -> Arrays.copyOf(point, mandate.size())).orElse(null);
    Outcome outcome =
        new Outcome(
            weights,
            result.bound().orElse(Double.NEGATIVE_INFINITY),
            result.termination(),
            result.nodes());
    return new Answer(outcome, backend.name(), result.message(), result);
  }

  private CardinalityMethod general() {
    return switch (method) {
      case SCHOLTES -> Scholtes.defaults().withStart(start).withPolish(polish);
      case KANZOW_SCHWARTZ -> KanzowSchwartz.defaults().withStart(start).withPolish(polish);
      case RELAXATION -> Relaxation.defaults().withStart(start).withPolish(polish);
      default ->
          throw new UnsupportedProblemException(
              "method " + method.label() + " cannot run on a backend");
    };
  }
}
