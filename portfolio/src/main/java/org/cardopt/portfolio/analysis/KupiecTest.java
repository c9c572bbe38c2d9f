package org.cardopt.portfolio.analysis;

import org.apache.commons.statistics.distribution.ChiSquaredDistribution;

/**
 * Kupiec's (1995) test that a value at risk is passed as often as its level promises. With x
 * breaches in T periods, each of probability p = 1 − β, the likelihood ratio
 *
 * <pre>2·[x·ln(x/(pT)) + (T − x)·ln((T − x)/((1 − p)T))]</pre>
 *
 * <p>is χ² with one degree of freedom for large T. Too few breaches fail it as too many do.
 * Immutable.
 */
public final class KupiecTest {
  private final int periods;
  private final int breaches;
  private final double beta;

  private KupiecTest(int periods, int breaches, double beta) {
    this.periods = periods;
    this.breaches = breaches;
    this.beta = beta;
  }

  /** Returns the test of a value at risk at level β that was passed in so many of the periods. */
  public static KupiecTest of(int periods, int breaches, double beta) {
    if (breaches < 0 || breaches > periods) {
      throw new IllegalArgumentException(
          "there cannot be " + breaches + " breaches in " + periods + " periods");
    }
    if (!(beta > 0 && beta < 1)) {
      throw new IllegalArgumentException("beta must lie strictly between 0 and 1, but is " + beta);
    }
    return new KupiecTest(periods, breaches, beta);
  }

  /** Returns T. */
  public int periods() {
    return periods;
  }

  /** Returns the number of periods whose loss passed the value at risk. */
  public int breaches() {
    return breaches;
  }

  /** Returns the level β. */
  public double beta() {
    return beta;
  }

  /** Returns (1 − β)·T. */
  public double expectedBreaches() {
    return (1 - beta) * periods;
  }

  /** Returns the likelihood ratio. */
  public double statistic() {
    return Math.max(
        0, 2 * (term(breaches, expectedBreaches()) + term(periods - breaches, beta * periods)));
  }

  /** Returns the chance of a ratio at least this large if the value at risk is right. */
  public double pValue() {
    return ChiSquaredDistribution.of(1).survivalProbability(statistic());
  }

  private static double term(int observed, double expected) {
    return observed == 0 ? 0 : observed * Math.log(observed / expected);
  }
}
