package org.cardopt;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cardopt.internal.Arguments;
import org.cardopt.model.Model;

/**
 * Minimise f(x) subject to g(x) ≤ 0, h(x) = 0, bounds, and at most κ non-zero entries of x.
 * Immutable. Everything but the count is a continuous {@link Model}.
 */
public final class CardinalityProblem {
  /** An entry counts as non-zero if its magnitude is above this, as in the paper. */
  public static final double ZERO_TOLERANCE = 1e-6;

  private final Model model;
  private final int maxNonZeros;
  private final int[] counted;

  private CardinalityProblem(Model model, int maxNonZeros, int[] counted) {
    this.model = model;
    this.maxNonZeros = maxNonZeros;
    this.counted = counted;
  }

  /** Returns the model with a limit on its non-zero variables. A limit of n or more is no limit. */
  public static CardinalityProblem of(Model model, int maxNonZeros) {
    Arguments.atLeast(maxNonZeros, 1, "the limit on the number of non-zeros");
    int[] all = IntStream.range(0, model.variableCount()).toArray();
    if (Arrays.stream(all).anyMatch(model::isBinary)) {
      throw new IllegalArgumentException("a cardinality problem takes continuous variables only");
    }
    return new CardinalityProblem(model, maxNonZeros, all);
  }

  /**
   * Returns a copy that counts only the listed variables; an intercept or a slack then goes free.
   */
  public CardinalityProblem countingOnly(int... variables) {
    int[] sorted = Arguments.distinctVariables(variables);
    Arrays.sort(sorted);
    if (sorted.length > 0 && sorted[sorted.length - 1] >= model.variableCount()) {
      throw new IllegalArgumentException("the model has no variable " + sorted[sorted.length - 1]);
    }
    return new CardinalityProblem(model, maxNonZeros, sorted);
  }

  /** Returns the problem without the count. */
  public Model model() {
    return model;
  }

  /** Returns κ. */
  public int maxNonZeros() {
    return maxNonZeros;
  }

  /** Returns the variables that the limit applies to, in ascending order. */
  public int[] countedVariables() {
    return counted.clone();
  }

  /** Returns the counted variables that are non-zero at x, by {@link #ZERO_TOLERANCE}. */
  public int[] support(double[] x) {
    return Arrays.stream(counted).filter(i -> Math.abs(x[i]) > ZERO_TOLERANCE).toArray();
  }

  /** Returns whether x meets the count, and everything else within the absolute tolerance. */
  public boolean isFeasible(double[] x, double tolerance) {
    return model.violation(x) <= tolerance && support(x).length <= maxNonZeros;
  }
}
