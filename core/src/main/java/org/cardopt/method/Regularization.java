package org.cardopt.method;

import java.util.Set;
import org.cardopt.CardinalityProblem;
import org.cardopt.CardinalityResult;
import org.cardopt.backend.Backend;
import org.cardopt.backend.SolveOptions;
import org.cardopt.model.Feature;

/**
 * A local method that loosens x∘y = 0 by a parameter t and drives t towards zero, starting each
 * step from the point and the multipliers of the one before. Immutable.
 *
 * @param <M> the method itself, which its options return
 */
public abstract sealed class Regularization<M extends Regularization<M>>
    implements CardinalityMethod permits Scholtes, KanzowSchwartz {
  private final ContinuousMethod method;

  Regularization(ContinuousMethod method) {
    this.method = method;
  }

  abstract M copy(ContinuousMethod changed);

  /** Returns a copy with another start; by default x = 0, y = 1. */
  public final M withStart(Start start) {
    return copy(method.with(start));
  }

  /** Returns a copy that does or does not solve on the support found and fill it while it gains. */
  public final M withPolish(boolean polish) {
    return copy(method.withPolish(polish));
  }

  /** Returns a copy with another first t; by default 1. */
  public final M withInitialT(double t) {
    return copy(method.with(method.schedule().withInitial(t)));
  }

  /** Returns a copy that multiplies t by the factor, in (0, 1), at each step; by default 0.01. */
  public final M withFactor(double factor) {
    return copy(method.with(method.schedule().withFactor(factor)));
  }

  /** Returns a copy that takes no further step with t below this; by default 1e-8. */
  public final M withSmallestT(double t) {
    return copy(method.with(method.schedule().withSmallest(t)));
  }

  /** Returns a copy that stops once the count holds and ‖x∘y‖∞ is at most this; by default 1e-6. */
  public final M withTolerance(double tolerance) {
    return copy(method.with(method.schedule().withTolerance(tolerance)));
  }

  @Override
  public final CardinalityResult solve(
      CardinalityProblem problem, Backend backend, SolveOptions options) {
    return method.solve(problem, backend, options);
  }

  @Override
  public final Set<Feature> requiredFeatures(CardinalityProblem problem) {
    return method.requiredFeatures(problem);
  }
}
