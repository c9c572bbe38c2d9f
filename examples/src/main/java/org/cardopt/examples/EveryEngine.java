package org.cardopt.examples;

import java.util.Arrays;
import java.util.Locale;
import org.cardopt.CardinalityProblem;
import org.cardopt.CardinalityResult;
import org.cardopt.backend.Backend;
import org.cardopt.backend.Backends;
import org.cardopt.method.CardinalityMethod;
import org.cardopt.method.Scholtes;
import org.cardopt.model.Expression;
import org.cardopt.model.Model;

/** One problem and one method, on every engine that is on the class path. */
public final class EveryEngine {
  private EveryEngine() {}

  public static void main(String[] args) {
    // The least volatile mix of at most two of four assets.
    double[][] covariance = {
      {0.09, 0.01, 0.02, 0.01},
      {0.01, 0.02, 0.01, 0.00},
      {0.02, 0.01, 0.16, 0.02},
      {0.01, 0.00, 0.02, 0.02}
    };
    Model.Builder model = Model.builder();
    model.addVariables(4, 0, 1);
    model.minimize(Expression.norm(covariance)).add(Expression.linear(1, 1, 1, 1).equalTo(1));
    CardinalityProblem problem = CardinalityProblem.of(model.build(), 2);
    CardinalityMethod method = Scholtes.defaults();

    for (Backend backend : Backends.all()) {
      System.out.println(backend.name() + ": " + outcome(problem, method, backend));
    }
  }

  private static String outcome(
      CardinalityProblem problem, CardinalityMethod method, Backend backend) {
    if (!backend.availability().isAvailable()) {
      return "cannot run: " + backend.availability().description();
    }
    if (!backend.features().containsAll(method.requiredFeatures(problem))) {
      return "does not take this problem";
    }
    CardinalityResult result = method.solve(problem, backend);
    return result
        .point()
        .map(
            x ->
                String.format(
                    Locale.ROOT,
                    "volatility %.4f with assets %s",
                    result.objective().orElseThrow(),
                    Arrays.toString(problem.support(x))))
        .orElse(result.message());
  }
}
