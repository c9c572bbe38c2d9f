package org.cardopt.portfolio.internal.search;

import org.cardopt.portfolio.internal.limits.Mandate;

/**
 * The discrete choice for each asset: left out, kept at its holding, long, or short. A stance is a
 * bit, so a set of stances is a mask. Once every asset has its stance, the problem is convex.
 */
final class Stances {
  static final int OUT = 1;

  /** Exists only where trades are counted. */
  static final int KEEP = 2;

  static final int LONG = 4;
  static final int SHORT = 8;
  static final int HELD = KEEP | LONG | SHORT;

  /** The stances that leave the weight no freedom. */
  static final int FIXED = OUT | KEEP;

  private static final double ROUND_OFF = 1e-12;

  private final Mandate mandate;
  private final byte[] allowed;

  Stances(Mandate mandate) {
    this.mandate = mandate;
    allowed = new byte[mandate.size()];
    for (int i = 0; i < allowed.length; i++) {
      int mask = mandate.required()[i] ? 0 : OUT;
      if (mandate.upper()[i] > 0 && lower(i, LONG) <= upper(i, LONG)) {
        mask |= LONG;
      }
      if (mandate.lower()[i] < 0 && lower(i, SHORT) <= upper(i, SHORT)) {
        mask |= SHORT;
      }
      double holding = mandate.holdings()[i];
      if (mandate.limitsTrades() && holding != 0 && at(i, mask & HELD, holding) != 0) {
        mask |= KEEP;
      }
      allowed[i] = (byte) mask;
    }
  }

  int allowed(int asset) {
    return allowed[asset];
  }

  byte[] allAllowed() {
    return allowed.clone();
  }

  /** Returns the least weight that any stance of the mask allows. */
  double lower(int asset, int mask) {
    double least = Double.POSITIVE_INFINITY;
    if ((mask & SHORT) != 0) {
      least = mandate.lower()[asset];
    } else if ((mask & LONG) != 0) {
      least = Math.max(mandate.lower()[asset], mandate.buyIn()[asset]);
    }
    least = (mask & KEEP) != 0 ? Math.min(least, mandate.holdings()[asset]) : least;
    return (mask & OUT) != 0 ? Math.min(least, 0) : least;
  }

  /** Returns the largest weight that any stance of the mask allows. */
  double upper(int asset, int mask) {
    double largest = Double.NEGATIVE_INFINITY;
    if ((mask & LONG) != 0) {
      largest = mandate.upper()[asset];
    } else if ((mask & SHORT) != 0) {
      largest = Math.min(mandate.upper()[asset], 0 - mandate.buyIn()[asset]);
    }
    largest = (mask & KEEP) != 0 ? Math.max(largest, mandate.holdings()[asset]) : largest;
    return (mask & OUT) != 0 ? Math.max(largest, 0) : largest;
  }

  /** Returns how far the weight is from those that the stance allows. */
  double distance(int asset, int stance, double weight) {
    return Math.max(0, Math.max(lower(asset, stance) - weight, weight - upper(asset, stance)));
  }

  /** Returns the stance of the mask that has this weight and counts least, or 0 if none has it. */
  int at(int asset, int mask, double weight) {
    for (int stance = OUT; stance <= SHORT; stance <<= 1) {
      if ((mask & stance) != 0 && distance(asset, stance, weight) <= ROUND_OFF) {
        return stance;
      }
    }
    return 0;
  }

  /** Returns the allowed stance that is nearest to the weight. */
  int nearest(int asset, double weight) {
    int best = at(asset, allowed[asset], weight);
    for (int stance = OUT; stance <= SHORT; stance <<= 1) {
      if ((allowed[asset] & stance) != 0
          && (best == 0
              || distance(asset, stance, weight) < distance(asset, best, weight) - ROUND_OFF)) {
        best = stance;
      }
    }
    return best;
  }
}
