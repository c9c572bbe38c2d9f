package org.cardopt.portfolio.internal.search;

import java.util.Arrays;

/** A stance for each asset, with the running counts of the rules. */
final class Selection {
  private final CountRules rules;
  private final byte[] stance;
  private final int[] counts;
  private int excess;

  /** Creates the selection with every asset out. */
  Selection(CountRules rules) {
    this.rules = rules;
    stance = new byte[rules.rulesOf.length];
    counts = new int[rules.min.length];
    Arrays.fill(stance, (byte) Stances.OUT);
    for (int asset = 0; asset < stance.length; asset++) {
      for (int rule : rules.rulesOf[asset]) {
        counts[rule] += rules.counted(rule, asset) & Stances.OUT;
      }
    }
    for (int rule = 0; rule < counts.length; rule++) {
      excess += excess(rule, counts[rule]);
    }
  }

  void copyFrom(Selection other) {
    System.arraycopy(other.stance, 0, stance, 0, stance.length);
    System.arraycopy(other.counts, 0, counts, 0, counts.length);
    excess = other.excess;
  }

  int stance(int asset) {
    return stance[asset];
  }

  int count(int rule) {
    return counts[rule];
  }

  /** Returns by how many assets the counts miss their rules, in all. */
  int excess() {
    return excess;
  }

  /** Returns what the excess would be if the asset took the given stance. */
  int excessWith(int asset, int next) {
    int total = excess;
    for (int rule : rules.rulesOf[asset]) {
      total += excess(rule, counts[rule] + change(rule, asset, next)) - excess(rule, counts[rule]);
    }
    return total;
  }

  void set(int asset, int next) {
    excess = excessWith(asset, next);
    for (int rule : rules.rulesOf[asset]) {
      counts[rule] += change(rule, asset, next);
    }
    stance[asset] = (byte) next;
  }

  private int change(int rule, int asset, int next) {
    int counted = rules.counted(rule, asset);
    return ((counted & next) != 0 ? 1 : 0) - ((counted & stance[asset]) != 0 ? 1 : 0);
  }

  private int excess(int rule, int count) {
    return Math.max(0, rules.min[rule] - count) + Math.max(0, count - rules.max[rule]);
  }
}
