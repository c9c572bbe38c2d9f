package org.cardopt.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A model as a nonlinear engine wants it: values, and sparse first and second derivatives in
 * triplet form with a fixed pattern. Immutable, and safe to use from several threads.
 *
 * <p>A norm has no derivative where it is zero. There its gradient is the subgradient 0, and its
 * Hessian is its matrix G, scaled, so that a Newton step from 0 heads for the least vᵀGv.
 */
public final class SmoothModel {
  private final Model model;
  private final Derivatives objective;
  private final int[] objectiveVariables;
  private final List<Derivatives> rows;
  private final int[] jacobianRows;
  private final int[] jacobianColumns;
  private final int[] hessianRows;
  private final int[] hessianColumns;

  private SmoothModel(Model model) {
    this.model = model;
    List<Expression> expressions =
        model.constraints().stream().map(Constraint::expression).toList();
    objective = new Derivatives(model.objective());
    objectiveVariables = model.objective().variables();
    rows = expressions.stream().map(Derivatives::new).toList();
    jacobianRows =
        IntStream.range(0, rows.size())
            .flatMap(i -> Arrays.stream(expressions.get(i).variables()).map(unused -> i))
            .toArray();
    jacobianColumns =
        expressions.stream().flatMapToInt(e -> Arrays.stream(e.variables())).toArray();
    IntStream.Builder rowIndices = IntStream.builder();
    IntStream.Builder columnIndices = IntStream.builder();
    Derivatives.Pattern pattern =
        (row, column) -> {
          rowIndices.add(row);
          columnIndices.add(column);
        };
    objective.hessianPattern(pattern);
    rows.forEach(row -> row.hessianPattern(pattern));
    hessianRows = rowIndices.build().toArray();
    hessianColumns = columnIndices.build().toArray();
  }

  /** Returns the derivatives of the model. Integrality plays no part in them. */
  public static SmoothModel of(Model model) {
    return new SmoothModel(model);
  }

  /** Returns the objective at x. */
  public double objective(double[] x) {
    return model.objective().value(x);
  }

  /** Writes the objective's gradient at x, one entry a variable. */
  public void gradient(double[] x, double[] gradient) {
    double[] packed = new double[objectiveVariables.length];
    objective.gradient(x, packed, 0);
    Arrays.fill(gradient, 0);
    for (int i = 0; i < packed.length; i++) {
      gradient[objectiveVariables[i]] = packed[i];
    }
  }

  /** Writes the value of each constraint's expression at x. */
  public void constraints(double[] x, double[] values) {
    for (int i = 0; i < rows.size(); i++) {
      values[i] = model.constraints().get(i).expression().value(x);
    }
  }

  /** Returns the constraint of each Jacobian entry, in ascending order. */
  public int[] jacobianRows() {
    return jacobianRows.clone();
  }

  /** Returns the variable of each Jacobian entry. No position comes twice. */
  public int[] jacobianColumns() {
    return jacobianColumns.clone();
  }

  /** Writes the Jacobian's entries at x. */
  public void jacobian(double[] x, double[] values) {
    int offset = 0;
    for (Derivatives row : rows) {
      offset = row.gradient(x, values, offset);
    }
  }

  /**
   * Returns whether every callback gives second derivatives. If not, the Hessian lacks their part.
   */
  public boolean hasHessian() {
    return Stream.concat(
            Stream.of(model.objective()), model.constraints().stream().map(Constraint::expression))
        .flatMap(expression -> expression.smoothTerms().stream())
        .allMatch(term -> term.function() instanceof SmoothFunction.WithHessian);
  }

  /**
   * Returns the row of each entry of the Hessian's lower triangle. Entries at one position add up.
   */
  public int[] hessianRows() {
    return hessianRows.clone();
  }

  /** Returns the column of each entry of the Hessian's lower triangle. */
  public int[] hessianColumns() {
    return hessianColumns.clone();
  }

  /** Writes the entries of {@code objectiveFactor · ∇²f + Σ multipliers[i] · ∇²cᵢ} at x. */
  public void hessian(double[] x, double objectiveFactor, double[] multipliers, double[] values) {
    int offset = objective.hessian(x, objectiveFactor, values, 0);
    for (int i = 0; i < rows.size(); i++) {
      offset = rows.get(i).hessian(x, multipliers[i], values, offset);
    }
  }
}
