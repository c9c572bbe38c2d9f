package org.cardopt.portfolio.internal.search;

import java.util.function.LongPredicate;
import org.cardopt.backend.SolveClock;
import org.cardopt.portfolio.internal.Outcome;
import org.cardopt.portfolio.internal.limits.Mandate;
import org.jspecify.annotations.Nullable;

/** The plain tree search with all but a few weights pinned. Threads may share one. */
public final class PinnedSearch {
  private final SearchSpace space;
  private final double gap;
  private final SolveClock clock;

  /** Prepares searches within the clock's time, which report no progress: each sees only a part. */
  public PinnedSearch(Mandate mandate, double gap, SolveClock clock) {
    space = new SearchSpace(mandate);
    this.gap = gap;
    this.clock = SolveClock.start(clock.remaining().withListener(progress -> {}));
  }

  /**
   * Returns the better of the incumbent and the best weights that differ from the pins only in the
   * movable assets, with a bound on both.
   *
   * @param pins for each asset zero or its holding
   * @param spent asked before each node, with the work so far, whether to stop
   */
  public Outcome optimise(
      double[] pins, int[] movable, double @Nullable [] incumbent, LongPredicate spent) {
    Stances stances = space.stances;
    byte[] masks = new byte[pins.length];
    for (int asset = 0; asset < masks.length; asset++) {
      int pinned = pins[asset] == 0 ? Stances.OUT : Stances.KEEP;
      masks[asset] = (byte) (stances.allowed(asset) & pinned);
    }
    for (int asset : movable) {
      masks[asset] = (byte) stances.allowed(asset);
    }
    TreeSearch tree = new TreeSearch(space, masks, clock);
    return tree.optimise(incumbent, gap, () -> spent.test(tree.work()));
  }
}
