package org.cardopt.internal;

import org.cardopt.backend.Termination;

/** The kinds of termination that the methods treat alike. */
public final class Terminations {
  private Terminations() {}

  /** Returns whether the engine says that it reached a minimum. */
  public static boolean converged(Termination termination) {
    return termination == Termination.OPTIMAL || termination == Termination.LOCALLY_OPTIMAL;
  }

  /** Returns whether the engine says that it found no feasible point, with or without proof. */
  public static boolean infeasible(Termination termination) {
    return termination == Termination.INFEASIBLE || termination == Termination.LOCALLY_INFEASIBLE;
  }

  /** Returns whether the reason applies to every later solve too. */
  public static boolean stopsEverything(Termination termination) {
    return termination == Termination.TIME_LIMIT || termination == Termination.INTERRUPTED;
  }
}
