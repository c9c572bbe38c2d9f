package org.cardopt.backend;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.cardopt.internal.Terminations;
import org.cardopt.internal.numeric.Gap;
import org.cardopt.internal.numeric.Scale;
import org.cardopt.model.Model;
import org.jspecify.annotations.Nullable;

/** Holds an engine's report against the model, and keeps what stands. */
final class AnswerCheck {
  /** A relative KKT residual above this is no matter of tolerances. */
  private static final double PLAINLY_NOT_KKT = 1e-3;

  /** Engines stop on absolute residuals, so errors in flatter models are measured against this. */
  private static final double FLATTEST = 1e-2;

  /** A point that uses up the feasibility tolerance may undercut a true bound by about this. */
  private static final double UNDERCUT = 1e-5;

  /** The absolute gap at which mixed-integer engines commonly stop. */
  private static final double ABSOLUTE_GAP = 1e-9;

  private final Model model;
  private final SolveOptions options;
  private final double @Nullable [] iterate;
  private final double objective;
  private final double violation;
  private Termination termination;
  private String message;
  private OptionalDouble bound;
  private @Nullable Multipliers multipliers;

  AnswerCheck(Model model, SolveOptions options, EngineReport report) {
    this.model = model;
    this.options = options;
    iterate = report.point().filter(x -> isWellFormed(x, model.variableCount())).orElse(null);
    objective = iterate == null ? Double.NaN : model.objective().value(iterate);
    violation = iterate == null ? Double.POSITIVE_INFINITY : model.violation(iterate);
    termination = report.termination();
    message = report.message();
    bound = report.bound();
    checkPoint();
    if (iterate != null) {
      checkBound(iterate);
      report.multipliers().ifPresent(this::checkMultipliers);
    }
  }

  private void checkPoint() {
    if (Terminations.converged(termination) && !isFeasible()) {
      refute(
          iterate == null
              ? "it gave no point, or a malformed one"
              : Double.isFinite(objective)
                  ? "its point violates the model by " + violation
                  : "the objective at its point is " + objective);
    } else if (Terminations.infeasible(termination) && isFeasible()) {
      termination = Termination.NUMERICAL_FAILURE;
      message = "the engine reported infeasibility (" + message + "), but its point is feasible";
    }
  }

  private void checkBound(double[] x) {
    if (bound.isEmpty()) {
      return;
    }
    double claimed = bound.getAsDouble();
    if (termination == Termination.UNBOUNDED) {
      bound = OptionalDouble.empty();
    } else if (isFeasible() && claimed > objective) {
      double size = Math.max(Math.abs(objective), Scale.at(model, x).value());
      boolean slight = claimed - objective <= Math.max(UNDERCUT * size, ABSOLUTE_GAP);
      bound = slight ? OptionalDouble.of(objective) : OptionalDouble.empty();
      if (!slight) {
        refute("its bound " + claimed + " lies above its objective " + objective);
      }
    } else if (termination == Termination.OPTIMAL
        && !Gap.isClosed(model, x, claimed + ABSOLUTE_GAP, options.gap())) {
      termination = Termination.LOCALLY_OPTIMAL;
      message += "; its bound " + claimed + " does not prove the objective " + objective;
    }
  }

  private void checkMultipliers(Multipliers given) {
    if (!isWellFormed(given.constraints(), model.constraints().size())
        || !isWellFormed(given.bounds(), model.variableCount())) {
      refute("its multipliers are not finite, or do not match the model in number");
      return;
    }
    multipliers = given;
    boolean continuous = IntStream.range(0, model.variableCount()).noneMatch(model::isBinary);
    if (iterate != null && continuous && Terminations.converged(termination)) {
      checkKkt(iterate, given);
    }
  }

  private void checkKkt(double[] x, Multipliers given) {
    double limit = Math.max(PLAINLY_NOT_KKT, 100 * options.optimalityTolerance());
    KktResidual kkt = new KktResidual(model, x, given);
    double[] slopes = new double[x.length];
    Arrays.fill(slopes, FLATTEST);
    // The scale can only lower the residual, and may cost many calls of a user's function.
    if (kkt.relativeTo(slopes) <= limit) {
      return;
    }
    double[] typical = Scale.at(model, x).slopes();
    Arrays.setAll(slopes, j -> Math.max(FLATTEST, typical[j]));
    double residual = kkt.relativeTo(slopes);
    if (!(residual <= limit)) {
      refute("its multipliers leave a KKT residual of " + residual);
    }
  }

  private void refute(String finding) {
    if (Terminations.converged(termination)) {
      termination = Termination.NUMERICAL_FAILURE;
      message = "the engine reported success (" + message + "), but " + finding;
      bound = OptionalDouble.empty();
    } else {
      message += "; " + finding;
    }
  }

  private static boolean isWellFormed(double[] values, int length) {
    return values.length == length && Arrays.stream(values).allMatch(Double::isFinite);
  }

  Termination termination() {
    return termination;
  }

  String message() {
    return message;
  }

  boolean isFeasible() {
    return violation <= options.feasibilityTolerance() && Double.isFinite(objective);
  }

  Optional<double[]> iterate() {
    return Optional.ofNullable(iterate);
  }

  double objective() {
    return objective;
  }

  double violation() {
    return violation;
  }

  OptionalDouble bound() {
    return bound;
  }

  Optional<Multipliers> multipliers() {
    return Optional.ofNullable(multipliers);
  }
}
