package org.cardopt.internal;

import java.util.BitSet;

/** Argument checks whose messages name the argument. */
public final class Arguments {
  private Arguments() {}

  /** Returns the value if it is neither infinite nor NaN. */
  public static double finite(double value, String name) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException(name + " must be a finite number, but is " + value);
    }
    return value;
  }

  /** Returns a copy of the values if none is infinite or NaN. */
  public static double[] finite(double[] values, String name) {
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        finite(values[i], name + "[" + i + "]");
      }
    }
    return values.clone();
  }

  /** Returns the value if it is finite and above zero. */
  public static double positive(double value, String name) {
    if (finite(value, name) <= 0) {
      throw new IllegalArgumentException(name + " must be above 0, but is " + value);
    }
    return value;
  }

  /** Checks that a whole number is at least the given minimum. */
  public static void atLeast(long value, long minimum, String name) {
    if (value < minimum) {
      throw new IllegalArgumentException(
          name + " must be at least " + minimum + ", but is " + value);
    }
  }

  /** Checks that an array has the expected number of entries. */
  public static void length(int actual, int expected, String name) {
    if (actual != expected) {
      throw new IllegalArgumentException(
          name + " must have " + expected + " entries, but has " + actual);
    }
  }

  /** Checks that some real number lies between the limits. */
  public static void range(double lower, double upper, String name) {
    if (!(lower <= upper)
        || lower == Double.POSITIVE_INFINITY
        || upper == Double.NEGATIVE_INFINITY) {
      throw new IllegalArgumentException(name + " has no value from " + lower + " to " + upper);
    }
  }

  /** Returns a copy of variable indices if they are distinct and not negative. */
  public static int[] distinctVariables(int[] variables) {
    BitSet seen = new BitSet();
    for (int variable : variables) {
      atLeast(variable, 0, "a variable's index");
      if (seen.get(variable)) {
        throw new IllegalArgumentException("variable " + variable + " is listed twice");
      }
      seen.set(variable);
    }
    return variables.clone();
  }
}
