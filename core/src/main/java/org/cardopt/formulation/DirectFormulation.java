package org.cardopt.formulation;

import org.cardopt.CardinalityProblem;
import org.cardopt.model.Model;

/**
 * The continuous reformulation as it stands:
 *
 * <pre>  x∘y = 0,   0 ≤ y ≤ 1,   Σ y ≥ n − κ.</pre>
 *
 * Where xᵢ has one sign, so has the product, and one inequality says the same. It leaves an engine
 * more room than the equation. This is NLP(0).
 */
public final class DirectFormulation {
  private DirectFormulation() {}

  /** Returns the model, over the problem's variables followed by y. */
  public static Model model(CardinalityProblem problem) {
    return ScholtesFormulation.model(problem, 0);
  }
}
