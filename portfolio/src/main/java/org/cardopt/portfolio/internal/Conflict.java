package org.cardopt.portfolio.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.cardopt.backend.SolveClock;
import org.cardopt.backend.SolveOptions;
import org.cardopt.portfolio.RiskMeasure;
import org.cardopt.portfolio.internal.limits.Limit;
import org.cardopt.portfolio.internal.limits.LimitSet;
import org.cardopt.portfolio.internal.limits.Mandate;
import org.cardopt.portfolio.internal.limits.Words;
import org.cardopt.portfolio.internal.search.SwapSearch;
import org.cardopt.portfolio.market.Market;

/**
 * Narrows an impossible set of limits to a few that are impossible together (Junker's QuickXplain).
 * A limit is left out only on a proof that the rest still conflict, so the answer is always a true
 * conflict; it is the smallest one unless a proof is too dear.
 */
public final class Conflict {
  private static final int MOST_PROOFS = 200;
  private static final long WORK_A_PROOF = 50_000_000;

  private final LimitSet limits;
  private final Market market;
  private final SolveOptions options;
  private final SolveClock clock;
  private int proofs;

  private Conflict(LimitSet limits, Market market, SolveOptions options, SolveClock clock) {
    this.limits = limits;
    this.market = market;
    this.options = options;
    this.clock = clock;
  }

  /** Returns the limits that conflict, of a set that is proved impossible. */
  public static List<Limit> among(
      LimitSet limits, Market market, SolveOptions options, SolveClock clock) {
    List<Limit> suspects = limits.stated().stream().filter(limit -> !limit.isPermission()).toList();
    return suspects.isEmpty()
        ? suspects
        : new Conflict(limits, market, options, clock).narrow(List.of(), suspects);
  }

  /** Returns one sentence with the conflict, and with the sum if it is the caps that fall short. */
  public static String explain(List<Limit> conflict, LimitSet limits, Market market) {
    Mandate mandate = limits.keeping(conflict).compile(market, RiskMeasure.variance());
    double[] caps =
        Arrays.stream(mandate.upper())
            .sorted()
            .skip(mandate.size() - (long) mandate.maxAssets())
            .toArray();
    double total = Arrays.stream(caps).sum();
    String reason = "these limits cannot all hold: " + String.join("; ", Words.describe(conflict));
    if (total < 1 - 1e-9 && caps[0] >= 0) {
      String sum =
          caps[0] == caps[caps.length - 1]
              ? caps.length + " x " + Words.percent(caps[0]) + " = "
              : "the " + caps.length + " largest caps add up to ";
      return reason + " (" + sum + Words.percent(total) + ", short of 100%)";
    }
    List<String> given = new ArrayList<>(List.of(limits.implied().describe()));
    given.addAll(Words.describe(limits.permissions()));
    return reason + " (given " + String.join("; ", given) + ")";
  }

  /** Returns a part of the suspects that conflicts with the kept limits, as all of them do. */
  private List<Limit> narrow(List<Limit> kept, List<Limit> suspects) {
    if (suspects.size() == 1) {
      return suspects;
    }
    List<Limit> first = suspects.subList(0, suspects.size() / 2);
    List<Limit> second = suspects.subList(first.size(), suspects.size());
    List<Limit> fromSecond = needed(join(kept, first), second);
    List<Limit> fromFirst =
        fromSecond.isEmpty() ? narrow(kept, first) : needed(join(kept, fromSecond), first);
    return join(fromFirst, fromSecond);
  }

  private List<Limit> needed(List<Limit> kept, List<Limit> suspects) {
    if (proofs++ >= MOST_PROOFS || clock.stopReason().isPresent()) {
      return suspects;
    }
    Mandate mandate = limits.keeping(kept).compile(market, RiskMeasure.variance());
    return new SwapSearch(mandate, options, clock).refutes(WORK_A_PROOF)
        ? List.of()
        : narrow(kept, suspects);
  }

  private static List<Limit> join(List<Limit> first, List<Limit> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
