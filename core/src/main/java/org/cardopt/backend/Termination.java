package org.cardopt.backend;

/** Why a solve stopped. Whether it has a feasible point is a separate matter. */
public enum Termination {
  /** The point is proved to be a global optimum, within the tolerances and the gap. */
  OPTIMAL,
  /** The method converged, with no claim that the point is a global optimum. */
  LOCALLY_OPTIMAL,
  /** It is proved that no point is feasible. */
  INFEASIBLE,
  /** The method converged to an infeasible point; a feasible one may still exist. */
  LOCALLY_INFEASIBLE,
  /** The objective falls without limit. */
  UNBOUNDED,
  /** The time ran out. */
  TIME_LIMIT,
  /** The branch-and-bound nodes ran out. */
  NODE_LIMIT,
  /** The iterations ran out. */
  ITERATION_LIMIT,
  /** The caller cancelled the solve or interrupted its thread. */
  INTERRUPTED,
  /** The engine broke down, or its answer failed the check. */
  NUMERICAL_FAILURE
}
