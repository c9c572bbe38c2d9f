package org.cardopt.method;

import java.util.Set;
import org.cardopt.CardinalityProblem;
import org.cardopt.CardinalityResult;
import org.cardopt.backend.Backend;
import org.cardopt.backend.SolveOptions;
import org.cardopt.formulation.DirectFormulation;
import org.cardopt.model.Feature;

/**
 * Solves the continuous reformulation x∘y = 0, 0 ≤ y ≤ 1, Σ y ≥ n − κ directly, in one step. A
 * local method that depends much on its start. Immutable.
 */
public final class Relaxation implements CardinalityMethod {
  private final ContinuousMethod method;

  private Relaxation(ContinuousMethod method) {
    this.method = method;
  }

  /** Returns the method with the start x = 0, y = 1 and the polish. */
  public static Relaxation defaults() {
    return new Relaxation(
        new ContinuousMethod(
            (problem, t) -> DirectFormulation.model(problem),
            Schedule.DIRECT,
            Start.ZERO_ONE,
            true));
  }

  /** Returns a copy with another start. */
  public Relaxation withStart(Start start) {
    return new Relaxation(method.with(start));
  }

  /** Returns a copy that does or does not solve on the support found and fill it while it gains. */
  public Relaxation withPolish(boolean polish) {
    return new Relaxation(method.withPolish(polish));
  }

  @Override
  public CardinalityResult solve(
      CardinalityProblem problem, Backend backend, SolveOptions options) {
    return method.solve(problem, backend, options);
  }

  @Override
  public Set<Feature> requiredFeatures(CardinalityProblem problem) {
    return method.requiredFeatures(problem);
  }
}
