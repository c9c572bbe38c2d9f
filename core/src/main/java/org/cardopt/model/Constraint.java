package org.cardopt.model;

import java.util.Objects;
import org.cardopt.internal.Arguments;

/**
 * The immutable row {@code lower ≤ expression ≤ upper}. Made by {@link Expression#between} and its
 * kin.
 */
public final class Constraint {
  private final Expression expression;
  private final double lower;
  private final double upper;
  private final String name;

  Constraint(Expression expression, double lower, double upper, String name) {
    Arguments.range(lower, upper, "the constraint");
    if (!expression.normTerms().isEmpty() && lower > Double.NEGATIVE_INFINITY) {
      throw new IllegalArgumentException(
          "a constraint with a norm takes only an upper limit; write it as a smooth function instead");
    }
    this.expression = expression;
    this.lower = lower;
    this.upper = upper;
    this.name = name;
  }

  /** Returns this constraint with a name for messages. */
  public Constraint named(String name) {
    return new Constraint(expression, lower, upper, Objects.requireNonNull(name, "name"));
  }

  /** Returns the expression that is limited. */
  public Expression expression() {
    return expression;
  }

  /** Returns the lower limit, possibly −∞. */
  public double lower() {
    return lower;
  }

  /** Returns the upper limit, possibly +∞. */
  public double upper() {
    return upper;
  }

  /** Returns the name, or the empty string. */
  public String name() {
    return name;
  }

  /** Returns whether both limits are the same. */
  public boolean isEquality() {
    return lower == upper;
  }

  /** Returns whether the points that satisfy this are known to form a convex set. */
  public boolean isConvex() {
    return (Double.isInfinite(upper) || expression.isConvex())
        && (Double.isInfinite(lower) || expression.isConcave());
  }

  /** Returns how far the value at x lies outside the limits; +∞ if it is not a finite number. */
  public double violation(double[] x) {
    return distance(expression.value(x), lower, upper);
  }

  static double distance(double value, double lower, double upper) {
    return Double.isFinite(value)
        ? Math.max(0, Math.max(lower - value, value - upper))
        : Double.POSITIVE_INFINITY;
  }
}
