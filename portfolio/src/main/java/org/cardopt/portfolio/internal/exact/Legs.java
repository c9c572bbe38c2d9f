package org.cardopt.portfolio.internal.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.cardopt.portfolio.internal.limits.Count;
import org.cardopt.portfolio.internal.limits.Mandate;
import org.cardopt.portfolio.internal.limits.Row;

/**
 * The problem in non-negative variables. An asset has a long leg, a short leg, or both, of which at
 * most one is held. A leg is 0 or lies in [least, most].
 */
final class Legs {
  static final int NO_TWIN = -1;

  final Mandate mandate;
  final int size;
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

  /** The group counts over legs, and a count of at least one for each required asset. */
  final Count[] counts;

  /** Whether the number of holdings may be worth branching on. */
  final boolean buyInsMayFillBudget;

  final double typicalVariance;

  /** No feasible portfolio has a greater Σ|xᵢ|. */
  final double mostGross;

  /** Takes legs by ascending code: 2i for the long leg of asset i, and 2i + 1 for the short. */
  private Legs(Mandate mandate, int[] codes) {
    this.mandate = mandate;
    size = codes.length;
    asset = Arrays.stream(codes).map(code -> code / 2).toArray();
    twin =
        Arrays.stream(codes)
            .map(c -> Math.max(NO_TWIN, Arrays.binarySearch(codes, c ^ 1)))
            .toArray();
    sign = each(j -> codes[j] % 2 == 0 ? 1 : -1);
    least = each(j -> least(mandate, codes[j]));
    most = each(j -> most(mandate, codes[j]));
    mean = each(j -> sign[j] * mandate.market().mean(asset[j]));
    variance = each(j -> mandate.market().variance(asset[j]));
    deviation = each(j -> Math.sqrt(variance[j]));
    before = each(j -> Math.max(0, sign[j] * mandate.holdings()[asset[j]]));
    heldBefore = Arrays.stream(mandate.holdings()).map(Math::abs).sum();
    rows = mandate.rows().stream().map(this::overLegs).toArray(Row[]::new);
    counts = countsOverLegs(codes);
    buyInsMayFillBudget =
        Arrays.stream(least).allMatch(each -> each > 0)
            && mandate.maxAssets() * Arrays.stream(least).max().orElse(0)
                >= Branching.TAKEN_BY_BUY_INS;
    typicalVariance = mandate.typicalVariance();
    double shorts =
        -Arrays.stream(each(j -> Math.min(0, sign[j] * most[j])))
            .sorted()
            .limit(mandate.maxAssets())
            .sum();
    mostGross = 1 + 2 * shorts;
  }

  static Legs of(Mandate mandate) {
    return new Legs(
        mandate,
        IntStream.range(0, 2 * mandate.size())
            .filter(code -> most(mandate, code) > 0 && least(mandate, code) <= most(mandate, code))
            .toArray());
  }

  /** Returns the problem on the given legs, in ascending order. */
  Legs select(int[] kept) {
    return new Legs(
        mandate, Arrays.stream(kept).map(j -> 2 * asset[j] + (sign[j] > 0 ? 0 : 1)).toArray());
  }

  boolean isLongOnly() {
    return Arrays.stream(sign).allMatch(each -> each > 0);
  }

  /** Returns the sizes of the legs in a portfolio. */
  double[] sizes(double[] weights) {
    return each(j -> Math.max(0, sign[j] * weights[asset[j]]));
  }

  /** Returns the portfolio with the given sizes of the legs. */
  double[] weights(double[] sizes) {
    double[] weights = new double[mandate.size()];
    for (int j = 0; j < size; j++) {
      weights[asset[j]] += sign[j] * sizes[j];
    }
    return weights;
  }

  double[] each(IntToDoubleFunction ofLeg) {
    double[] values = new double[size];
    Arrays.setAll(values, ofLeg);
    return values;
  }

  private Row overLegs(Row row) {
    double scale = row.scale();
    double[] linear = each(j -> (sign[j] * row.linear()[asset[j]] + row.gross()) / scale);
    return new Row(linear, 0, row.trade() / scale, row.lower() / scale, row.upper() / scale);
  }

  private Count[] countsOverLegs(int[] codes) {
    List<Count> all = new ArrayList<>();
    for (Count count : mandate.groupCounts()) {
      all.add(new Count(legsOf(codes, count.members()), count.min(), count.max()));
    }
    for (int i = 0; i < mandate.size(); i++) {
      if (mandate.required()[i]) {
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

  private static double least(Mandate mandate, int code) {
    int i = code / 2;
    return Math.max(mandate.buyIn()[i], code % 2 == 0 ? mandate.lower()[i] : -mandate.upper()[i]);
  }

  private static double most(Mandate mandate, int code) {
    return code % 2 == 0 ? mandate.upper()[code / 2] : -mandate.lower()[code / 2];
  }
}
