package org.cardopt.portfolio.market.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Checks lists of names, and finds the name that a person probably meant. */
public final class Names {
  /** Longer names are compared by their beginning, which bounds the quadratic cost. */
  private static final int COMPARED_LENGTH = 64;

  private Names() {}

  /** Returns "1", "2", … */
  public static List<String> numbered(int count) {
    List<String> names = new ArrayList<>(count);
    for (int i = 1; i <= count; i++) {
      names.add(Integer.toString(i));
    }
    return List.copyOf(names);
  }

  /** Returns each name's position, refusing an empty list and a blank or repeated name. */
  public static Map<String, Integer> positions(List<String> names) {
    if (names.isEmpty()) {
      throw new IllegalArgumentException("there must be at least one asset");
    }
    Map<String, Integer> positions = new HashMap<>(2 * names.size());
    for (String name : names) {
      if (name.isBlank()) {
        throw new IllegalArgumentException("asset " + (positions.size() + 1) + " has a blank name");
      }
      if (positions.putIfAbsent(name, positions.size()) != null) {
        throw new IllegalArgumentException("the asset name '" + name + "' appears twice");
      }
    }
    return positions;
  }

  /** Returns the first of the candidates that the fewest edits turn into the name. */
  public static String nearest(String name, Collection<String> candidates) {
    String wanted = comparable(name);
    String nearest = "";
    int least = Integer.MAX_VALUE;
    for (String candidate : candidates) {
      int distance = editDistance(wanted, comparable(candidate));
      if (distance < least) {
        least = distance;
        nearest = candidate;
      }
    }
    return nearest;
  }

  private static String comparable(String name) {
    return name.substring(0, Math.min(name.length(), COMPARED_LENGTH)).toLowerCase(Locale.ROOT);
  }

  /** Counts insertions, deletions, replacements and swaps of neighbours. */
  private static int editDistance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
