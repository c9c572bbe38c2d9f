package org.cardopt.portfolio.internal.search;

import java.util.Arrays;

/** The few items with the lowest scores, in order; of equal scores, the first offered. */
final class Shortlist {
  private final double[] scores;
  private final long[] items;
  private int size;
  private double threshold;

  Shortlist(int capacity) {
    scores = new double[capacity];
    items = new long[capacity];
  }

  /** Empties the list; from now on it takes only scores below the given one. */
  void clear(double limit) {
    size = 0;
    threshold = limit;
  }

  /** Returns the score that an item has to beat. */
  double threshold() {
    return threshold;
  }

  void offer(double score, long item) {
    if (!(score < threshold)) {
      return;
    }
    size = Math.min(size + 1, scores.length);
    int place = size - 1;
    for (; place > 0 && scores[place - 1] > score; place--) {
      scores[place] = scores[place - 1];
      items[place] = items[place - 1];
    }
    scores[place] = score;
    items[place] = item;
    if (size == scores.length) {
      threshold = scores[size - 1];
    }
  }

  int size() {
    return size;
  }

  double score(int rank) {
    return scores[rank];
  }

  long item(int rank) {
    return items[rank];
  }

  int[] toIntArray() {
    return Arrays.stream(items, 0, size).mapToInt(Math::toIntExact).toArray();
  }
}
