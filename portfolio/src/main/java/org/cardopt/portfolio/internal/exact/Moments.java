package org.cardopt.portfolio.internal.exact;

import java.util.Arrays;

/** Ranges that hold the standard deviation and the net return of every feasible portfolio. */
record Moments(double leastDeviation, double mostDeviation, double leastReturn, double mostReturn) {
  static Moments of(Legs legs) {
    double gross = legs.mostGross;
    double lowest = Arrays.stream(legs.mean).min().orElse(0);
    double highest = Arrays.stream(legs.mean).max().orElse(0);
    double mostCost = legs.mandate.costRate() * (gross + legs.heldBefore);
    return new Moments(
        0,
        gross * Math.sqrt(Arrays.stream(legs.variance).max().orElse(0)),
        Math.min(lowest, gross * lowest) - mostCost,
        Math.max(highest, gross * highest));
  }

  Moments withLeastVariance(double variance) {
    return new Moments(Math.sqrt(Math.max(0, variance)), mostDeviation, leastReturn, mostReturn);
  }
}
