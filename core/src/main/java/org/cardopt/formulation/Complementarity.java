package org.cardopt.formulation;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.cardopt.CardinalityProblem;
import org.cardopt.model.Constraint;
import org.cardopt.model.Expression;
import org.cardopt.model.Model;

/**
 * What the continuous formulations share: a variable yᵢ for each counted xᵢ, with
 *
 * <pre>  0 ≤ y ≤ 1,   Σ y ≥ n − κ.</pre>
 *
 * Each formulation adds its own rows that make xᵢ or yᵢ vanish. The y follow the problem's
 * variables. A limit that every point meets adds nothing.
 */
final class Complementarity {
  private Complementarity() {}

  /** One pair of variables, and the signs that x can take. */
  record Pair(int x, int y, boolean canBePositive, boolean canBeNegative) {}

  /** Returns the problem's model with y, the count row, and then the coupling rows of each pair. */
  static Model model(CardinalityProblem problem, Function<Pair, List<Constraint>> coupling) {
    int[] counted = problem.countedVariables();
    if (counted.length <= problem.maxNonZeros()) {
      return problem.model();
    }
    double[] lower = problem.model().lowerBounds();
    double[] upper = problem.model().upperBounds();
    Model.Builder builder = problem.model().toBuilder();
    int[] y = builder.addVariables(counted.length, 0, 1);
    double[] ones = new double[y.length];
    Arrays.fill(ones, 1);
    builder.add(
        Expression.linear(y, ones)
            .atLeast((double) y.length - problem.maxNonZeros())
            .named("count"));
    for (int i = 0; i < counted.length; i++) {
      int x = counted[i];
      coupling.apply(new Pair(x, y[i], upper[x] > 0, lower[x] < 0)).forEach(builder::add);
    }
    return builder.build();
  }
}
