package org.cardopt.model;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The term {@code weight · function(v)}, where v lists some of the variables. */
public final class SmoothTerm {
  private final double weight;
  private final SmoothFunction function;
  private final int[] variables;

  SmoothTerm(double weight, SmoothFunction function, int[] variables) {
    this.weight = weight;
    this.function = function;
    this.variables = variables;
  }

  /** Returns the factor in front of the function. */
  public double weight() {
    return weight;
  }

  /** Returns the user's function. */
  public SmoothFunction function() {
    return function;
  }

  /** Returns the indices of the variables that are the function's arguments, in order. */
  public int[] variables() {
    return variables.clone();
  }

  SmoothTerm times(double factor) {
    return new SmoothTerm(weight * factor, function, variables);
  }

  /** Moves variable i to {@code position[i]}, or sets it to zero where that is negative. */
  SmoothTerm renumbered(int[] position) {
    int[] slots =
        IntStream.range(0, variables.length).filter(i -> position[variables[i]] >= 0).toArray();
    return new SmoothTerm(
        weight,
        RestrictedFunction.of(function, variables.length, slots),
        Arrays.stream(slots).map(slot -> position[variables[slot]]).toArray());
  }

  double[] arguments(double[] x) {
    double[] arguments = new double[variables.length];
    for (int i = 0; i < arguments.length; i++) {
      arguments[i] = x[variables[i]];
    }
    return arguments;
  }
}
