package org.cardopt.backend;

import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import org.cardopt.model.Model;
import org.jspecify.annotations.Nullable;

/** An engine's answer after it has been checked against the model. */
public final class ModelResult {
  private final EngineReport report;
  private final Termination termination;
  private final String message;
  private final double @Nullable [] point;
  private final double objective;
  private final double violation;
  private final boolean feasible;
  private final Duration elapsed;

  ModelResult(Model model, SolveOptions options, EngineReport report, Duration elapsed) {
    this.report = report;
    this.elapsed = elapsed;
    point =
        report
            .point()
            .filter(
                x ->
                    x.length == model.variableCount()
                        && Arrays.stream(x).allMatch(Double::isFinite))
            .orElse(null);
    objective = point == null ? Double.NaN : model.objective().value(point);
    violation = point == null ? Double.POSITIVE_INFINITY : model.violation(point);
    feasible = violation <= options.feasibilityTolerance() && Double.isFinite(objective);
    Termination claim = report.termination();
    boolean claimsPoint = claim == Termination.OPTIMAL || claim == Termination.LOCALLY_OPTIMAL;
    if (claimsPoint && !feasible) {
      termination = Termination.NUMERICAL_FAILURE;
      message =
          "the engine reported success ("
              + report.message()
              + "), but its point violates the model by "
              + violation;
    } else if (feasible
        && (claim == Termination.INFEASIBLE || claim == Termination.LOCALLY_INFEASIBLE)) {
      termination = Termination.NUMERICAL_FAILURE;
      message =
          "the engine reported infeasibility (" + report.message() + "), but its point is feasible";
    } else {
      termination = claim;
      message = report.message();
    }
  }

  /** Returns why the solve stopped. A claim that the check refutes becomes a numerical failure. */
  public Termination termination() {
    return termination;
  }

  /** Returns the engine's own message, and what the check found if it disagrees. */
  public String message() {
    return message;
  }

  /** Returns whether there is a point within the feasibility tolerance. */
  public boolean isFeasible() {
    return feasible;
  }

  /** Returns the point, if it is feasible. */
  public Optional<double[]> point() {
    return feasible ? lastIterate() : Optional.empty();
  }

  /** Returns where the engine ended, feasible or not, for use as a start. */
  public Optional<double[]> lastIterate() {
    return Optional.ofNullable(point).map(double[]::clone);
  }

  /** Returns the objective, worked out from the model, if the point is feasible. */
  public OptionalDouble objective() {
    return feasible ? OptionalDouble.of(objective) : OptionalDouble.empty();
  }

  /** Returns the largest violation at the last iterate; +∞ if there is none. */
  public double violation() {
    return violation;
  }

  /** Returns a proved lower bound on the optimum. */
  public OptionalDouble bound() {
    return report.bound();
  }

  /** Returns the multipliers at the last iterate. */
  public Optional<Multipliers> multipliers() {
    return report.multipliers();
  }

  /** Returns the number of the engine's iterations. */
  public long iterations() {
    return report.iterations();
  }

  /** Returns the number of branch-and-bound nodes. */
  public long nodes() {
    return report.nodes();
  }

  /** Returns the wall-clock time of the engine's run. */
  public Duration elapsed() {
    return elapsed;
  }
}
