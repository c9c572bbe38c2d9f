package org.cardopt.portfolio.internal.search;

/**
 * A move packed into a long: an asset of the support that takes another stance, an entry, or both.
 * −1 stands for neither.
 */
final class Move {
  private Move() {}

  static long of(int leavingIndex, int leavingStance, int entry) {
    return (long) leavingIndex << 40 | (long) leavingStance << 32 | Integer.toUnsignedLong(entry);
  }

  static int leavingIndex(long move) {
    return (int) (move >> 40);
  }

  static int leavingStance(long move) {
    return (int) (move >> 32) & 0xFF;
  }

  static int entry(long move) {
    return (int) move;
  }
}
