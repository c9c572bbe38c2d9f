package org.cardopt.portfolio.internal.search;

import java.util.Arrays;
import java.util.SplittableRandom;

/** The assets that have just moved, and may not move again for a few steps. */
final class TabuList {
  /** The most steps for which an asset that left stays out, and one that entered stays in. */
  private static final int OUT_TENURE = 10;

  private static final int IN_TENURE = 3;

  private final Entries entries;
  private final int[] frozenUntil;
  private int step;
  private int lastThaw;

  TabuList(Entries entries, int assets) {
    this.entries = entries;
    frozenUntil = new int[assets];
  }

  void clear() {
    Arrays.fill(frozenUntil, 0);
    step = 0;
    lastThaw = 0;
  }

  /** Counts a step, and returns its number. */
  int tick() {
    return ++step;
  }

  void left(int asset, SplittableRandom random) {
    freeze(asset, 2 + random.nextInt(Math.min(OUT_TENURE, 1 + entries.size / 3)));
  }

  void entered(int asset, int held, SplittableRandom random) {
    freeze(asset, 1 + random.nextInt(Math.min(IN_TENURE, 1 + held / 2)));
  }

  boolean isEmpty() {
    return lastThaw <= step;
  }

  boolean holds(int asset) {
    return frozenUntil[asset] > step;
  }

  boolean forbids(long move, Support from) {
    return (Move.leavingIndex(move) >= 0 && holds(from.asset[Move.leavingIndex(move)]))
        || (Move.entry(move) >= 0 && holds(entries.asset[Move.entry(move)]));
  }

  private void freeze(int asset, int steps) {
    frozenUntil[asset] = step + steps;
    lastThaw = Math.max(lastThaw, step + steps);
  }
}
