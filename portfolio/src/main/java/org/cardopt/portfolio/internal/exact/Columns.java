package org.cardopt.portfolio.internal.exact;

/** A symmetric matrix over legs, by columns, which the caller must not change. */
interface Columns {
  double[] column(int leg, Effort effort);

  /** Announces that the first {@code count} of these columns are about to be read. */
  default void prepare(int[] wanted, int count, Effort effort) {}

  /** Returns the work of forming those of the first {@code count} columns that are not at hand. */
  default long formingWork(int[] wanted, int count) {
    return 0;
  }
}
