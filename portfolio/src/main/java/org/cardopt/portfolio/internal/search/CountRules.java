package org.cardopt.portfolio.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cardopt.portfolio.internal.limits.Count;
import org.cardopt.portfolio.internal.limits.Mandate;
import org.cardopt.portfolio.internal.limits.Row;

/**
 * The limits on how many assets take certain stances: κ, the groups' counts and the trades. Weight
 * ranges add to them, since a sum needs some names to reach its minimum and has room for only so
 * many buy-ins. Rule 0 is the count of all assets.
 */
final class CountRules {
  private static final double ROUND_OFF = Face.FEASIBLE / 2;

  /** The counted members number from min to max, and their weights add up to from … to. */
  private static final class Rule {
    final int[] members;
    final boolean countsTrades;
    int min;
    int max;
    double from = Double.NEGATIVE_INFINITY;
    double to = Double.POSITIVE_INFINITY;

    Rule(int[] members, boolean countsTrades) {
      this.members = members;
      this.countsTrades = countsTrades;
      max = members.length;
    }
  }

  /**
   * For one rule: the members that must be counted and that can be, and the counts that are
   * possible.
   */
  private record Tally(int forced, int possible, int least, int most) {}

  final int[] min;
  final int[] max;
  final int[][] rulesOf;

  private final Mandate mandate;
  private final Stances stances;
  private final Rule[] rules;

  CountRules(Mandate mandate, Stances stances) {
    this.mandate = mandate;
    this.stances = stances;
    rules = collect(mandate);
    min = new int[rules.length];
    max = new int[rules.length];
    rulesOf = new int[mandate.size()][0];
    byte[] allowed = stances.allAllowed();
    for (int r = 0; r < rules.length; r++) {
      Tally tally = tally(r, allowed);
      min[r] = tally.least();
      max[r] = tally.most();
      boolean canBind = r == 0 || tally.least() > tally.forced() || tally.most() < tally.possible();
      for (int k = 0; canBind && k < rules[r].members.length; k++) {
        int asset = rules[r].members[k];
        rulesOf[asset] = Arrays.copyOf(rulesOf[asset], rulesOf[asset].length + 1);
        rulesOf[asset][rulesOf[asset].length - 1] = r;
      }
      min[r] = canBind ? min[r] : 0;
    }
  }

  private static Rule[] collect(Mandate mandate) {
    List<Rule> rules = new ArrayList<>();
    for (Row row : mandate.rows()) {
      if (row.isGroupSum()) {
        Rule rule =
            ruleFor(
                rules,
                IntStream.range(0, mandate.size()).filter(i -> row.linear()[i] != 0).toArray());
        rule.from = Math.max(rule.from, row.lower());
        rule.to = Math.min(rule.to, row.upper());
      }
    }
    rules.get(0).max = mandate.maxAssets();
    for (Count count : mandate.groupCounts()) {
      Rule rule = ruleFor(rules, count.members());
      rule.min = Math.max(rule.min, count.min());
      rule.max = Math.min(rule.max, count.max());
    }
    if (mandate.limitsTrades()) {
      Rule trades = new Rule(rules.get(0).members, true);
      trades.max = mandate.maxTrades();
      rules.add(trades);
    }
    return rules.toArray(Rule[]::new);
  }

  private static Rule ruleFor(List<Rule> rules, int[] members) {
    for (Rule rule : rules) {
      if (Arrays.equals(rule.members, members)) {
        return rule;
      }
    }
    rules.add(new Rule(members, false));
    return rules.get(rules.size() - 1);
  }

  int[] members(int rule) {
    return rules[rule].members;
  }

  /** Returns the mask of the asset's stances that the rule counts. */
  int counted(int rule, int asset) {
    if (!rules[rule].countsTrades) {
      return Stances.HELD;
    }
    return Stances.LONG | Stances.SHORT | (mandate.holdings()[asset] == 0 ? 0 : Stances.OUT);
  }

  /**
   * Removes the stances that a full rule forbids. Returns false if arithmetic shows that no choice
   * is left.
   */
  boolean propagate(byte[] masks) {
    Tally[] tallies = new Tally[rules.length];
    boolean changed = true;
    while (changed) {
      changed = false;
      for (int r = 0; r < rules.length; r++) {
        Tally tally = tally(r, masks);
        tallies[r] = tally;
        if (tally.least() > tally.most()) {
          return false;
        }
        boolean full = tally.forced() == tally.most();
        if (tally.forced() < tally.possible() && (full || tally.possible() == tally.least())) {
          decideAll(r, masks, !full);
          changed = true;
        }
      }
    }
    return groupsFit(tallies, masks) && salesFit(tallies, masks);
  }

