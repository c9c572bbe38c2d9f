package org.cardopt.internal.support;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.cardopt.CardinalityProblem;
import org.cardopt.internal.numeric.Restriction;

/** The supports of a problem: sets of counted variables that may be non-zero. */
public final class Supports {
  private final CardinalityProblem problem;
  private final BitSet uncounted = new BitSet();
  private final BitSet forced = new BitSet();
  private final BitSet optional = new BitSet();

  /** Sorts the problem's variables by what their bounds allow. */
  public Supports(CardinalityProblem problem) {
    this.problem = problem;
    double[] lower = problem.model().lowerBounds();
    double[] upper = problem.model().upperBounds();
    uncounted.set(0, lower.length);
    for (int j : problem.countedVariables()) {
      uncounted.clear(j);
      if (lower[j] > 0 || upper[j] < 0) {
        forced.set(j);
      } else if (lower[j] < upper[j]) {
        optional.set(j);
      }
    }
  }

  /** Returns the number of variables whose bounds exclude zero. They are in every support. */
  public int forcedCount() {
    return forced.cardinality();
  }

  /** Returns the variables that a support may or may not hold. */
  public IntStream optional() {
    return optional.stream();
  }

  /** Returns the members of the support that may leave it. */
  IntStream optionalIn(BitSet support) {
    return support.stream().filter(optional::get);
  }

  /** Returns the support of x. */
  BitSet of(double[] x) {
    return with(Arrays.stream(problem.support(x)).filter(optional::get));
  }

  /** Returns the forced variables and the given ones. */
  BitSet with(IntStream members) {
    BitSet support = (BitSet) forced.clone();
    members.forEach(support::set);
    return support;
  }

  /** Returns the model over the support and the variables that are not counted. */
  Restriction restrict(BitSet support) {
    BitSet kept = (BitSet) support.clone();
    kept.or(uncounted);
    return new Restriction(problem.model(), kept.stream().toArray());
  }
}
