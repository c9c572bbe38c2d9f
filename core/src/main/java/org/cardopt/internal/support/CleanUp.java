package org.cardopt.internal.support;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.cardopt.CardinalityProblem;
import org.cardopt.internal.numeric.Projection;
import org.cardopt.internal.numeric.Restriction;
import org.cardopt.internal.numeric.Vectors;
import org.cardopt.model.Model;

/**
 * Turns an engine's nearly sparse point into an exactly sparse one: entries that do not count
 * become zero, and the others move by the least amount that restores the constraints. It does not
 * minimise, and it does not rescue a point that is far from feasible.
 */
public final class CleanUp {
  /** How many times the tolerance a point may be off, and still be cleaned. */
  private static final double REACH = 100;

  /** A loss above this shows that the small entries were not noise. */
  private static final double MATERIAL_LOSS = 1e-3;

  private CleanUp() {}

  /** Returns the cleaned point, if it passes the check against the whole problem. */
  public static Optional<Solution> of(CardinalityProblem problem, double[] x, double tolerance) {
    Model model = problem.model();
    if (!problem.isFeasible(x, REACH * tolerance)) {
      return Optional.empty();
    }
    double[] clamped = Vectors.clamp(x, model.lowerBounds(), model.upperBounds());
    Supports supports = new Supports(problem);
    Optional<Solution> cleaned =
        withoutSmallEntries(supports, clamped).flatMap(point -> checked(problem, point, tolerance));
    if (cleaned.isPresent() && !losesMuch(model, clamped, cleaned.get())) {
      return cleaned;
    }
    BitSet nonZeros = supports.with(supports.optional().filter(j -> clamped[j] != 0));
    if (nonZeros.cardinality() > problem.maxNonZeros()) {
      return cleaned;
    }
    return Solution.better(
        restored(supports.restrict(nonZeros), clamped)
            .flatMap(point -> checked(problem, point, tolerance)),
        cleaned);
  }

  private static boolean losesMuch(Model model, double[] x, Solution cleaned) {
    double before = model.objective().value(x);
    return cleaned.objective() - before > MATERIAL_LOSS * Math.max(1, Math.abs(before));
  }

  /** The move may push another entry below the threshold, so it repeats until none is. */
  private static Optional<double[]> withoutSmallEntries(Supports supports, double[] x) {
    BitSet support = supports.of(x);
    return restored(supports.restrict(support), x)
        .flatMap(
            moved ->
                supports.of(moved).equals(support)
                    ? Optional.of(moved)
                    : withoutSmallEntries(supports, moved));
  }

  private static Optional<double[]> restored(Restriction restriction, double[] x) {
    return Projection.restore(restriction.model(), restriction.restrict(x))
        .map(restriction::expand);
  }

  private static Optional<Solution> checked(
      CardinalityProblem problem, double[] x, double tolerance) {
    long nonZeros = Arrays.stream(problem.countedVariables()).filter(j -> x[j] != 0).count();
    double objective = problem.model().objective().value(x);
    return nonZeros <= problem.maxNonZeros()
            && problem.model().violation(x) <= tolerance
            && Double.isFinite(objective)
        ? Optional.of(new Solution(x, objective, null, false))
        : Optional.empty();
  }
}
