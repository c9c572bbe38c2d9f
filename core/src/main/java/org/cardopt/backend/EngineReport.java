package org.cardopt.backend;

import java.util.Optional;
import java.util.OptionalDouble;
import org.cardopt.internal.Optionals;
import org.jspecify.annotations.Nullable;

/**
 * What an engine says of its run, before any check. Immutable; a backend builds it up from {@link
 * #of}.
 */
public final class EngineReport {
  private final Termination termination;
  private final String message;
  private final double @Nullable [] point;
  private final @Nullable Multipliers multipliers;
  private final double bound;
  private final long iterations;
  private final long nodes;

  private EngineReport(
      Termination termination,
      String message,
      double @Nullable [] point,
      @Nullable Multipliers multipliers,
      double bound,
      long iterations,
      long nodes) {
    this.termination = termination;
    this.message = message;
    this.point = point;
    this.multipliers = multipliers;
    this.bound = bound;
    this.iterations = iterations;
    this.nodes = nodes;
  }

  /** Returns a report with the reason for stopping, the engine's own words for it, and no point. */
  public static EngineReport of(Termination termination, String message) {
    return new EngineReport(termination, message, null, null, Double.NaN, 0, 0);
  }

  /** Returns a copy with the best point or, failing that, the last iterate. */
  public EngineReport withPoint(double[] point) {
    return new EngineReport(
        termination, message, point.clone(), multipliers, bound, iterations, nodes);
  }

  /** Returns a copy with the multipliers at the point. */
  public EngineReport withMultipliers(Multipliers multipliers) {
    return new EngineReport(termination, message, point, multipliers, bound, iterations, nodes);
  }

  /** Returns a copy with a lower bound on the optimum that the engine has proved. */
  public EngineReport withBound(double bound) {
    return new EngineReport(termination, message, point, multipliers, bound, iterations, nodes);
  }

  /** Returns a copy with the number of iterations. */
  public EngineReport withIterations(long iterations) {
    return new EngineReport(termination, message, point, multipliers, bound, iterations, nodes);
  }

  /** Returns a copy with the number of branch-and-bound nodes. */
  public EngineReport withNodes(long nodes) {
    return new EngineReport(termination, message, point, multipliers, bound, iterations, nodes);
  }

  /** Returns why the engine says it stopped. */
  public Termination termination() {
    return termination;
  }

  /** Returns the engine's own message. */
  public String message() {
    return message;
  }

  /** Returns the engine's point, which may be infeasible. */
  public Optional<double[]> point() {
    return Optional.ofNullable(point).map(double[]::clone);
  }

  /** Returns the engine's multipliers. */
  public Optional<Multipliers> multipliers() {
    return Optional.ofNullable(multipliers);
  }

  /** Returns the engine's lower bound. */
  public OptionalDouble bound() {
    return Optionals.ifFinite(bound);
  }

  /** Returns the number of iterations. */
  public long iterations() {
    return iterations;
  }

  /** Returns the number of branch-and-bound nodes. */
  public long nodes() {
    return nodes;
  }
}
