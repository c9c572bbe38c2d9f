package org.cardopt.portfolio;

import java.util.Locale;

/** How a portfolio problem is solved. More may be added. */
public enum Method {
  /** A swap search from many starts: fast, for every limit, with a proof where one is cheap. */
  AUTO,
  /** Branch and bound from the result of {@link #AUTO}: a proof, or a bound at the time limit. */
  EXACT,
  /** The Scholtes regularisation, on the backend. */
  SCHOLTES,
  /** The Kanzow–Schwartz regularisation, on the backend. */
  KANZOW_SCHWARTZ,
  /** The continuous reformulation x∘y = 0, solved directly on the backend. */
  RELAXATION,
  /** The mixed-integer form, on the backend. */
  MIP;

  /** Returns the name as the command line spells it, such as "kanzow-schwartz". */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
