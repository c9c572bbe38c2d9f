package org.cardopt.method;

/**
 * The paper's two starts of the continuous reformulation. A start point in the options replaces x =
 * 0, and y is then 0 wherever that point is non-zero.
 */
public enum Start {
  /** x = 0 and y = 1. */
  ZERO_ONE,
  /** x = 0 and y = 0. */
  ZERO_ZERO
}
