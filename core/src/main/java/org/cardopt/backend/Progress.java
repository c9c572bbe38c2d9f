package org.cardopt.backend;

import java.time.Duration;
import java.util.OptionalDouble;
import org.cardopt.internal.Optionals;

/** A snapshot of a running solve. */
public final class Progress {
  private final Duration elapsed;
  private final long steps;
  private final double objective;
  private final double bound;

  private Progress(Duration elapsed, long steps, double objective, double bound) {
    this.elapsed = elapsed;
    this.steps = steps;
    this.objective = objective;
    this.bound = bound;
  }

  /** Returns a snapshot; an objective or bound that is not finite stands for none. */
  public static Progress of(Duration elapsed, long steps, double objective, double bound) {
    return new Progress(elapsed, steps, objective, bound);
  }

  /** Returns the time since the solve began. */
  public Duration elapsed() {
    return elapsed;
  }

  /** Returns the iterations, starts or nodes done so far. */
  public long steps() {
    return steps;
  }

  /** Returns the best value of a search, or the value at the current iterate of a local method. */
  public OptionalDouble objective() {
    return Optionals.ifFinite(objective);
  }

  /** Returns the proved lower bound. */
  public OptionalDouble bound() {
    return Optionals.ifFinite(bound);
  }
}
