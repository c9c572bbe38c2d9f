package org.cardopt.portfolio.internal.search;

/**
 * A primal active-set method for the convex problem on a support. It starts from any point within
 * the assets' ranges and any working set, so a neighbouring support costs a few pivots. Rows are
 * elastic: where they cannot be met, it ends at their least violation. One instance a thread.
 */
final class ActiveSet {
  private static final double PRICE_TOLERANCE = 1e-10;
  private static final double PRICE_NOISE = 1e-14;
  private static final double BOUND_TOLERANCE = 1e-12;
  private static final double PIVOT_TOLERANCE = 1e-10;
  private static final double ROW_DRIFT = 1e-11;

  /** A count of arithmetic done, which budgets use so that they do not depend on the clock. */
  long work;

  private final Face face = new Face();
  private double[] step = new double[0];
  private double length;
  private double heading;
  private double slope;

  /** Solves the support's problem, and leaves its point, duals and merit in it. */
  void solve(Support support) {
    int size = support.size();
    if (step.length < size) {
      step = new double[2 * size];
    }
    boolean rebuilt = support.stale;
    if (rebuilt) {
      support.rebuild();
      work += (long) size * size * size;
    }
    face.measure(support);
    placeRows(support, rebuilt);
    // Past the usual number of pivots, the smallest-index rule breaks a cycle of degenerate ones.
    int patience = 20 + 4 * size;
    boolean pardoned = false;
    for (int iteration = 0; iteration < 5 * patience; iteration++) {
      work += 4L * size * size;
      face.aim(support);
      if (moveOnFace(support, support.tau)) {
        int entering = price(support, iteration > patience);
        if (entering >= 0) {
          release(support, entering);
        } else if (pardoned || !pardonRows(support)) {
          break;
        } else {
          pardoned = true;
        }
      }
      face.measure(support);
    }
    face.measure(support);
    face.judge(support);
  }

  /** Solves again from a fresh tableau, and takes out the dust that a riskless optimum leaves. */
  void refine(Support support) {
    support.stale = true;
    solve(support);
    solve(support);
    if (support.tau == Face.LEAST_TAU) {
      face.aim(support);
      moveOnFace(support, 0);
      face.measure(support);
      face.judge(support);
    }
  }

  /** Returns the least gain for each unit of weight that is more than round-off. */
  static double priceTolerance(Support support) {
    double scale = support.problem.isVariance ? support.variance : support.tau;
    return PRICE_TOLERANCE * scale + PRICE_NOISE;
  }

  private void placeRows(Support support, boolean rebuilt) {
    for (int r = 0; r < support.problem.rows; r++) {
      double activity = face.product[r];
      if (rebuilt || support.follows(r) || Math.abs(activity - support.value[r]) > ROW_DRIFT) {
        double nearest = Math.max(support.lower[r], Math.min(support.upper[r], activity));
        boolean inside = Math.abs(activity - nearest) <= ROW_DRIFT;
        support.value[r] = inside ? nearest : activity;
        support.sign[r] = inside ? 0 : Math.signum(activity - nearest);
      }
    }
  }

  /**
   * Lifts the penalty from rows that have reached their range, since it would pass for their
   * multiplier.
   */
  private static boolean pardonRows(Support support) {
    boolean any = false;
    for (int r = 0; r < support.problem.rows; r++) {
      double x = support.value[r];
      if (support.follows(r)
          && support.sign[r] != 0
          && x >= support.lower[r] - ROW_DRIFT
          && x <= support.upper[r] + ROW_DRIFT) {
        support.sign[r] = 0;
        any = true;
      }
    }
    return any;
  }

  /** Moves towards the face's minimum, and returns whether it got there. */
  private boolean moveOnFace(Support support, double tau) {
    for (int i = 0; i < support.size(); i++) {
      boolean moves = support.moves(i);
      step[i] = moves ? face.step(support, i, tau) : 0;
      if (!moves && support.follows(i) && i >= support.problem.rows) {
        // Its part in mending the active rows' residuals is real, and too small to block.
        double mended = support.value[i] + face.step(support, i, 0);
        support.value[i] = Math.max(support.floor(i), Math.min(support.ceiling(i), mended));
      }
    }
    int blocker = advance(support, 1, 0);
    if (blocker >= 0) {
      support.tableau.pivot(blocker);
    }
    return blocker < 0;
  }

