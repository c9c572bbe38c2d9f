package org.cardopt.backend.ojalgo.qp;

import java.util.Optional;
import java.util.function.Supplier;
import org.ojalgo.optimisation.Optimisation;

/** A call of one of ojAlgo's solvers, whose breakdown means only that another route is needed. */
public final class OjAlgoCall {
  private OjAlgoCall() {}

  /** Returns the result, unless the solver throws or its point is not finite. */
  public static Optional<Optimisation.Result> solve(Supplier<Optimisation.Result> solver) {
    try {
      return Optional.of(solver.get())
          .filter(result -> Double.isFinite(Vectors.largest(result.toRawCopy1D())));
    } catch (RuntimeException breakdown) {
      // No callback of the user's runs in here, and an interrupt stays set.
      return Optional.empty();
    }
  }
}
