package org.cardopt.portfolio.internal.exact;

import org.cardopt.portfolio.internal.limits.Count;

/** Which legs a node holds, which it rules out, and what follows from the counts. */
final class Choices {
  private static final byte FREE = 0;
  private static final byte IN = 1;
  private static final byte OUT = 2;

  private final Legs legs;
  private final byte[] state;
  private int inCount;
  private int freeCount;
  private int fewest;
  private int mostHeld;
  private double[] most;

  /** Leaves every leg free but the base. */
  Choices(Legs legs) {
    this.legs = legs;
    state = new byte[legs.size];
    freeCount = legs.size;
    mostHeld = legs.mostHeld;
    most = legs.most;
    if (legs.base != Legs.NO_BASE) {
      hold(legs.base);
    }
  }

  Choices(Choices other) {
    legs = other.legs;
    state = other.state.clone();
    inCount = other.inCount;
    freeCount = other.freeCount;
    fewest = other.fewest;
    mostHeld = other.mostHeld;
    most = other.most;
  }

  boolean isFree(int leg) {
    return state[leg] == FREE;
  }

  boolean isIn(int leg) {
    return state[leg] == IN;
  }

  boolean isOut(int leg) {
    return state[leg] == OUT;
  }

  int freeCount() {
    return freeCount;
  }

  /** Returns the number of legs that are not ruled out. */
  int aliveCount() {
    return freeCount + inCount;
  }

  /** Returns how many of the free legs may yet be held. */
  int room() {
    return mostHeld - inCount;
  }

  /** Returns how many of the free legs must yet be held. */
  int need() {
    return Math.max(0, fewest - inCount);
  }

  /** Lets at most so many of the free legs be held. */
  void limitRoom(int room) {
    mostHeld = Math.min(mostHeld, inCount + room);
  }

  /** Has at least so many of the free legs held. Each must have a least size above zero. */
  void raiseNeed(int need) {
    fewest = Math.max(fewest, inCount + need);
  }

  /** Returns the greatest size of each leg in a portfolio below the target. */
  double[] most() {
    return most;
  }

  void limitSizes(double[] lower) {
    most = lower;
  }

  /** Holds a free leg, which rules out its twin. */
  void hold(int leg) {
    state[leg] = IN;
    inCount++;
    freeCount--;
    if (legs.twin[leg] != Legs.NO_TWIN && isFree(legs.twin[leg])) {
      ruleOut(legs.twin[leg]);
    }
  }

  /** Rules out a free leg. */
  void ruleOut(int leg) {
    state[leg] = OUT;
    freeCount--;
  }

  /** Makes every choice that the counts force, and returns whether they can still be met. */
  boolean propagate() {
    int freeBefore;
    do {
      freeBefore = freeCount;
      for (int j = 0; room() == 0 && freeCount > 0; j++) {
        if (isFree(j)) {
          ruleOut(j);
        }
      }
      for (Count count : legs.counts) {
        if (!propagate(count)) {
          return false;
        }
      }
    } while (freeCount < freeBefore);
    return need() <= Math.min(room(), freeCount) && aliveCount() > 0;
  }

  private boolean propagate(Count count) {
    int in = 0;
    int free = 0;
    for (int j : count.members()) {
      in += isIn(j) ? 1 : 0;
      free += isFree(j) ? 1 : 0;
    }
    if (Math.max(in, count.min()) > count.max() || in + Math.min(free, room()) < count.min()) {
      return false;
    }
    for (int j : count.members()) {
      if (isFree(j) && in == count.max()) {
        ruleOut(j);
      } else if (isFree(j) && in + free == count.min()) {
        hold(j);
      }
    }
    return true;
  }
}
