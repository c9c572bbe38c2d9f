package org.cardopt.portfolio.internal.search;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.cardopt.portfolio.internal.limits.Mandate;
import org.cardopt.portfolio.internal.limits.Row;
import org.cardopt.portfolio.market.Market;

/**
 * The continuous part of a mandate, in units where a typical volatility and each row's largest
 * coefficient are 1. The objective is {@code sqrt(xᵀQx) + slopeᵀx + cost·Σ|xᵢ − hᵢ|}, or {@code
 * ½xᵀQx} for the variance. Columns of Q are fetched on first use. Safe to share between threads.
 */
final class ScaledProblem {
  /** The column cache starts afresh when it holds this many numbers (128 MB). */
  private static final long CACHE_LIMIT = 1 << 24;

  final int assets;
  final int rows;
  final boolean isVariance;
  final double[] diagonal;
  final double[] slope;
  final double cost;
  final double[] holdings;
  final double totalHoldings;
  final boolean kinkAtZero;
  final boolean kinkAtHolding;
  final double[][] rowLinear;
  final double[] rowGross;
  final double[] rowTrade;
  final double[] rowLower;
  final double[] rowUpper;

  /** The user's objective for one unit of the scaled one. */
  final double unit;

  private final Market market;
  private final double varianceScale;
  private final AtomicReferenceArray<double[]> columns;
  private final AtomicInteger cached = new AtomicInteger();

  ScaledProblem(Mandate mandate) {
    market = mandate.market();
    assets = mandate.size();
    isVariance = mandate.risk().isVariance();
    double typical = mandate.typicalVariance();
    varianceScale = 1 / typical;
    unit = mandate.risk().value(0, typical) * (isVariance ? 2 : 1);
    diagonal = new double[assets];
    Arrays.setAll(diagonal, i -> market.variance(i) * varianceScale);
    slope = new double[assets];
    Arrays.setAll(slope, i -> isVariance ? 0 : -market.mean(i) / unit);
    cost = isVariance ? 0 : mandate.costRate() / unit;
    holdings = mandate.holdings();
    totalHoldings = Arrays.stream(holdings).map(Math::abs).sum();
    kinkAtZero = mandate.hasGrossTerms();
    kinkAtHolding = mandate.hasTradeTerms();
    columns = new AtomicReferenceArray<>(assets);

    rows = mandate.rows().size();
    rowLinear = new double[rows][];
    rowGross = new double[rows];
    rowTrade = new double[rows];
    rowLower = new double[rows];
    rowUpper = new double[rows];
    for (int r = 0; r < rows; r++) {
      Row row = mandate.rows().get(r);
      double scale = row.scale();
      rowLinear[r] = Arrays.stream(row.linear()).map(a -> a / scale).toArray();
      rowGross[r] = row.gross() / scale;
      rowTrade[r] = row.trade() / scale;
      rowLower[r] = row.lower() / scale;
      rowUpper[r] = row.upper() / scale;
    }
  }

  /** Returns a column of Q, which the caller must not change. */
  double[] column(int asset) {
    double[] column = columns.get(asset);
    return column != null ? column : store(asset, market.covarianceColumn(asset));
  }

  /** Fetches several columns at once, which costs a large market one pass over its returns. */
  void prefetch(int[] wanted) {
    int[] missing = Arrays.stream(wanted).filter(asset -> columns.get(asset) == null).toArray();
    double[][] fetched = market.covarianceColumns(missing);
    for (int k = 0; k < missing.length; k++) {
      store(missing[k], fetched[k]);
    }
  }

  private double[] store(int asset, double[] column) {
    for (int i = 0; i < column.length; i++) {
      column[i] *= varianceScale;
    }
    if (cached.incrementAndGet() * (long) assets > CACHE_LIMIT) {
      cached.set(0);
      for (int i = 0; i < assets; i++) {
        columns.set(i, null);
      }
    }
    columns.set(asset, column);
    return column;
  }
}
