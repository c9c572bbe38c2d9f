package org.cardopt.portfolio.internal;

import java.util.Arrays;
import org.cardopt.portfolio.internal.limits.Mandate;
import org.cardopt.portfolio.internal.limits.Row;

/** The bound for κ = 1, where every portfolio is a unit vector and the relaxations are weakest. */
final class SingleAsset {
  /** An asset this close to a limit stays in the bound. */
  private static final double TOLERANCE = 1e-7;

  private SingleAsset() {}

  /** Returns the least risk of an asset that meets its cap and the rows, or −∞ without one. */
  static double bound(Mandate mandate) {
    double[] holdings = mandate.holdings();
    double held = Arrays.stream(holdings).map(Math::abs).sum();
    double[] slack = mandate.rows().stream().mapToDouble(row -> TOLERANCE * row.scale()).toArray();
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < holdings.length; i++) {
      double turnover = held - Math.abs(holdings[i]) + Math.abs(1 - holdings[i]);
      boolean possible = mandate.upper()[i] >= 1 - TOLERANCE;
      for (int r = 0; possible && r < slack.length; r++) {
        Row row = mandate.rows().get(r);
        double value = row.linear()[i] + row.gross() + row.trade() * turnover;
        possible = value >= row.lower() - slack[r] && value <= row.upper() + slack[r];
      }
      if (possible) {
        double netReturn = mandate.market().mean(i) - mandate.costRate() * turnover;
        least = Math.min(least, mandate.risk().value(netReturn, mandate.market().variance(i)));
      }
    }
    return least == Double.POSITIVE_INFINITY ? Double.NEGATIVE_INFINITY : least;
  }
}
