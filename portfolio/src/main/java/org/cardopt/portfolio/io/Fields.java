package org.cardopt.portfolio.io;

import java.util.Collection;
import java.util.List;
import java.util.Set;

/** The fields that a download gives for each asset, and which of them holds the series. */
final class Fields {
  private static final List<String> PRICES =
      List.of(
          "adjclose",
          "adjustedclose",
          "closeadj",
          "adjusted",
          "adjprice",
          "adjustedprice",
          "close",
          "closeprice",
          "closingprice",
          "closelast",
          "pxlast",
          "lastprice",
          "last",
          "price",
          "prices",
          "nav");
  private static final List<String> RETURNS =
      List.of("totalreturn", "return", "returns", "ret", "dailyreturn", "monthlyreturn");
  private static final Set<String> OTHERS =
      Words.words(
          "open high low volume vol change dividends stocksplits capitalgains repaired openint"
              + " vwap turnover adjopen adjhigh adjlow adjvolume");

  private Fields() {}

  /** Tells whether a heading, as a key, names a field and so probably no asset. */
  static boolean isField(String key) {
    return PRICES.contains(key) || RETURNS.contains(key) || OTHERS.contains(key);
  }

  /** Returns the heading to read: the user's, the only one, or the best for the quantity. */
  static String choose(
      Collection<String> headings, Quantity quantity, Origin origin, Settings settings) {
    if (settings.column == null && headings.size() == 1) {
      return headings.iterator().next();
    }
    List<String> usual = quantity == Quantity.PRICE ? PRICES : RETURNS;
    for (String key : settings.column == null ? usual : List.of(Words.key(settings.column))) {
      for (String heading : headings) {
        if (Words.key(heading).equals(key)) {
          origin.note("read " + Words.quote(heading) + " of the fields " + Words.list(headings));
          return heading;
        }
      }
    }
    throw origin.error(
        (settings.column == null ? "" : "it has no field " + Words.quote(settings.column) + "; ")
            + "say with --column which of "
            + Words.list(headings)
            + " holds the "
            + quantity.noun()
            + "s");
  }
}
