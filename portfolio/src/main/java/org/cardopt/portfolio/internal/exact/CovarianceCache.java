package org.cardopt.portfolio.internal.exact;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.cardopt.portfolio.market.Market;

/** The covariance of the legs, formed on demand in bounded memory and shared by all threads. */
final class CovarianceCache implements Columns {
  private static final int PANEL = 32;

  private final Legs legs;
  private final Market market;
  private final AtomicReferenceArray<double[]> kept;
  private final AtomicInteger keptCount = new AtomicInteger();
  private final long capacity;

  CovarianceCache(Legs legs) {
    this.legs = legs;
    market = legs.mandate.market();
    kept = new AtomicReferenceArray<>(legs.size);
    long bytes = Math.min(1L << 28, Runtime.getRuntime().maxMemory() / 8);
    capacity = Math.max(2 * PANEL, bytes / (8L * legs.size + 16));
  }

  /** Returns the work of forming one column of a market's covariance. */
  static long columnWork(Market market) {
    return (long) market.size() * (2 + market.periods().orElse(0) / 4);
  }

  @Override
  public double[] column(int leg, Effort effort) {
    double[] column = kept.get(leg);
    if (column != null) {
      return column;
    }
    double[] ofAssets =
        leg == legs.base
            ? market.covarianceTimes(legs.coordinates.origin())
            : market.covarianceColumn(legs.asset[leg]);
    return keep(leg, ofAssets, effort);
  }

  @Override
  public void prepare(int[] wanted, int count, Effort effort) {
    int first = 0;
    while (first < count && kept.get(wanted[first]) != null) {
      first++;
    }
    for (int from = first; from < count && !effort.isExhausted(); from += PANEL) {
      int[] absent =
          Arrays.stream(wanted, from, Math.min(count, from + PANEL))
              .filter(j -> j != legs.base && kept.get(j) == null)
              .toArray();
      double[][] formed =
          market.covarianceColumns(Arrays.stream(absent).map(j -> legs.asset[j]).toArray());
      for (int k = 0; k < absent.length; k++) {
        keep(absent[k], formed[k], effort);
      }
    }
  }

  @Override
  public long formingWork(int[] wanted, int count) {
    int absent = 0;
    for (int k = 0; k < count; k++) {
      absent += kept.get(wanted[k]) == null ? 1 : 0;
    }
    return absent * columnWork(market);
  }

  private double[] keep(int leg, double[] ofAssets, Effort effort) {
    effort.spend(columnWork(market));
    double[] column = legs.overLegs(ofAssets);
    for (int j = 0; j < column.length; j++) {
      column[j] *= legs.sign[leg];
    }
    if (keptCount.incrementAndGet() > capacity) {
      keptCount.set(0);
      for (int j = 0; j < legs.size; j++) {
        kept.set(j, null);
      }
    }
    kept.set(leg, column);
    return column;
  }
}
