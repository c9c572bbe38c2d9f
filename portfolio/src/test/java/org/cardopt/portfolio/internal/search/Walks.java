package org.cardopt.portfolio.internal.search;

import org.cardopt.backend.SolveClock;
import org.cardopt.backend.SolveOptions;
import org.cardopt.portfolio.internal.limits.Mandate;

/** Opens the walks, without the tree search, to tests in other packages. */
public final class Walks {
  private Walks() {}

  /** Returns the risk that the walks reach, or +∞ if they find nothing feasible. */
  public static double objective(Mandate mandate) {
    SolveOptions options = SolveOptions.defaults().withThreads(1);
    double[] weights =
        new SwapSearch(mandate, options, SolveClock.start(options)).walk(null).weights();
    return weights == null ? Double.POSITIVE_INFINITY : mandate.objective(weights);
  }
}
