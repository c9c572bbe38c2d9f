package org.cardopt.examples;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.cardopt.CardinalityProblem;
import org.cardopt.CardinalityResult;
import org.cardopt.backend.Backend;
import org.cardopt.backend.Backends;
import org.cardopt.method.Scholtes;
import org.cardopt.model.DerivativeCheck;
import org.cardopt.model.Expression;
import org.cardopt.model.Model;
import org.cardopt.model.SmoothFunction;

/**
 * Spreads a transmitter's power of 3 over at most two of five channels, for the greatest capacity Σ
 * log(1 + gainᵢ·powerᵢ). The objective is given by callbacks. The argument names the backend.
 */
public final class NonlinearCallbacks {
  private static final double[] GAINS = {0.8, 2, 0.5, 4, 1};

  private NonlinearCallbacks() {}

  /**
   * −log(1 + gain·power). Implement {@link SmoothFunction.WithHessian} to give second derivatives.
   */
  private record LostCapacity(double gain) implements SmoothFunction {
    @Override
    public double value(double[] power) {
      return -Math.log1p(gain * power[0]);
    }

    @Override
    public void gradient(double[] power, double[] gradient) {
      gradient[0] = -gain / (1 + gain * power[0]);
    }

    @Override
    public boolean isConvex() {
      return true;
    }
  }

  public static void main(String[] args) {
    Model.Builder builder = Model.builder();
    List<Expression> losses = new ArrayList<>();
    List<Expression> powers = new ArrayList<>();
    for (double gain : GAINS) {
      int power = builder.addVariable(0, 3);
      losses.add(Expression.smooth(new LostCapacity(gain), power));
      powers.add(Expression.variable(power));
    }
    Model model =
        builder.minimize(Expression.sum(losses)).add(Expression.sum(powers).atMost(3)).build();

    double[] anyPoint = {0.1, 0.2, 0.3, 0.4, 0.5};
    System.out.println("wrong derivatives: " + DerivativeCheck.defaults().at(model, anyPoint));

    CardinalityProblem problem = CardinalityProblem.of(model, 2);
    Backend backend = Backends.named(args.length > 0 ? args[0] : "ojalgo");
    CardinalityResult result = Scholtes.defaults().solve(problem, backend);

    double[] x = result.point().orElseThrow();
    for (int j : problem.support(x)) {
      System.out.printf(Locale.ROOT, "channel %d: power %.3f%n", j, x[j]);
    }
    System.out.println(result.stationarity().orElseThrow().description());
  }
}
