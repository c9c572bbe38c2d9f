package org.cardopt.portfolio.internal.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The ways in which an asset with a fixed weight can enter, as flat arrays: each is a stance, cut
 * at the holding so that |x| and |x − h| are linear on it. In a plain problem entry j is asset j,
 * long.
 */
final class Entries {
  final int size;
  final int[] asset;
  final int[] stance;
  final double[] lower;
  final double[] upper;

  /** The slopes of |x| and of |x − h| on the entry's range. */
  final double[] sign;

  final double[] direction;

  /** The entry's coefficient in each row, and in the objective. */
  final double[][] rows;

  final double[] slope;
  final double[] diagonal;

  /** Whether entry j is asset j, so that a column of Q serves as it is. */
  final boolean isIdentity;

  /** The entries of the assets with a holding, which alone can start from a weight other than 0. */
  final int[] ofHoldings;

  /** All entries, in an order that does not depend on the order of the assets, for random draws. */
  final int[] canonical;

  private record Entry(int asset, int stance, double lower, double upper) {}

  Entries(SearchSpace space) {
    ScaledProblem problem = space.problem;
    List<Entry> entries = list(space);
    size = entries.size();
    asset = new int[size];
    stance = new int[size];
    lower = new double[size];
    upper = new double[size];
    sign = new double[size];
    direction = new double[size];
    slope = new double[size];
    diagonal = new double[size];
    rows = new double[problem.rows][size];
    for (int e = 0; e < size; e++) {
      Entry entry = entries.get(e);
      int a = entry.asset();
      asset[e] = a;
      stance[e] = entry.stance();
      lower[e] = entry.lower();
      upper[e] = entry.upper();
      // A fixed stance is reached from the other one, across the stretch between 0 and the holding.
      double middle =
          (stance[e] & Stances.FIXED) != 0 ? problem.holdings[a] / 2 : (lower[e] + upper[e]) / 2;
      sign[e] = Support.slopeAt(middle, 0, 1);
      direction[e] = Support.slopeAt(middle, problem.holdings[a], 1);
      slope[e] = problem.slope[a] + problem.cost * direction[e];
      diagonal[e] = problem.diagonal[a];
      for (int r = 0; r < problem.rows; r++) {
        rows[r][e] =
            problem.rowLinear[r][a]
                + problem.rowGross[r] * sign[e]
                + problem.rowTrade[r] * direction[e];
      }
    }
    isIdentity = size == problem.assets && IntStream.range(0, size).allMatch(e -> asset[e] == e);
    ofHoldings = IntStream.range(0, size).filter(e -> problem.holdings[asset[e]] != 0).toArray();
    canonical =
        IntStream.range(0, size)
            .boxed()
            .sorted(
                Comparator.<Integer>comparingDouble(e -> diagonal[e])
                    .thenComparingDouble(e -> slope[e]))
            .mapToInt(Integer::intValue)
            .toArray();
  }

  private static List<Entry> list(SearchSpace space) {
    List<Entry> entries = new ArrayList<>();
    for (int a = 0; a < space.problem.assets; a++) {
      int allowed = space.stances.allowed(a);
      double holding = space.problem.holdings[a];
      // Leaving is an entry only from KEEP.
      int targets = (allowed & Stances.KEEP) != 0 ? allowed : allowed & ~Stances.OUT;
      for (int stance = Stances.OUT; stance <= Stances.SHORT; stance <<= 1) {
        if ((targets & stance) == 0) {
          continue;
        }
        double from = space.stances.lower(a, stance);
        double to = space.stances.upper(a, stance);
        if (from < holding
            && holding < to
            && (space.problem.kinkAtHolding || space.staysInSupport(a))) {
          entries.add(new Entry(a, stance, from, holding));
          from = holding;
        }
        entries.add(new Entry(a, stance, from, to));
      }
    }
    return entries;
  }
}
