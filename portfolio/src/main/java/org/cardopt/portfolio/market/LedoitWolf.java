package org.cardopt.portfolio.market;

import java.util.Arrays;
import org.cardopt.portfolio.market.internal.Gram;

/**
 * Shrinks S = RᵀR towards m·I, where m = tr(S)/n and row rₜ of R is a centred return over √T.
 *
 * <p>The intensity is δ = min(1, b²/d²). Here d² = ‖S − m·I‖² = ‖S‖² − n·m² is the distance to the
 * target, and b² = Σ‖rₜ‖⁴ − ‖S‖²/T estimates the squared error of S.
 */
final class LedoitWolf {
  private LedoitWolf() {}

  /** Scales the rows by √(1 − δ) and returns the diagonal to add: δ·m for each risky asset. */
  static double[] shrink(double[][] rows, boolean[] risky) {
    int assets = 0;
    for (boolean isRisky : risky) {
      assets += isRisky ? 1 : 0;
    }
    double trace = 0;
    double fourthPowers = 0;
    for (double[] row : rows) {
      double squaredLength = 0;
      for (double entry : row) {
        squaredLength += entry * entry;
      }
      trace += squaredLength;
      fourthPowers += squaredLength * squaredLength;
    }
    double average = trace / Math.max(1, assets);
    double squaredNorm = Gram.squaredNorm(rows);
    double distance = squaredNorm - assets * average * average;
    double error = Math.max(0, fourthPowers - squaredNorm / rows.length);
    double intensity = distance > 0 ? Math.min(1, error / distance) : 0;
    double keep = Math.sqrt(1 - intensity);
    for (double[] row : rows) {
      for (int i = 0; i < row.length; i++) {
        row[i] *= keep;
      }
    }
    double[] diagonal = new double[risky.length];
    Arrays.setAll(diagonal, i -> risky[i] ? intensity * average : 0);
    return diagonal;
  }
}
