package org.cardopt.portfolio.internal.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cardopt.portfolio.internal.limits.Count;
import org.cardopt.portfolio.internal.limits.Mandate;
import org.jspecify.annotations.Nullable;

/**
 * The weights as moves {@code δ = x − origin}, of which only so many are not zero. The perspective
 * bound is strong on that one count. From an origin of zero it is κ; from the holdings it is the
 * cap on trades, and κ and the buy-ins of the holdings are only relaxed.
 *
 * @param leastMove each move is zero or at least this large
 * @param counts further limits on how many of some assets move
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Coordinates(
    double[] origin,
    double[] lower,
    double[] upper,
    double[] leastMove,
    boolean[] mustMove,
    int mostMoves,
    List<Count> counts) {
  /** A holding this close to a limit meets it, as it does in the searches. */
  private static final double ROUND_OFF = 1e-12;

  /** Returns the trades, unless the incumbent has enough of them to spare for another swap. */
  static Coordinates suiting(Mandate mandate, double @Nullable [] incumbent) {
    boolean tradesBind =
        mandate.limitsTrades()
            && (incumbent == null || trades(mandate, incumbent) + 2 > mandate.maxTrades());
    return tradesBind ? ofTrades(mandate) : ofPositions(mandate);
  }

  private static long trades(Mandate mandate, double[] weights) {
    return IntStream.range(0, weights.length)
        .filter(i -> weights[i] != mandate.holdings()[i])
        .count();
  }

  private static Coordinates ofPositions(Mandate mandate) {
    return new Coordinates(
        new double[mandate.size()],
        mandate.lower(),
        mandate.upper(),
        mandate.buyIn(),
        mandate.required(),
        mandate.maxAssets(),
        mandate.groupCounts());
  }

  private static Coordinates ofTrades(Mandate mandate) {
    double[] holdings = mandate.holdings();
    double[] lower = mandate.lower().clone();
    double[] upper = mandate.upper().clone();
    double[] leastMove = mandate.buyIn().clone();
    boolean[] mustMove = mandate.required().clone();
    for (int i = 0; i < holdings.length; i++) {
      if (holdings[i] != 0) {
        lower[i] -= holdings[i];
        upper[i] -= holdings[i];
        mustMove[i] =
            Math.max(Math.max(lower[i], -upper[i]), leastMove[i] - Math.abs(holdings[i]))
                > ROUND_OFF;
        leastMove[i] = 0;
      }
    }
    List<Count> counts = new ArrayList<>();
    int[] all = IntStream.range(0, holdings.length).toArray();
    addImplied(counts, new Count(all, 0, mandate.maxAssets()), mandate);
    mandate.groupCounts().forEach(count -> addImplied(counts, count, mandate));
    return new Coordinates(
        holdings, lower, upper, leastMove, mustMove, mandate.maxTrades(), counts);
  }

  /**
   * Adds what a count of positions implies for the trades. Each new name beyond its vacancies needs
   * a sale too, so {@code 2·new − vacancies ≤ trades}.
   */
  private static void addImplied(List<Count> counts, Count positions, Mandate mandate) {
    int[] held =
        Arrays.stream(positions.members()).filter(i -> mandate.holdings()[i] != 0).toArray();
    int[] fresh =
        Arrays.stream(positions.members()).filter(i -> mandate.holdings()[i] == 0).toArray();
    int vacancies = positions.max() - held.length;
    int fewestNew = Math.max(0, positions.min() - held.length);
    int mostNew = Math.min(positions.max(), Math.floorDiv(mandate.maxTrades() + vacancies, 2));
    if (fewestNew > 0 || mostNew < Math.min(fresh.length, mandate.maxTrades())) {
      counts.add(new Count(fresh, fewestNew, mostNew));
    }
    if (vacancies < 0) {
      counts.add(new Count(held, -vacancies, held.length));
    }
  }

  boolean startsAtZero() {
    return Arrays.stream(origin).allMatch(weight -> weight == 0);
  }
}
