package org.cardopt.backend;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import org.cardopt.internal.numeric.Scale;
import org.cardopt.model.Model;

/**
 * An engine's answer after it has been checked against the model. The point is evaluated afresh. A
 * claim of optimality becomes a numerical failure if the point is infeasible, the bound lies above
 * the objective, or the multipliers are malformed or plainly fail the KKT conditions.
 */
public final class ModelResult {
  private final Model model;
  private final EngineReport report;
  private final AnswerCheck check;
  private final Duration elapsed;

  ModelResult(Model model, SolveOptions options, EngineReport report, Duration elapsed) {
    this.model = model;
    this.report = report;
    this.elapsed = elapsed;
    check = new AnswerCheck(model, options, report);
  }

  /** Returns why the solve stopped. A claim that the check refutes becomes a numerical failure. */
  public Termination termination() {
    return check.termination();
  }

  /** Returns the engine's own message, and what the check found if it disagrees. */
  public String message() {
    return check.message();
  }

  /** Returns whether there is a point within the feasibility tolerance. */
  public boolean isFeasible() {
    return check.isFeasible();
  }

  /** Returns the point, if it is feasible. */
  public Optional<double[]> point() {
    return isFeasible() ? lastIterate() : Optional.empty();
  }

  /** Returns where the engine ended, feasible or not, for use as a start. */
  public Optional<double[]> lastIterate() {
    return check.iterate().map(double[]::clone);
  }

  /** Returns the objective, worked out from the model, if the point is feasible. */
  public OptionalDouble objective() {
    return isFeasible() ? OptionalDouble.of(check.objective()) : OptionalDouble.empty();
  }

  /** Returns the largest violation at the last iterate; +∞ if there is none. */
  public double violation() {
    return check.violation();
  }

  /** Returns a proved lower bound on the optimum, which is never above the objective. */
  public OptionalDouble bound() {
    return check.bound();
  }

  /** Returns the multipliers at the last iterate. */
  public Optional<Multipliers> multipliers() {
    return check.multipliers();
  }

  /**
   * Works out how far the last iterate and the multipliers are from the KKT conditions: the largest
   * error in stationarity, sign or complementarity, relative to the slopes of the model. Nothing if
   * there are no multipliers.
   */
  public OptionalDouble kktResidual() {
    if (check.iterate().isEmpty() || multipliers().isEmpty()) {
      return OptionalDouble.empty();
    }
    double[] x = check.iterate().get();
    return OptionalDouble.of(
        new KktResidual(model, x, multipliers().get()).relativeTo(Scale.at(model, x).slopes()));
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
