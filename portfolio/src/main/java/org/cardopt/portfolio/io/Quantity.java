package org.cardopt.portfolio.io;

import java.util.Locale;

/** What the numbers of a series are. */
enum Quantity {
  PRICE,
  RETURN;

  String noun() {
    return name().toLowerCase(Locale.ROOT);
  }
}
