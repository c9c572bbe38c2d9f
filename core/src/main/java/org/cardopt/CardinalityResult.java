package org.cardopt;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.cardopt.backend.Termination;

/** What a method found out about a {@link CardinalityProblem}. Immutable. */
public interface CardinalityResult {
  /**
   * One continuous solve of a method.
   *
   * @param t the regularisation parameter; 0 for the direct reformulation
   * @param objective the objective where the solve ended, feasible or not
   * @param violation the larger of ‖x∘y‖∞ and the violation of the problem's own constraints
   * @param termination why the engine stopped
   */
  record Step(double t, double objective, double violation, Termination termination) {}

  /** Returns what is known of the problem. */
  Status status();

  /** Returns why the method stopped. */
  Termination termination();

  /**
   * Returns the problem's own variables at the best point, if one was checked to be feasible. At
   * most κ of its counted entries are not exactly zero.
   */
  Optional<double[]> point();

  /** Returns the objective at the point. */
  OptionalDouble objective();

  /** Returns a proved lower bound on the optimum. */
  OptionalDouble bound();

  /** Returns (objective − bound)/|objective|, if there are both and the ratio is finite. */
  OptionalDouble gap();

  /** Returns the solves of a continuous method, in order; none for other methods. */
  List<Step> steps();

  /** Returns the number of branch-and-bound nodes. */
  long nodes();

  /** Returns the stationarity of the point that a continuous method returns. */
  Optional<Stationarity> stationarity();

  /** Returns the wall-clock time of the whole solve. */
  Duration elapsed();

  /** Returns how the solve ended, in words. */
  String message();
}
