package org.cardopt.portfolio.io;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.Normalizer;
import java.util.Collection;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** The words that tables use, and the wording of messages about them. */
final class Words {
  /** Headings of a column of asset names, as {@link #key}s. */
  static final Set<String> ASSET =
      words(
          "asset assets ticker tickers symbol symbols name names security instrument stock isin"
              + " permno gvkey cusip sedol wkn ric code tic id assetname assetid stockid secid"
              + " securityid company fund aktie titel wertpapier titre actif activo titolo");

  /** Headings of names that only describe an asset if a ticker stands beside them. */
  static final Set<String> DESCRIPTIVE = words("name company security");

  private static final Set<String> MISSING =
      words(
          "na n/a n.a. nd nan -nan null none missing \\n #n/a #na #nv #n/b #n/d <na> nat . - -- – —");
  private static final Set<String> SUMMARY =
      words(
          "total totals sum grandtotal average avg mean median min max minimum maximum count"
              + " std stdev stddev standarddeviation variance volatility summe mittelwert");
  private static final int QUOTED_LENGTH = 40;
  private static final int LISTED = 5;

  private Words() {}

  static Set<String> words(String separatedBySpaces) {
    return Set.of(separatedBySpaces.split(" ", -1));
  }

  /** Reduces a heading to its letters and digits in lower case: "Adj. Close" is "adjclose". */
  static String key(String heading) {
    StringBuilder key = new StringBuilder();
    for (char c : heading.toLowerCase(Locale.ROOT).toCharArray()) {
      if (Character.isLetterOrDigit(c)) {
        key.append(c);
      }
    }
    return key.toString();
  }

  /** Reduces a name to what it shares with its misspellings by case, width, spacing or a stop. */
  static String spelling(String name) {
    String plain = Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    return plain.replace(" ", "").replaceFirst("\\.$", "");
  }

  static boolean isMissing(String cell) {
    String lower = cell.toLowerCase(Locale.ROOT);
    return cell.isEmpty() || MISSING.contains(lower) || lower.startsWith("#n/a ");
  }

  /** Tells whether a label marks a row of totals or averages. */
  static boolean isSummary(String label) {
    return SUMMARY.contains(key(label));
  }

  /** Returns a cell as a name, without the apostrophe that keeps a spreadsheet from running it. */
  static String name(String cell) {
    boolean guarded = cell.startsWith("'") && needsGuard(cell.substring(1));
    return Normalizer.normalize(oneLine(guarded ? cell.substring(1) : cell), Normalizer.Form.NFC);
  }

  /** Tells whether a spreadsheet would take the text for a formula, or for a guarded one. */
  static boolean needsGuard(String text) {
    int i = 0;
    while (i < text.length() && text.charAt(i) == '\'') {
      i++;
    }
    return i < text.length() && "=+-@".indexOf(text.charAt(i)) >= 0;
  }

  /** Replaces line ends and terminal controls with spaces. */
  static String oneLine(String text) {
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      if (Character.isISOControl(chars[i]) || chars[i] == '\u2028' || chars[i] == '\u2029') {
        chars[i] = ' ';
      }
    }
    return new String(chars);
  }

  static String quote(String text) {
    return "'"
        + (text.length() > QUOTED_LENGTH ? text.substring(0, QUOTED_LENGTH) + "..." : text)
        + "'";
  }

  /** Quotes the first few of some names. */
  static String list(Collection<String> names) {
    String first = names.stream().limit(LISTED).map(Words::quote).collect(Collectors.joining(", "));
    return names.size() > LISTED ? first + " and " + (names.size() - LISTED) + " more" : first;
  }

  static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** Writes a number to three significant digits. */
  static String figure(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = new BigDecimal(value, new MathContext(3)).stripTrailingZeros();
    return Math.abs(value) >= 1 && Math.abs(value) < 1e9
        ? rounded.toPlainString()
        : rounded.toString();
  }
}
