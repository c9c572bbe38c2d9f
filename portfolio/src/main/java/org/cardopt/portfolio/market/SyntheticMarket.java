package org.cardopt.portfolio.market;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/**
 * Synthetic daily prices from a factor model, for examples and benchmarks.
 *
 * <p>An asset's log return is its drift, plus its beta times a market factor, plus its loading
 * times its sector's factor, plus noise of its own; all shocks are normal. Names are made up, and
 * any likeness to a real ticker is chance. Prices have six significant digits. The same arguments
 * give the same data on every machine. Immutable.
 */
public final class SyntheticMarket {
  private static final List<String> SECTORS =
      List.of(
          "Technology",
          "Financials",
          "Health",
          "Industrials",
          "Consumer",
          "Energy",
          "Materials",
          "Utilities",
          "Property",
          "Telecom");
  private static final LocalDate FIRST_DATE = LocalDate.of(2020, 1, 2);
  private static final double MARKET_VOLATILITY = 0.009;
  private static final double SECTOR_VOLATILITY = 0.006;
  private static final int MOST_ASSETS = 50_000;
  private static final int MOST_PERIODS = 100_000;
  private static final long MOST_PRICES = 100_000_000;

  private final Map<String, String> sectors;
  private final List<String> names;
  private final List<LocalDate> dates;
  private final double[][] prices;

  private SyntheticMarket(int assets, int periods, Random random) {
    this.sectors = Collections.unmodifiableMap(namesAndSectors(assets, random));
    this.names = List.copyOf(sectors.keySet());
    this.dates =
        Stream.iterate(
                FIRST_DATE, day -> day.plusDays(day.getDayOfWeek() == DayOfWeek.FRIDAY ? 3 : 1))
            .limit(periods + 1L)
            .toList();
    this.prices = simulate(assets, periods, random);
  }

  /**
   * Generates prices on {@code periods + 1} successive weekdays, which give {@code periods}
   * returns.
   *
   * @param assets from 1 to 50,000
   * @param periods from 2 to 100,000, and at most 10⁸ divided by {@code assets}
   */
  public static SyntheticMarket of(int assets, int periods, long seed) {
    if (assets < 1 || assets > MOST_ASSETS) {
      throw new IllegalArgumentException(
          "the number of assets must be from 1 to " + MOST_ASSETS + ", not " + assets);
    }
    long most = Math.min(MOST_PERIODS, MOST_PRICES / assets);
    if (periods < 2 || periods > most) {
      throw new IllegalArgumentException(
          "the number of periods must be from 2 to " + most + ", not " + periods);
    }
    return new SyntheticMarket(assets, periods, new Random(seed));
  }

  /** Returns the assets' names, in order. */
  public List<String> names() {
    return names;
  }

  /** Returns each asset's sector, one of ten, in the order of the names. */
  public Map<String, String> sectors() {
    return sectors;
  }

  /** Returns the date of each row of prices. */
  public List<LocalDate> dates() {
    return dates;
  }

  /** Returns the price of asset i on date t. */
  public double price(int t, int i) {
    return prices[t][i];
  }

  /** Returns the simple returns of the prices. */
  public ReturnSeries returns() {
    return ReturnSeries.ofPrices(names, dates, prices);
  }

  private static Map<String, String> namesAndSectors(int assets, Random random) {
    Map<String, String> sectors = new LinkedHashMap<>();
    while (sectors.size() < assets) {
      char[] letters = new char[4];
      for (int k = 0; k < letters.length; k++) {
        // Without vowels, no name is a word such as DATE or NULL.
        letters[k] = "BCDFGHJKLMNPQRSTVWXZ".charAt(random.nextInt(20));
      }
      sectors.putIfAbsent(new String(letters), SECTORS.get(sectors.size() % SECTORS.size()));
    }
    return sectors;
  }

  private static double[][] simulate(int assets, int periods, Random random) {
    double[] beta = uniform(random, assets, 0.4, 1.6);
    double[] loading = uniform(random, assets, 0.5, 1.5);
    double[] noise = uniform(random, assets, 0.006, 0.02);
    double[] drift = uniform(random, assets, 0, 0.0005);
    double[] level = uniform(random, assets, StrictMath.log(20), StrictMath.log(300));
    double[][] prices = new double[periods + 1][assets];
    double[] sectorShocks = new double[SECTORS.size()];
    for (double[] row : prices) {
      double marketShock = MARKET_VOLATILITY * random.nextGaussian();
      for (int s = 0; s < sectorShocks.length; s++) {
        sectorShocks[s] = SECTOR_VOLATILITY * random.nextGaussian();
      }
      for (int i = 0; i < assets; i++) {
        row[i] = price(level[i]);
        double common = beta[i] * marketShock + loading[i] * sectorShocks[i % sectorShocks.length];
        level[i] += drift[i] + common + noise[i] * random.nextGaussian();
      }
    }
    return prices;
  }

  private static double price(double logarithm) {
    int decimals = 5 - (int) Math.floor(logarithm / StrictMath.log(10));
    double scale = 1;
    for (int k = 0; k < decimals; k++) {
      scale *= 10;
    }
    return Math.rint(StrictMath.exp(logarithm) * scale) / scale;
  }

  private static double[] uniform(Random random, int count, double low, double high) {
    double[] values = new double[count];
    for (int i = 0; i < count; i++) {
      values[i] = low + (high - low) * random.nextDouble();
    }
    return values;
  }
}
