package org.cardopt.formulation;

import java.util.List;
import org.cardopt.CardinalityProblem;
import org.cardopt.model.Expression;
import org.cardopt.model.Model;

/**
 * The Scholtes regularisation NLP(t):
 *
 * <pre>  −t ≤ x∘y ≤ t,   0 ≤ y ≤ 1,   Σ y ≥ n − κ.</pre>
 *
 * The side that the sign of xᵢ makes redundant is dropped.
 */
public final class ScholtesFormulation {
  private ScholtesFormulation() {}

  /** Returns NLP(t), over the problem's variables followed by y. */
  public static Model model(CardinalityProblem problem, double t) {
    return Complementarity.model(
        problem,
        pair ->
            List.of(
                Expression.product(pair.x(), pair.y())
                    .between(
                        pair.canBeNegative() ? -t : Double.NEGATIVE_INFINITY,
                        pair.canBePositive() || !pair.canBeNegative()
                            ? t
                            : Double.POSITIVE_INFINITY)));
  }
}
