package org.cardopt.portfolio.internal.search;

import java.util.Arrays;
import java.util.SplittableRandom;

/** Makes selections that meet the counts, for the walks to start from. */
final class Starts {
  private static final int TRIES_A_KICK = 50;

  private Starts() {}

  /**
   * Returns a selection near the weights. Its excess is above zero if no way to meet the counts was
   * found.
   */
  static Candidate rounded(SearchSpace space, double[] weights, SplittableRandom random) {
    Candidate start = new Candidate(space);
    System.arraycopy(weights, 0, start.weights, 0, weights.length);
    for (int asset = 0; asset < weights.length; asset++) {
      start.selection.set(asset, space.stances.nearest(asset, weights[asset]));
    }
    int sidesteps = 200;
    while (start.selection.excess() > 0
        && (cheapestRepair(space, start)
            || (sidesteps-- > 0 && sidestep(space, start.selection, random)))) {
      // Each repair lowers the excess, and the sidesteps are counted.
    }
    return start;
  }

  /**
   * Makes the change of stance that lowers the excess most and, of those, moves its weight least.
   */
  private static boolean cheapestRepair(SearchSpace space, Candidate start) {
    int leastExcess = start.selection.excess() - 1;
    double leastDistance = Double.POSITIVE_INFINITY;
    int bestAsset = -1;
    int bestStance = 0;
    for (int asset = 0; asset < start.weights.length; asset++) {
      for (int stance = Stances.OUT; stance <= space.stances.allowed(asset); stance <<= 1) {
        int excess =
            (space.stances.allowed(asset) & stance) == 0
                ? Integer.MAX_VALUE
                : start.selection.excessWith(asset, stance);
        if (excess <= leastExcess) {
          double distance = space.stances.distance(asset, stance, start.weights[asset]);
          if (excess < leastExcess || distance < leastDistance) {
            leastExcess = excess;
            leastDistance = distance;
            bestAsset = asset;
            bestStance = stance;
          }
        }
      }
    }
    if (bestAsset >= 0) {
      start.selection.set(bestAsset, bestStance);
    }
    return bestAsset >= 0;
  }

  /**
   * Makes a random change that leaves the excess as it is, such as one that trades one rule's for
   * another's.
   */
  private static boolean sidestep(SearchSpace space, Selection selection, SplittableRandom random) {
    for (int tries = 0; tries < 20 * space.problem.assets; tries++) {
      int asset = random.nextInt(space.problem.assets);
      int stance = space.stances.allowed(asset) & ~selection.stance(asset) & 1 << random.nextInt(4);
      if (stance != 0 && selection.excessWith(asset, stance) == selection.excess()) {
        selection.set(asset, stance);
        return true;
      }
    }
    return false;
  }

  /** Makes so many random swaps, each of which keeps the counts met. */
  static void kick(
      SearchSpace space, Entries entries, Candidate start, int swaps, SplittableRandom random) {
    Selection selection = start.selection;
    int[] traded =
        Arrays.stream(entries.canonical)
            .filter(
                e -> (selection.stance(entries.asset[e]) & entries.stance[e] & ~Stances.FIXED) != 0)
            .map(e -> entries.asset[e])
            .toArray();
    int left = traded.length == 0 ? 0 : swaps;
    for (int tries = 0; left > 0 && tries < TRIES_A_KICK * swaps; tries++) {
      int place = random.nextInt(traded.length);
      int leaving = traded[place];
      int before = selection.stance(leaving);
      int after = space.stances.allowed(leaving) & ~before & 1 << random.nextInt(4);
      if (after == 0) {
        after = space.stances.allowed(leaving) & Stances.OUT;
      }
      int entry =
          entries.ofHoldings.length > 0 && random.nextBoolean()
              ? entries.ofHoldings[random.nextInt(entries.ofHoldings.length)]
              : entries.canonical[random.nextInt(entries.size)];
      int entering = entries.asset[entry];
      if (after == 0 || (selection.stance(entering) & Stances.FIXED) == 0) {
        continue;
      }
      selection.set(leaving, after);
      if (selection.excessWith(entering, entries.stance[entry]) == 0) {
        selection.set(entering, entries.stance[entry]);
        start.weights[entering] = start.weights[leaving];
        traded[place] = entering;
        left--;
      } else {
        selection.set(leaving, before);
      }
    }
  }
}
