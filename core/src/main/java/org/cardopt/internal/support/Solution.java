package org.cardopt.internal.support;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A point that was checked to be feasible. Nobody changes its arrays.
 *
 * @param x the point
 * @param objective the objective there
 * @param multipliers the engine's multipliers of the constraints, if it gave any
 * @param converged whether an engine found the point to be a minimum on its support
 */
@SuppressWarnings("ArrayRecordComponent")
public record Solution(
    double[] x, double objective, double @Nullable [] multipliers, boolean converged) {
  /** Differences below this share of the objective are an engine's noise. */
  private static final double NOISE = 1e-9;

  /** Returns the second, unless the first is clearly better or the only one. */
  public static Optional<Solution> better(Optional<Solution> first, Optional<Solution> second) {
    return second.isEmpty() || (first.isPresent() && first.get().beats(second.get()))
        ? first
        : second;
  }

  /** Returns whether this is better by more than noise. */
  public boolean beats(Solution other) {
    return objective < other.objective - NOISE * Math.abs(other.objective);
  }
}
