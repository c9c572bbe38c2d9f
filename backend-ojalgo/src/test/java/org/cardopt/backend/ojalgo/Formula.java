package org.cardopt.backend.ojalgo;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.cardopt.model.Expression;
import org.cardopt.model.SmoothFunction;

/**
 * A function of x1, x2, … written as text, with + − * / ^ and sin, cos, exp and ln. It is evaluated
 * in hyper-dual numbers, which carry exact first and second derivatives.
 */
record Formula(String text) implements SmoothFunction.WithHessian {
  static Expression expression(String text, int variables, boolean withHessian) {
    Formula formula = new Formula(text.replace(" ", ""));
    return Expression.smooth(
        withHessian ? formula : new FirstOrder(formula), IntStream.range(0, variables).toArray());
  }

  private record FirstOrder(Formula formula) implements SmoothFunction {
    @Override
    public double value(double[] x) {
      return formula.value(x);
    }

    @Override
    public void gradient(double[] x, double[] gradient) {
      formula.gradient(x, gradient);
    }
  }

  @Override
  public double value(double[] x) {
    return new Reader(text, x, -1, -1).sum().value;
  }

  @Override
  public void gradient(double[] x, double[] gradient) {
    for (int i = 0; i < x.length; i++) {
      gradient[i] = new Reader(text, x, i, -1).sum().first;
    }
  }

  @Override
  public void hessian(double[] x, double[][] hessian) {
    for (int i = 0; i < x.length; i++) {
      for (int j = 0; j <= i; j++) {
        hessian[i][j] = new Reader(text, x, i, j).sum().mixed;
      }
    }
  }

  /** A value, its derivatives by two chosen variables, and the mixed second derivative. */
  private record Dual(double value, double first, double second, double mixed) {
    Dual plus(Dual b) {
      return new Dual(value + b.value, first + b.first, second + b.second, mixed + b.mixed);
    }

    Dual times(Dual b) {
      return new Dual(
          value * b.value,
          first * b.value + value * b.first,
          second * b.value + value * b.second,
          mixed * b.value + first * b.second + second * b.first + value * b.mixed);
    }

    Dual negated() {
      return chain(-value, -1, 0);
    }

    Dual power(double p) {
      DoubleUnaryOperator to = exponent -> Math.pow(value, exponent);
      return chain(
          to.applyAsDouble(p), p * to.applyAsDouble(p - 1), p * (p - 1) * to.applyAsDouble(p - 2));
    }

    Dual chain(double f, double slope, double bend) {
      return new Dual(f, slope * first, slope * second, slope * mixed + bend * first * second);
    }
  }

  private static final class Reader {
    private final String text;
    private final double[] x;
    private final int first;
    private final int second;
    private int at;

    Reader(String text, double[] x, int first, int second) {
      this.text = text;
      this.x = x;
      this.first = first;
      this.second = second;
    }

    private boolean take(String token) {
      boolean found = text.startsWith(token, at);
      at += found ? token.length() : 0;
      return found;
    }

    Dual sum() {
      Dual sum = product();
      while (take("+") || text.startsWith("-", at)) {
        sum = sum.plus(product());
      }
      return sum;
    }

    private Dual product() {
      Dual product = take("-") ? factor().negated() : factor();
      for (boolean times = take("*"); times || take("/"); times = take("*")) {
        product = product.times(times ? factor() : factor().power(-1));
      }
      return product;
    }

    private Dual factor() {
      Dual base = atom();
      return take("^") ? base.power(number()) : base;
    }

    private Dual atom() {
      if (take("x")) {
        int index = (int) number() - 1;
        return new Dual(x[index], index == first ? 1 : 0, index == second ? 1 : 0, 0);
      }
      for (String name : new String[] {"", "sin", "cos", "exp", "ln"}) {
        if (take(name + "(")) {
          Dual inner = sum();
          take(")");
          return apply(name, inner);
        }
      }
      return new Dual(number(), 0, 0, 0);
    }

    private static Dual apply(String name, Dual a) {
      double v = a.value;
      return switch (name) {
        case "sin" -> a.chain(Math.sin(v), Math.cos(v), -Math.sin(v));
        case "cos" -> a.chain(Math.cos(v), -Math.sin(v), -Math.cos(v));
        case "exp" -> a.chain(Math.exp(v), Math.exp(v), Math.exp(v));
        case "ln" -> a.chain(Math.log(v), 1 / v, -1 / (v * v));
        default -> a;
      };
    }

    private double number() {
      int from = at;
      while (at < text.length() && (Character.isDigit(text.charAt(at)) || text.charAt(at) == '.')) {
        at++;
      }
      return Double.parseDouble(text.substring(from, at));
    }
  }
}
