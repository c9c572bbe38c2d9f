package org.cardopt.method;

import java.util.Set;
import org.cardopt.CardinalityProblem;
import org.cardopt.CardinalityResult;
import org.cardopt.backend.Backend;
import org.cardopt.backend.BackendUnavailableException;
import org.cardopt.backend.SolveOptions;
import org.cardopt.backend.UnsupportedProblemException;
import org.cardopt.model.Feature;

/** A way to solve a cardinality problem on any backend that has the features it needs. */
public interface CardinalityMethod {
  /** Solves the problem with the default options. */
  default CardinalityResult solve(CardinalityProblem problem, Backend backend) {
    return solve(problem, backend, SolveOptions.defaults());
  }

  /**
   * Solves the problem. The limits hold for the whole solve, and a start point lists the problem's
   * own variables.
   *
   * @throws BackendUnavailableException if the backend cannot run
   * @throws UnsupportedProblemException if the backend or the method cannot take the problem
   */
  CardinalityResult solve(CardinalityProblem problem, Backend backend, SolveOptions options);

  /**
   * Returns what a backend must take to run this method on the problem, for {@link
   * org.cardopt.backend.Backends#require}.
   *
   * @throws UnsupportedProblemException if the method cannot take the problem on any backend
   */
  Set<Feature> requiredFeatures(CardinalityProblem problem);
}
