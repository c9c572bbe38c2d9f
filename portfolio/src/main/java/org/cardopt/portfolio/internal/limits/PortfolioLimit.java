package org.cardopt.portfolio.internal.limits;

import java.util.Arrays;
import org.cardopt.portfolio.market.Market;

/** A limit on the portfolio as a whole, or on every asset alike, that one number states. */
public record PortfolioLimit(Kind kind, double value) implements Limit {
  /** What is limited. */
  public enum Kind {
    MAX_ASSETS,
    MAX_WEIGHT,
    BUY_IN,
    MIN_RETURN,
    MAX_SHORT,
    MAX_GROSS,
    MAX_TURNOVER,
    MAX_TRADES
  }

  @Override
  public String key() {
    return kind.name();
  }

  @Override
  public String describe() {
    return switch (kind) {
      case MAX_ASSETS -> "at most " + Words.count((long) value, "asset");
      case MAX_WEIGHT -> "each weight at most " + Words.percent(value);
      case BUY_IN -> "a buy-in of " + Words.percent(value);
      case MIN_RETURN -> "an expected return of at least " + Words.percent(value);
      case MAX_SHORT -> "each short position at most " + Words.percent(value);
      case MAX_GROSS -> "a gross exposure of at most " + Words.percent(value);
      case MAX_TURNOVER -> "a turnover of at most " + Words.percent(value);
      case MAX_TRADES -> "at most " + Words.count((long) value, "trade");
    };
  }

  @Override
  public boolean isPermission() {
    return kind == Kind.MAX_SHORT;
  }

  @Override
  public boolean canBind(Market market) {
    return kind != Kind.MAX_ASSETS || value < market.size();
  }

  @Override
  public void applyTo(MandateBuilder builder) {
    switch (kind) {
      case MAX_ASSETS -> builder.maxAssets = (int) Math.min(value, builder.maxAssets);
      case MAX_WEIGHT -> Arrays.setAll(builder.upper, i -> Math.min(builder.upper[i], value));
      case BUY_IN -> Arrays.setAll(builder.buyIn, i -> Math.max(builder.buyIn[i], value));
      case MIN_RETURN -> builder.minReturn = value;
      case MAX_SHORT -> builder.maxShort = value;
      case MAX_GROSS -> builder.maxGross = value;
      case MAX_TURNOVER -> builder.maxTurnover = value;
      case MAX_TRADES -> builder.maxTrades = (int) Math.min(value, builder.maxTrades);
    }
  }

  @Override
  public double slack(Allocation allocation) {
    double[] weights = allocation.weights();
    return switch (kind) {
      case MAX_ASSETS -> value - Arrays.stream(weights).filter(w -> w != 0).count();
      case MAX_WEIGHT -> value - Arrays.stream(weights).max().orElse(0);
      case BUY_IN ->
          Arrays.stream(weights)
                  .filter(w -> w != 0)
                  .map(Math::abs)
                  .min()
                  .orElse(Double.POSITIVE_INFINITY)
              - value;
      case MIN_RETURN ->
          (allocation.netReturn() - value)
              / Row.scaleOf(allocation.market().means(), 0, allocation.costRate());
      case MAX_SHORT -> value + Arrays.stream(weights).min().orElse(0);
      case MAX_GROSS -> value - allocation.grossExposure();
      case MAX_TURNOVER -> value - allocation.turnover();
      case MAX_TRADES -> value - allocation.trades();
    };
  }
}
