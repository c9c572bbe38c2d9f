package org.cardopt.portfolio.analysis;

import org.cardopt.portfolio.Portfolio;
import org.cardopt.portfolio.RiskMeasure;

/**
 * The figures of a portfolio over a year of p independent periods: the mean and the variance grow p
 * times, and the trading cost is paid once. Immutable.
 */
public final class AnnualFigures {
  private final double mean;
  private final double variance;
  private final RiskMeasure measure;

  private AnnualFigures(double mean, double variance, RiskMeasure measure) {
    this.mean = mean;
    this.variance = variance;
    this.measure = measure;
  }

  /** Scales the portfolio's figures to a year. The weights stay those chosen for one period. */
  public static AnnualFigures of(Portfolio portfolio, RiskMeasure measure, double periodsPerYear) {
    double periods = checked(periodsPerYear);
    double cost = portfolio.tradingCost();
    return new AnnualFigures(
        periods * (portfolio.expectedReturn() + cost) - cost,
        periods * portfolio.volatility() * portfolio.volatility(),
        measure);
  }

  /** Returns the expected return of a year after the trading cost, without compounding. */
  public double expectedReturn() {
    return mean;
  }

  /** Returns the standard deviation of a year's return. */
  public double volatility() {
    return Math.sqrt(variance);
  }

  /** Returns the risk measure of a year's return. */
  public double risk() {
    return measure.value(mean, variance);
  }

  static double checked(double periodsPerYear) {
    if (!(periodsPerYear > 0) || Double.isInfinite(periodsPerYear)) {
      throw new IllegalArgumentException(
          "the periods per year must be positive and finite, not " + periodsPerYear);
    }
    return periodsPerYear;
  }
}
