package org.cardopt.portfolio.internal.limits;

/** The side from which a quantity is limited. */
public enum Side {
  AT_LEAST,
  AT_MOST;

  String words() {
    return this == AT_LEAST ? "at least" : "at most";
  }

  double slack(double actual, double limit) {
    return this == AT_LEAST ? actual - limit : limit - actual;
  }
}
