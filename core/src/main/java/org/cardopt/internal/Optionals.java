package org.cardopt.internal;

import java.util.OptionalDouble;

/** Turns the non-finite numbers that stand for "none" inside the library into empty optionals. */
public final class Optionals {
  private Optionals() {}

  /** Returns the value, or nothing if it is infinite or NaN. */
  public static OptionalDouble ifFinite(double value) {
    return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }
}
