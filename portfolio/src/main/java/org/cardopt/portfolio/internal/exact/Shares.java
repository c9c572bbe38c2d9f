package org.cardopt.portfolio.internal.exact;

/**
 * Which assets take part in a split. Those that <em>share</em> have their diagonal entry chosen by
 * Newton steps. The others are held, and get 0, or are far from being held, and <em>lend</em>: a
 * negative entry keeps such an asset from hedging the rest, which leaves more for them. It is paid
 * for by {@code d·x² ≥ d·most·x}, out of the leg's reduced cost.
 */
final class Shares {
  /** The share of its break-even entry that a leg lends at first. */
  private static final double LENT = 0.45;

  /** A leg that has lent this share of its break-even entry takes part in the steps. */
  private static final double NEARLY_EVEN = 0.75;

  /**
   * One leg for each asset that is not ruled out; those that share come last. The base never moves,
   * so it takes no part.
   */
  final int[] order;

  /** By position in the order, the entries of those that do not share. */
  final double[] settled;

  /** By position among those that share, their entries. */
  final double[] diagonal;

  int first;
  int size;

  private final Legs legs;
  private final Relaxation relaxation;
  private final Point point;

  Shares(Legs legs, Relaxation relaxation) {
    this.legs = legs;
    this.relaxation = relaxation;
    point = relaxation.point;
    order = new int[legs.size];
    settled = new double[legs.size];
    diagonal = new double[legs.size];
  }

  /** Sorts the assets at the relaxation's last point. */
  void sort() {
    int count = 0;
    for (int pass = 0; pass < 2; pass++) {
      first = count;
      for (int j = 0; j < legs.size; j++) {
        boolean standsForAsset =
            j != legs.base && !point.choices.isOut(j) && !(legs.twin[j] < j && hasTwin(j));
        if (standsForAsset && (shares(j) || (hasTwin(j) && shares(legs.twin[j]))) == (pass == 1)) {
          order[count++] = j;
        }
      }
    }
    size = count - first;
  }

  /** Starts from the relaxation's split. No entry rises, so what was semidefinite stays so. */
  void inherit() {
    for (int k = 0; k < first; k++) {
      int j = order[k];
      settled[k] =
          Math.min(Math.min(0, point.split.diagonal[j]), mayLend(j) ? LENT * breakEven(j) : 0);
    }
    for (int k = 0; k < size; k++) {
      diagonal[k] = point.split.diagonal[leg(k)];
    }
  }

  /** Returns the leg at a position among those that share. */
  int leg(int k) {
    return order[first + k];
  }

  int count() {
    return first + size;
  }

  /** A negative price of the count, or a corner inside the leg's range, would break the chord. */
  private boolean mayLend(int leg) {
    return point.choices.isFree(leg)
        && !legs.buyInsMayFillBudget
        && !hasTwin(leg)
        && legs.before[leg] == 0;
  }

  /** Returns the entry at which holding the most of a free leg would cost nothing. */
  private double breakEven(int leg) {
    double most = point.most[leg];
    return -(relaxation.count.price() / most + relaxation.dual.reducedCost[leg]) / most;
  }

  boolean hasTwin(int leg) {
    return legs.twin[leg] != Legs.NO_TWIN && !point.choices.isOut(legs.twin[leg]);
  }

  private boolean shares(int leg) {
    double d = point.split.diagonal[leg];
    if (!point.choices.isFree(leg)) {
      return d < 0;
    }
    return point.x[leg] > 0
        || d > 0
        || relaxation.dual.reducedCost[leg] < 0
        || d < NEARLY_EVEN * breakEven(leg);
  }
}
