package org.cardopt;

/** What is known of a problem after a solve. */
public enum Status {
  /** There is a feasible point, and it is proved optimal within the gap. */
  OPTIMAL,
  /** There is a feasible point, with no proof that it is the best. */
  FEASIBLE,
  /** It is proved that no point is feasible. */
  INFEASIBLE,
  /** No feasible point was found, and one may still exist. */
  NO_SOLUTION
}
