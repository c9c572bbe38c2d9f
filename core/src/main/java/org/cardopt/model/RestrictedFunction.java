package org.cardopt.model;

import java.util.Arrays;

/** A user's function with some of its arguments held at zero. */
class RestrictedFunction implements SmoothFunction {
  private final SmoothFunction whole;
  final int arity;
  final int[] slots;

  private RestrictedFunction(SmoothFunction whole, int arity, int[] slots) {
    this.whole = whole;
    this.arity = arity;
    this.slots = slots;
  }

  /** Returns the function of the arguments in the given slots, which are in ascending order. */
  static SmoothFunction of(SmoothFunction whole, int arity, int[] slots) {
    if (slots.length == arity) {
      return whole;
    }
    return whole instanceof SmoothFunction.WithHessian twice
        ? new Twice(twice, arity, slots)
        : new RestrictedFunction(whole, arity, slots);
  }

  @Override
  public double value(double[] arguments) {
    return whole.value(padded(arguments));
  }

  @Override
  public void gradient(double[] arguments, double[] gradient) {
    double[] all = new double[arity];
    whole.gradient(padded(arguments), all);
    Arrays.setAll(gradient, i -> all[slots[i]]);
  }

  @Override
  public boolean isConvex() {
    return whole.isConvex();
  }

  final double[] padded(double[] arguments) {
    double[] all = new double[arity];
    for (int i = 0; i < slots.length; i++) {
      all[slots[i]] = arguments[i];
    }
    return all;
  }

  private static final class Twice extends RestrictedFunction
      implements SmoothFunction.WithHessian {
    private final SmoothFunction.WithHessian twice;

    Twice(SmoothFunction.WithHessian twice, int arity, int[] slots) {
      super(twice, arity, slots);
      this.twice = twice;
    }

    @Override
    public void hessian(double[] arguments, double[][] hessian) {
      double[][] all = new double[arity][arity];
      twice.hessian(padded(arguments), all);
      for (int i = 0; i < slots.length; i++) {
        for (int j = 0; j <= i; j++) {
          hessian[i][j] = all[slots[i]][slots[j]];
        }
      }
    }
  }
}
