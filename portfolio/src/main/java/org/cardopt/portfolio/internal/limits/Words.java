package org.cardopt.portfolio.internal.limits;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Puts figures and limits in plain words, the same under every locale. */
public final class Words {
  private static final MathContext DIGITS = new MathContext(8);
  private static final int MOST_OF_A_FAMILY = 6;

  private Words() {}

  /** Returns the number without trailing zeros. */
  public static String number(double value) {
    return new BigDecimal(value, DIGITS).stripTrailingZeros().toPlainString();
  }

  /** Returns the share as a percentage. */
  public static String percent(double share) {
    return number(100 * share) + "%";
  }

  /** Returns a count with its noun, in the plural where it has to be. */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** Returns a line for each limit, or one for a whole family where it has many. */
  public static List<String> describe(Collection<Limit> limits) {
    Map<String, Long> sizes =
        limits.stream()
            .flatMap(limit -> limit.family().stream())
            .collect(Collectors.groupingBy(family -> family, Collectors.counting()));
    return limits.stream()
        .map(
            limit ->
                limit
                    .family()
                    .filter(family -> sizes.getOrDefault(family, 0L) > MOST_OF_A_FAMILY)
                    .map(family -> "the " + family + " of " + sizes.get(family) + " assets")
                    .orElseGet(limit::describe))
        .distinct()
        .toList();
  }
}
