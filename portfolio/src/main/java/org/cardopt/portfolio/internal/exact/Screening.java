package org.cardopt.portfolio.internal.exact;

import java.util.stream.IntStream;
import org.cardopt.portfolio.internal.exact.Relaxation.Accuracy;

/**
 * Rules out assets before anything is factored. With fᵢ the least entry of row i of a symmetric A,
 * every entry is at least (fᵢ + fⱼ)/2; so for x ≥ 0 with Σx = 1, {@code xᵀAx ≥ fᵀx + Σ(Aᵢᵢ −
 * fᵢ)xᵢ²}. That is nearly exact when the covariances differ little from each other next to the
 * variances.
 *
 * @param survivors the legs that a portfolio below the target can hold
 * @param bound a bound on all portfolios
 * @param boundOfOthers a bound on the portfolios that hold another leg
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Screening(int[] survivors, double bound, double boundOfOthers) {
  /** Screening is tried if it keeps this share of the incumbent's variance. */
  private static final double PROMISING = 0.9;

  static boolean isPromising(Legs legs, Columns covariance, double[] sizes, Effort effort) {
    if (!legs.isLongOnly() || legs.size > Splitter.LARGEST) {
      return false;
    }
    double kept = 0;
    double variance = 0;
    for (int j = 0; j < legs.size && !effort.isExhausted(); j++) {
      if (sizes[j] > 0) {
        double[] column = covariance.column(j, effort);
        double floor = floor(legs, column, 0);
        kept += sizes[j] * (floor + (column[j] - floor) * sizes[j]);
        variance += sizes[j] * Dense.dot(column, sizes, 0, legs.size);
      }
    }
    return kept > PROMISING * variance
        && effort.affords(legs.size * CovarianceCache.columnWork(legs.mandate.market()));
  }

  static Screening of(
      Legs legs, Columns covariance, Incumbent best, double[] sizes, Effort effort) {
    int[] all = IntStream.range(0, legs.size).toArray();
    Yardstick yardstick = Yardstick.splittable(legs, Moments.of(legs), best);
    Quadratic whole = yardstick.quadratic();
    double[] diagonal = new double[legs.size];
    double[] linear = new double[legs.size];
    covariance.prepare(all, legs.size, effort);
    for (int j = 0; j < legs.size; j++) {
      if (effort.isExhausted()) {
        return new Screening(all, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
      }
      double ofMean = whole.meanSquare() * legs.mean[j];
      double floor = floor(legs, covariance.column(j, effort), ofMean);
      diagonal[j] = Math.max(0, legs.variance[j] - ofMean * legs.mean[j] - floor);
      linear[j] = floor + whole.linearWeight() * whole.linear()[j];
    }
    var relaxation =
        new Relaxation(legs, (leg, unused) -> legs.each(j -> j == leg ? diagonal[j] : 0), effort);
    relaxation.startFrom(WarmStart.at(legs, sizes));
    var floored = new Quadratic(0, 1, linear, whole.trade(), whole.constant());
    double bound =
        relaxation.solve(
            new Choices(legs), Split.of(diagonal), floored, yardstick.cutoff(), Accuracy.BOUND);
    double[] ifHeld = legs.each(j -> bound + relaxation.dual.riseIfHeld(j));
    return new Screening(
        IntStream.of(all).filter(j -> !(ifHeld[j] >= yardstick.cutoff())).toArray(),
        yardstick.risk(bound),
        IntStream.of(all)
            .filter(j -> ifHeld[j] >= yardstick.cutoff())
            .mapToDouble(j -> yardstick.risk(ifHeld[j]))
            .min()
            .orElse(Double.POSITIVE_INFINITY));
  }

  private static double floor(Legs legs, double[] column, double ofMean) {
    double floor = Double.POSITIVE_INFINITY;
    for (int j = 0; j < column.length; j++) {
      double entry = column[j] - ofMean * legs.mean[j];
      floor = entry < floor ? entry : floor;
    }
    return floor;
  }
}
