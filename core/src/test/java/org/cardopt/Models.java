package org.cardopt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cardopt.model.Expression;
import org.cardopt.model.Model;
import org.cardopt.model.SmoothFunction;

/** Small models whose answers can be worked out on paper. */
public final class Models {
  public static final double INFINITY = Double.POSITIVE_INFINITY;

  private Models() {}

  public static double[] vector(double... entries) {
    return entries;
  }

  public static Model.Builder box(int count, double lower, double upper) {
    Model.Builder builder = Model.builder();
    builder.addVariables(count, lower, upper);
    return builder;
  }

  /** Returns ‖x − target‖². */
  public static Expression distanceTo(double... target) {
    List<Expression> terms = new ArrayList<>();
    for (int i = 0; i < target.length; i++) {
      terms.add(Expression.product(i, i));
      terms.add(Expression.variable(i).times(-2 * target[i]));
      terms.add(Expression.constant(target[i] * target[i]));
    }
    return Expression.sum(terms);
  }

  public static Expression total(int count) {
    double[] ones = new double[count];
    Arrays.fill(ones, 1);
    return Expression.linear(ones);
  }

  /** exp(a·b) + c³, with factors by which its derivatives are wrong. */
  public record Wavy(double gradientError, double hessianError)
      implements SmoothFunction.WithHessian {
    @Override
    public double value(double[] v) {
      return Math.exp(v[0] * v[1]) + v[2] * v[2] * v[2];
    }

    @Override
    public void gradient(double[] v, double[] gradient) {
      gradient[0] = v[1] * Math.exp(v[0] * v[1]);
      gradient[1] = v[0] * Math.exp(v[0] * v[1]);
      gradient[2] = 3 * v[2] * v[2] * gradientError;
    }

    @Override
    public void hessian(double[] v, double[][] hessian) {
      double e = Math.exp(v[0] * v[1]);
      hessian[0][0] = v[1] * v[1] * e;
      hessian[1][0] = (1 + v[0] * v[1]) * e * hessianError;
      hessian[1][1] = v[0] * v[0] * e;
      hessian[2][2] = 6 * v[2] * gradientError;
    }
  }
}