  private void decideAll(int rule, byte[] masks, boolean counted) {
    for (int asset : rules[rule].members) {
      int kept = masks[asset] & (counted ? counted(rule, asset) : ~counted(rule, asset));
      masks[asset] = kept == 0 ? masks[asset] : (byte) kept;
    }
  }

  private Tally tally(int index, byte[] masks) {
    Rule rule = rules[index];
    double[] highs = new double[rule.members.length];
    double[] lows = new double[rule.members.length];
    double high = 0;
    double low = 0;
    int forced = 0;
    int open = 0;
    for (int asset : rule.members) {
      if (masks[asset] == 0) {
        return new Tally(0, 0, 1, 0);
      }
      int counted = masks[asset] & counted(index, asset);
      if (counted == masks[asset]) {
        forced++;
        high += stances.upper(asset, counted);
        low += stances.lower(asset, counted);
      } else if (counted != 0) {
        highs[open] = stances.upper(asset, counted);
        lows[open] = stances.lower(asset, counted);
        open++;
      }
    }
    // With k more members the sum reaches at most their k largest caps, and at least their k
    // smallest floors.
    Arrays.sort(highs, 0, open);
    Arrays.sort(lows, 0, open);
    int least = Integer.MAX_VALUE;
    int most = -1;
    for (int k = 0; k <= open; k++) {
      if (high >= rule.from - ROUND_OFF && low <= rule.to + ROUND_OFF && rule.from <= rule.to) {
        least = Math.min(least, forced + k);
        most = forced + k;
      }
      high += k < open ? highs[open - 1 - k] : 0;
      low += k < open ? lows[k] : 0;
    }
    return new Tally(forced, forced + open, Math.max(least, rule.min), Math.min(most, rule.max));
  }

  /** Checks the count of all assets against the counts of groups that do not overlap. */
  private boolean groupsFit(Tally[] tallies, byte[] masks) {
    int least = tallies[0].forced();
    int most = tallies[0].possible();
    boolean[] needed = new boolean[masks.length];
    boolean[] barred = new boolean[masks.length];
    for (int r = 1; r < rules.length && !rules[r].countsTrades; r++) {
      Tally tally = tallies[r];
      least +=
          tally.least() > tally.forced() && claim(rules[r].members, needed)
              ? tally.least() - tally.forced()
              : 0;
      most -=
          tally.most() < tally.possible() && claim(rules[r].members, barred)
              ? tally.possible() - tally.most()
              : 0;
    }
    return least <= tallies[0].most() && most >= tallies[0].least();
  }

  private static boolean claim(int[] members, boolean[] taken) {
    if (Arrays.stream(members).anyMatch(asset -> taken[asset])) {
      return false;
    }
    Arrays.stream(members).forEach(asset -> taken[asset] = true);
    return true;
  }

  /**
   * Checks that the holdings which κ has no room for can be sold within the trades and the
   * turnover.
   */
  private boolean salesFit(Tally[] tallies, byte[] masks) {
    if (!mandate.limitsTrades() && mandate.maxTurnover() == Double.POSITIVE_INFINITY) {
      return true;
    }
    double[] holdings = mandate.holdings();
    int[] open =
        IntStream.range(0, masks.length)
            .filter(
                i -> holdings[i] != 0 && (masks[i] & Stances.OUT) != 0 && masks[i] != Stances.OUT)
            .toArray();
    int sales = Math.max(0, open.length - (tallies[0].most() - tallies[0].forced()));
    if (mandate.limitsTrades()) {
      long tradedAnyway = Arrays.stream(open).filter(i -> (masks[i] & Stances.KEEP) == 0).count();
      if (tallies[rules.length - 1].forced() + sales - tradedAnyway > mandate.maxTrades()) {
        return false;
      }
    }
    // Purchases less sales are 1 − Σh, so the turnover is that plus twice the sales.
    double sold =
        Arrays.stream(open).mapToDouble(i -> Math.max(0, holdings[i])).sorted().limit(sales).sum()
            + IntStream.range(0, masks.length)
                .filter(i -> masks[i] == Stances.OUT)
                .mapToDouble(i -> Math.max(0, holdings[i]))
                .sum();
    return 1 - Arrays.stream(holdings).sum() + 2 * sold <= mandate.maxTurnover() + ROUND_OFF;
  }
}
