package org.cardopt.portfolio;

import java.util.Locale;
import java.util.Objects;
import java.util.OptionalDouble;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.jspecify.annotations.Nullable;

/**
 * What a portfolio minimises. With mean returns μ and covariance Q, every measure but the variance
 * is the loss {@code c·sqrt(xᵀQx) − μᵀx} for some coefficient c, as a share of wealth per period.
 */
public final class RiskMeasure {
  private static final RiskMeasure VARIANCE = new RiskMeasure("variance", Double.NaN, Double.NaN);

  private final String name;
  private final double beta;
  private final double coefficient;

  private RiskMeasure(String name, double beta, double coefficient) {
    this.name = name;
    this.beta = beta;
    this.coefficient = coefficient;
  }

  /** Returns the value at risk of normal returns at the level β: c = Φ⁻¹(β). */
  public static RiskMeasure var(double beta) {
    return new RiskMeasure("var", beta, quantile(beta));
  }

  /** Returns the conditional value at risk of normal returns: c = φ(Φ⁻¹(β))/(1 − β). */
  public static RiskMeasure cvar(double beta) {
    return new RiskMeasure(
        "cvar", beta, NormalDistribution.of(0, 1).density(quantile(beta)) / (1 - beta));
  }

  /**
   * Returns the paper's robust value at risk: c = (2β − 1)/(2·sqrt(β(1 − β))). Some distributions
   * with the given moments have a higher value at risk; {@link #rcvar} is the safe measure.
   */
  public static RiskMeasure rvar(double beta) {
    checkLevel(beta);
    return new RiskMeasure("rvar", beta, (2 * beta - 1) / (2 * Math.sqrt(beta * (1 - beta))));
  }

  /**
   * Returns the worst conditional value at risk, which is also the worst value at risk, over all
   * distributions with the given mean and covariance: c = sqrt(β/(1 − β)).
   */
  public static RiskMeasure rcvar(double beta) {
    checkLevel(beta);
    return new RiskMeasure("rcvar", beta, Math.sqrt(beta / (1 - beta)));
  }

  /** Returns the variance xᵀQx. */
  public static RiskMeasure variance() {
    return VARIANCE;
  }

  /**
   * Returns the measure with the given {@link #name()}, in any case. The variance has no use for β.
   */
  public static RiskMeasure named(String name, double beta) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "var" -> var(beta);
      case "cvar" -> cvar(beta);
      case "rvar" -> rvar(beta);
      case "rcvar" -> rcvar(beta);
      case "variance" -> VARIANCE;
      default ->
          throw new IllegalArgumentException(
              "no risk measure is named '"
                  + name
                  + "'; there are var, cvar, rvar, rcvar and variance");
    };
  }

  /** Returns "var", "cvar", "rvar", "rcvar" or "variance". */
  public String name() {
    return name;
  }

  /** Returns whether this is the variance, which has neither a level nor a coefficient. */
  public boolean isVariance() {
    return Double.isNaN(coefficient);
  }

  /** Returns the level β. */
  public OptionalDouble beta() {
    return isVariance() ? OptionalDouble.empty() : OptionalDouble.of(beta);
  }

  /** Returns the coefficient c. */
  public OptionalDouble coefficient() {
    return isVariance() ? OptionalDouble.empty() : OptionalDouble.of(coefficient);
  }

  /** Returns the risk of a portfolio whose return has the given mean and variance. */
  public double value(double mean, double variance) {
    return isVariance() ? variance : coefficient * Math.sqrt(variance) - mean;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RiskMeasure that
        && name.equals(that.name)
        && Double.compare(beta, that.beta) == 0;
  }

  @Override
  public int hashCode() {
    return Objects.hash(name, beta);
  }

  @Override
  public String toString() {
    return isVariance() ? name : name + " " + beta;
  }

  private static double quantile(double beta) {
    checkLevel(beta);
    return NormalDistribution.of(0, 1).inverseCumulativeProbability(beta);
  }

  private static void checkLevel(double beta) {
    if (!(beta > 0.5 && beta < 1)) {
      throw new IllegalArgumentException(
          "beta must lie strictly between 0.5 and 1, but is " + beta);
    }
  }
}
