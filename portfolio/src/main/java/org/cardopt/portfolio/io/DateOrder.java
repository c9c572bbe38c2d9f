package org.cardopt.portfolio.io;

/** The order of the parts of a date such as 01/02/03, for a file that does not settle it. */
public enum DateOrder {
  /** Day, month, year. */
  DMY,
  /** Month, day, year. */
  MDY,
  /** Year, month, day. */
  YMD
}