  /** Returns the fixed asset or active row whose move gains most, or −1; sets heading and slope. */
  private int price(Support support, boolean firstWillDo) {
    ScaledProblem problem = support.problem;
    double grossPrice = problem.kinkAtZero ? support.grossPrice() : 0;
    double tradePrice = problem.kinkAtHolding ? support.tradePrice() : 0;
    double penalty = support.tau * Face.PENALTY;
    // A violated row has a huge multiplier, whose round-off reaches every price.
    double largestDual = 0;
    for (int r = 0; r < problem.rows; r++) {
      largestDual = Math.max(largestDual, Math.abs(support.dual[r]));
    }
    slope = -priceTolerance(support) - PRICE_NOISE * largestDual;
    int best = -1;
    for (int i = 0; i < support.size() && !(firstWillDo && best >= 0); i++) {
      if (support.follows(i)) {
        continue;
      }
      double x = support.value[i];
      for (int way = -1; way <= 1; way += 2) {
        double gradient;
        if (i < problem.rows) {
          gradient = penalty * rowSide(support, i, way) - support.dual[i];
        } else if (way > 0 ? x < support.upper[i] : x > support.lower[i]) {
          gradient =
              support.dual[i]
                  + grossPrice * (Support.slopeAt(x, 0, way) - support.sign[i])
                  + tradePrice
                      * (Support.slopeAt(x, problem.holdings[support.asset[i]], way)
                          - support.direction[i]);
        } else {
          continue;
        }
        if (way * gradient < slope) {
          slope = way * gradient;
          heading = way;
          best = i;
        }
      }
    }
    return best;
  }

  /** Returns on which side of its range a row is just after it moves the given way. */
  private static double rowSide(Support support, int row, double way) {
    return (Support.slopeAt(support.value[row], support.lower[row], way)
            + Support.slopeAt(support.value[row], support.upper[row], way))
        / 2;
  }

  /**
   * Moves a fixed asset or an active row along its ray, to the least objective or the first bound.
   */
  private void release(Support support, int entering) {
    int rows = support.problem.rows;
    if (entering < rows) {
      support.sign[entering] = rowSide(support, entering, heading);
    } else if (support.value[entering] == end(support, entering, heading)) {
      support.enterPiece(entering, heading);
    }
    double[] column = support.tableau.swept[entering];
    double largest = 1;
    for (int i = 0; i < support.size(); i++) {
      step[i] = support.follows(i) ? (i < rows ? heading : -heading) * column[i] : 0;
      largest = Math.max(largest, Math.abs(step[i]));
    }
    double end = end(support, entering, heading);
    double toEnd = Math.abs(end - support.value[entering]);
    double toMinimum = column[entering] > 0 ? -slope / column[entering] : Double.POSITIVE_INFINITY;
    int blocker = advance(support, Math.min(toEnd, toMinimum), PIVOT_TOLERANCE * largest);
    if (blocker < 0 && toEnd <= toMinimum) {
      support.value[entering] = end;
      return;
    }
    support.value[entering] += heading * length;
    if (blocker < 0) {
      support.tableau.pivot(entering);
    } else {
      support.tableau.pivot(entering, blocker);
    }
  }

  /**
   * Moves along the step for at most the given length, and returns the index that blocks it, or −1.
   * Of the indices that block within the tolerance, the fastest gives the safest pivot (Harris).
   */
  private int advance(Support support, double limit, double smallestRate) {
    int size = support.size();
    double reach = limit;
    for (int i = 0; i < size; i++) {
      double rate = Math.abs(step[i]);
      if (rate > smallestRate) {
        reach = Math.min(reach, (room(support, i) + BOUND_TOLERANCE) / rate);
      }
    }
    length = limit;
    int blocker = -1;
    double fastest = smallestRate;
    for (int i = 0; i < size && reach < limit; i++) {
      double rate = Math.abs(step[i]);
      if (rate > fastest && room(support, i) <= reach * rate) {
        fastest = rate;
        blocker = i;
        length = room(support, i) / rate;
      }
    }
    for (int i = 0; i < size; i++) {
      if (step[i] != 0) {
        double end = end(support, i, step[i]);
        double moved = support.value[i] + length * step[i];
        support.value[i] = i == blocker || (moved - end) * step[i] > 0 ? end : moved;
      }
    }
    return blocker;
  }

  private double room(Support support, int index) {
    return Math.max(
        0,
        step[index] > 0
            ? support.ceiling(index) - support.value[index]
            : support.value[index] - support.floor(index));
  }

  private static double end(Support support, int index, double way) {
    return way > 0 ? support.ceiling(index) : support.floor(index);
  }
}
