package org.cardopt.portfolio.internal.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.cardopt.portfolio.internal.limits.Count;
import org.cardopt.portfolio.internal.limits.Mandate;
import org.cardopt.portfolio.internal.limits.Row;
import org.cardopt.portfolio.market.Market;

/**
 * The problem in non-negative variables. An asset has a long leg, a short leg, or both, of which at
 * most one is held. A leg is 0 or lies in [least, most].
 *
 * <p>Where the {@link Coordinates} start from the holdings, the legs are purchases and sales, and
 * the holdings are one more leg: the base, which is always held and has the size 1.
 */
final class Legs {
  static final int NO_TWIN = -1;
  static final int NO_BASE = -1;

  final Mandate mandate;
  final Coordinates coordinates;
  final int size;

  /** The last leg, or {@link #NO_BASE}. It has no entry in {@link #asset}. */
  final int base;

  final int[] asset;
  final double[] sign;
  final int[] twin;
  final double[] least;
  final double[] most;
  final double[] mean;
  final double[] variance;
  final double[] deviation;

  /** The size held before. Turnover is {@code heldBefore + Σ (|x − before| − before)}. */
  final double[] before;

  final double heldBefore;

  /** The rows over legs, each scaled to a largest coefficient of 1. The budget is first. */
  final Row[] rows;

  /** How many legs may be held. */
  final int mostHeld;

  /** The group counts over legs, and a count of at least one for each asset that must move. */
  final Count[] counts;

  /** Whether the number of holdings may be worth branching on. */
  final boolean buyInsMayFillBudget;

  /** See {@link Band#isNeeded}. */
  final boolean usesBands;

  final double typicalVariance;

  /** No feasible portfolio has a greater sum of sizes. */
  final double mostGross;

  /** Takes legs by ascending code: 2i for the long leg of asset i, and 2i + 1 for the short. */
  private Legs(Mandate mandate, Coordinates coordinates, int[] codes) {
    this.mandate = mandate;
    this.coordinates = coordinates;
    Market market = mandate.market();
    double[] origin = coordinates.origin();
    base = coordinates.startsAtZero() ? NO_BASE : codes.length;
    size = codes.length + (base == NO_BASE ? 0 : 1);
    asset = Arrays.stream(codes).map(code -> code / 2).toArray();
    twin =
        IntStream.range(0, size)
            .map(
                j ->
                    j == base
                        ? NO_TWIN
                        : Math.max(NO_TWIN, Arrays.binarySearch(codes, codes[j] ^ 1)))
            .toArray();
    sign = each(j -> codes[j] % 2 == 0 ? 1 : -1, 1);
    least = each(j -> least(coordinates, codes[j]), 1);
    most = each(j -> most(coordinates, codes[j]), 1);
    mean = overLegs(market.means());
    variance =
        each(j -> market.variance(asset[j]), base == NO_BASE ? 0 : market.varianceOf(origin));
    deviation = each(j -> Math.sqrt(variance[j]));
    before = sizes(mandate.holdings());
    heldBefore = base == NO_BASE ? gross(mandate.holdings()) : 1;
    rows = mandate.rows().stream().map(this::overLegs).toArray(Row[]::new);
    mostHeld = coordinates.mostMoves() + size - codes.length;
    counts = countsOverLegs(codes);
    buyInsMayFillBudget =
        base == NO_BASE
            && Arrays.stream(least).allMatch(each -> each > 0)
            && mostHeld * Arrays.stream(least).max().orElse(0) >= Branching.TAKEN_BY_BUY_INS;
    usesBands = Band.isNeeded(mandate);
    typicalVariance = mandate.typicalVariance();
    double shorts =
        -Arrays.stream(mandate.lower())
            .filter(bound -> bound < 0)
            .sorted()
            .limit(mandate.maxAssets())
            .sum();
    mostGross = 1 + 2 * shorts + (base == NO_BASE ? 0 : 1 + gross(origin));
  }

