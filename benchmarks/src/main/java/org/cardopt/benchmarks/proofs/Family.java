package org.cardopt.benchmarks.proofs;

import java.util.regex.Pattern;
import org.cardopt.benchmarks.ReferenceSet;

/** A part of a reference set that gets one line of the summary. */
enum Family {
  PARD(ReferenceSet.PAPER, "pard"),
  ORL_005(ReferenceSet.PAPER, "[-_]005[-_]"),
  ORL_05(ReferenceSet.PAPER, "[-_]05[-_]"),
  OR_LIBRARY(ReferenceSet.MARKETS, "or-library"),
  REAL_MARKETS(ReferenceSet.MARKETS, "markets/"),
  BUY_IN_PARD(ReferenceSet.BUY_IN, "pard"),
  BUY_IN_ORL(ReferenceSet.BUY_IN, "orl"),
  EUROSTOXX(ReferenceSet.EUROSTOXX, "");

  final ReferenceSet set;
  private final Pattern data;

  Family(ReferenceSet set, String data) {
    this.set = set;
    this.data = Pattern.compile(data);
  }

  boolean has(ReferenceSet.Case known) {
    return data.matcher(known.data()).find();
  }

  /**
   * Returns how far rounding may have put a reference below the optimum, as a share of it. The
   * EuroStoxx values come from weights of six decimals.
   */
  double tolerance() {
    return switch (set) {
      case PAPER, MARKETS -> 1e-9;
      case BUY_IN -> 1e-8;
      case EUROSTOXX -> 1e-4;
    };
  }
}
