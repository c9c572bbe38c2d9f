package org.cardopt.portfolio.internal.search;

import java.util.Arrays;
import java.util.function.BooleanSupplier;

/**
 * The problem without its counts, each weight ranging over the hull of its stances. It is solved by
 * column generation, so only the assets that the dual asks for ever get a column of Q. A solve
 * starts from the one before.
 */
final class ConvexRelaxation {
  private static final int SMALLEST_BATCH = 6;
  private static final int LARGEST_BATCH = 64;

  final Support support;

  /** A true lower bound on the user's objective, converged or not; +∞ if nothing is feasible. */
  double bound;

  private final SearchSpace space;
  private final ScaledProblem problem;
  private final ActiveSet solver = new ActiveSet();
  private final DualBound dual;
  private final double[] lower;
  private final double[] upper;
  private final boolean[] present;
  private long workAtRebuild;

  ConvexRelaxation(SearchSpace space) {
    this.space = space;
    problem = space.problem;
    support = new Support(problem);
    dual = new DualBound(problem);
    lower = new double[problem.assets];
    upper = new double[problem.assets];
    present = new boolean[problem.assets];
  }

  long work() {
    return solver.work;
  }

  /**
   * Solves for the given stances, or until {@code enough} says so. Returns whether it converged.
   */
  boolean solve(byte[] masks, BooleanSupplier enough) {
    restrict(masks);
    bound = Double.NEGATIVE_INFINITY;
    double previous = Double.POSITIVE_INFINITY;
    while (true) {
      solver.solve(support);
      solver.work += (long) problem.assets * (support.size() + 32);
      bound = Math.max(bound, problem.unit * dual.evaluate(support, lower, upper));
      int[] wanted = bound == Double.POSITIVE_INFINITY ? new int[0] : mostWanted();
      if (wanted.length == 0 || enough.getAsBoolean()) {
        return wanted.length == 0;
      }
      // Assets leave only after a real gain, so no set of columns comes round again.
      if (support.merit < previous - 1e-12 * Math.abs(support.merit)) {
        previous = support.merit;
        dropIdle();
      }
      problem.prefetch(wanted);
      Arrays.stream(wanted).forEach(asset -> add(asset, 0));
    }
  }

  private void restrict(byte[] masks) {
    for (int asset = 0; asset < problem.assets; asset++) {
      lower[asset] = space.stances.lower(asset, masks[asset]);
      upper[asset] = space.stances.upper(asset, masks[asset]);
    }
    boolean first = solver.work == 0;
    long size = support.size();
    if (solver.work - workAtRebuild > 64 * size * size * size) {
      workAtRebuild = solver.work;
      support.stale = true;
    }
    dropIdle();
    for (int i = problem.rows; i < support.size(); i++) {
      support.setRange(i, lower[support.asset[i]], upper[support.asset[i]], support.value[i]);
    }
    for (int asset = 0; asset < problem.assets; asset++) {
      if (!present[asset]
          && (lower[asset] > 0 || upper[asset] < 0 || (first && problem.holdings[asset] != 0))) {
        add(asset, problem.holdings[asset]);
      }
    }
  }

  private void add(int asset, double weight) {
    support.add(asset, lower[asset], upper[asset], weight);
    present[asset] = true;
  }

  private void dropIdle() {
    for (int i = support.size() - 1; i >= problem.rows; i--) {
      if (support.value[i] == 0 && !support.follows(i)) {
        present[support.asset[i]] = false;
        support.remove(i);
      }
    }
  }

  /** Returns the absent assets along which the Lagrangian falls fastest. */
  private int[] mostWanted() {
    Shortlist wanted =
        new Shortlist(Math.max(SMALLEST_BATCH, Math.min(LARGEST_BATCH, support.size() / 2)));
    wanted.clear(-ActiveSet.priceTolerance(support));
    for (int asset = 0; asset < problem.assets; asset++) {
      double slope = 0;
      for (int way = -1; way <= 1 && !present[asset]; way += 2) {
        if (way > 0 ? upper[asset] > 0 : lower[asset] < 0) {
          slope =
              Math.min(
                  slope,
                  dual.grossPrice
                      + way
                          * (dual.gradient[asset]
                              + dual.tradePrice
                                  * Support.slopeAt(0, problem.holdings[asset], way)));
        }
      }
      wanted.offer(slope, asset);
    }
    return wanted.toIntArray();
  }
}
