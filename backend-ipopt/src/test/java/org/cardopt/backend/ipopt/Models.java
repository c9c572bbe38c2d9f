package org.cardopt.backend.ipopt;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import org.cardopt.model.Expression;
import org.cardopt.model.Model;
import org.cardopt.model.SmoothFunction;

/** Small models that several tests use. */
final class Models {
  private Models() {}

  /** Returns min (x − 1)² on [−5, 5]. */
  static Model parabola() {
    return parabola(-5, 5, x -> {});
  }

  /** Returns min (x − 1)² within the bounds, as a callback that shows the visitor each x. */
  static Model parabola(double lower, double upper, DoubleConsumer visitor) {
    SmoothFunction function =
        new SmoothFunction() {
          @Override
          public double value(double[] x) {
            visitor.accept(x[0]);
            return (x[0] - 1) * (x[0] - 1);
          }

          @Override
          public void gradient(double[] x, double[] gradient) {
            gradient[0] = 2 * (x[0] - 1);
          }
        };
    Model.Builder builder = Model.builder();
    return builder.minimize(Expression.smooth(function, builder.addVariable(lower, upper))).build();
  }

  /** Returns the model with weights between 0 and their caps that add up to 1. */
  static Model portfolio(Expression objective, double... caps) {
    Model.Builder builder = Model.builder().minimize(objective);
    Arrays.stream(caps).forEach(cap -> builder.addVariable(0, cap));
    double[] ones = new double[caps.length];
    Arrays.fill(ones, 1);
    return builder.add(Expression.linear(ones).equalTo(1)).build();
  }
}
