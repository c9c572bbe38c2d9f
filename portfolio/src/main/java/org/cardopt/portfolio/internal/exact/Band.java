package org.cardopt.portfolio.internal.exact;

import java.util.Arrays;
import org.cardopt.portfolio.internal.limits.Mandate;
import org.cardopt.portfolio.market.Market;

/** A range of standard deviations. A node answers only for the portfolios in its band. */
record Band(double low, double high) {
  /** Q − μμᵀ/c² turns indefinite where μᵀQ⁻¹μ/c² passes 1; Q's diagonal gives a rough guess. */
  private static final double STRONG_MEANS = 0.5;

  /**
   * Returns whether a search goes by {@link Yardstick.Secant}s. Trading costs do not fit into the
   * cone's quadratic, and means that are large next to the risks make it indefinite.
   */
  static boolean isNeeded(Mandate mandate) {
    if (mandate.risk().isVariance()) {
      return false;
    }
    Market market = mandate.market();
    double centre = Arrays.stream(market.means()).average().orElse(0);
    double squares = 0;
    for (int i = 0; i < market.size(); i++) {
      double excess = market.mean(i) - centre;
      squares += market.variance(i) > 0 ? excess * excess / market.variance(i) : 0;
    }
    double c = mandate.risk().coefficient().orElseThrow();
    return mandate.costRate() > 0 || squares > STRONG_MEANS * c * c;
  }

  /** Returns the part in which a portfolio can beat the incumbent: {@code cσ < value + m}. */
  Band below(Incumbent best, Moments moments, double c) {
    double reach = Math.min(high, (best.value() + moments.mostReturn()) / c);
    // A wider band is as true, and its secant has a slope.
    return new Band(low, Math.max(reach, low + 1e-9 * moments.mostDeviation() + Double.MIN_NORMAL));
  }

  /** Returns by how much the secant over the band lies above the square at a deviation. */
  double error(double deviation) {
    return (deviation - low) * (high - deviation);
  }
}
