package org.cardopt.internal.numeric;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cardopt.model.Constraint;
import org.cardopt.model.Model;

/** A continuous model with some variables at zero and substituted out, and the way back. */
public final class Restriction {
  private final Model whole;
  private final int[] variables;
  private final int[] rows;
  private final Model model;

  /** Keeps the listed variables, and the rows that still depend on them or are violated. */
  public Restriction(Model whole, int[] variables) {
    this.whole = whole;
    this.variables = variables;
    double[] lower = whole.lowerBounds();
    double[] upper = whole.upperBounds();
    Model.Builder builder = Model.builder().minimize(whole.objective().restrictedTo(variables));
    Arrays.stream(variables).forEach(j -> builder.addVariable(lower[j], upper[j]));
    if (variables.length == 0) {
      builder.addVariable(0, 0);
    }
    IntStream.Builder kept = IntStream.builder();
    for (int i = 0; i < whole.constraints().size(); i++) {
      Constraint row = whole.constraints().get(i);
      Constraint smaller =
          row.expression().restrictedTo(variables).between(row.lower(), row.upper());
      if (smaller.expression().variables().length > 0 || smaller.violation(new double[0]) > 0) {
        builder.add(smaller.named(row.name()));
        kept.add(i);
      }
    }
    rows = kept.build().toArray();
    model = builder.build();
  }

  /** Returns the smaller model. If no variable is kept it has one that is fixed and unused. */
  public Model model() {
    return model;
  }

  /**
   * Returns whether a row has become a constant that misses its limits by more than the tolerance.
   */
  public boolean isContradictory(double tolerance) {
    return model.constraints().stream()
        .anyMatch(
            row ->
                row.expression().variables().length == 0
                    && row.violation(new double[0]) > tolerance);
  }

  /** Returns the kept entries of a vector over the whole model's variables. */
  public double[] restrict(double[] x) {
    return Arrays.copyOf(Vectors.pick(x, variables), model.variableCount());
  }

  /** Returns a vector over the smaller model's variables as one over the whole model's. */
  public double[] expand(double[] x) {
    return Vectors.spread(x, variables, whole.variableCount());
  }

  /** Returns a vector over the smaller model's rows as one over the whole model's. */
  public double[] expandRows(double[] values) {
    return Vectors.spread(values, rows, whole.constraints().size());
  }
}