  static Legs of(Mandate mandate, Coordinates coordinates) {
    return new Legs(
        mandate,
        coordinates,
        IntStream.range(0, 2 * mandate.size())
            .filter(
                code ->
                    most(coordinates, code) > 0
                        && least(coordinates, code) <= most(coordinates, code))
            .toArray());
  }

  /** Returns the problem on the given legs of assets, in ascending order. */
  Legs select(int[] kept) {
    return new Legs(
        mandate,
        coordinates,
        Arrays.stream(kept).map(j -> 2 * asset[j] + (sign[j] > 0 ? 0 : 1)).toArray());
  }

  /** Returns whether the sizes are the weights themselves, which add up to 1. */
  boolean isLongOnly() {
    return base == NO_BASE && Arrays.stream(sign).allMatch(each -> each > 0);
  }

  /** Returns the sizes of the legs in a portfolio. */
  double[] sizes(double[] weights) {
    return each(
        j -> Math.max(0, sign[j] * (weights[asset[j]] - coordinates.origin()[asset[j]])), 1);
  }

  /** Returns the portfolio with the given sizes of the legs. */
  double[] weights(double[] sizes) {
    double[] weights = coordinates.origin().clone();
    for (int j = 0; j < asset.length; j++) {
      weights[asset[j]] += sign[j] * sizes[j];
    }
    return weights;
  }

  /** Returns a linear function of the weights as one of the sizes. */
  double[] overLegs(double[] ofAssets) {
    double[] values = new double[size];
    for (int j = 0; j < asset.length; j++) {
      values[j] = sign[j] * ofAssets[asset[j]];
    }
    if (base != NO_BASE) {
      values[base] = Dense.dot(ofAssets, coordinates.origin(), 0, ofAssets.length);
    }
    return values;
  }

  /** For an asset at h, {@code |h + δ|} is relaxed to {@code |h| + sign(h)·δ}. */
  private Row overLegs(Row row) {
    double[] origin = coordinates.origin();
    double[] linear = overLegs(row.linear());
    double[] gross =
        each(
            j -> origin[asset[j]] == 0 ? 1 : sign[j] * Math.signum(origin[asset[j]]),
            gross(origin));
    double scale = row.scale();
    return new Row(
        each(j -> (linear[j] + row.gross() * gross[j]) / scale),
        0,
        row.trade() / scale,
        row.lower() / scale,
        row.upper() / scale);
  }

  double[] each(IntToDoubleFunction ofLeg) {
    double[] values = new double[size];
    Arrays.setAll(values, ofLeg);
    return values;
  }

  private double[] each(IntToDoubleFunction ofAssetLeg, double ofBase) {
    return each(j -> j == base ? ofBase : ofAssetLeg.applyAsDouble(j));
  }

  private Count[] countsOverLegs(int[] codes) {
    List<Count> all = new ArrayList<>();
    for (Count count : coordinates.counts()) {
      all.add(new Count(legsOf(codes, count.members()), count.min(), count.max()));
    }
    for (int i = 0; i < mandate.size(); i++) {
      if (coordinates.mustMove()[i]) {
        all.add(new Count(legsOf(codes, i), 1, 1));
      }
    }
    return all.toArray(Count[]::new);
  }

  private static int[] legsOf(int[] codes, int... assets) {
    return Arrays.stream(assets)
        .flatMap(i -> IntStream.of(2 * i, 2 * i + 1))
        .map(code -> Arrays.binarySearch(codes, code))
        .filter(j -> j >= 0)
        .toArray();
  }

  private static double gross(double[] weights) {
    return Arrays.stream(weights).map(Math::abs).sum();
  }

  private static double least(Coordinates moves, int code) {
    int i = code / 2;
    return Math.max(moves.leastMove()[i], code % 2 == 0 ? moves.lower()[i] : -moves.upper()[i]);
  }

  private static double most(Coordinates moves, int code) {
    return code % 2 == 0 ? moves.upper()[code / 2] : -moves.lower()[code / 2];
  }
}
