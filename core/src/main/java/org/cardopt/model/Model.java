package org.cardopt.model;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.cardopt.internal.Arguments;

/**
 * An immutable minimisation problem that names no engine: bounded continuous and binary variables,
 * an objective, and constraints.
 */
public final class Model {
  private final double[] lower;
  private final double[] upper;
  private final BitSet binary;
  private final Expression objective;
  private final List<Constraint> constraints;

  private Model(
      double[] lower,
      double[] upper,
      BitSet binary,
      Expression objective,
      List<Constraint> constraints) {
    this.lower = lower;
    this.upper = upper;
    this.binary = binary;
    this.objective = objective;
    this.constraints = constraints;
  }

  /** Returns a builder with no variables, no constraints and the objective 0. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns a builder that starts from this model. */
  public Builder toBuilder() {
    Builder builder = new Builder().minimize(objective);
    for (int i = 0; i < lower.length; i++) {
      builder.addVariable(lower[i], upper[i]);
    }
    builder.binary.or(binary);
    constraints.forEach(builder::add);
    return builder;
  }

  /** Returns this model with other bounds on its variables. */
  public Model withBounds(double[] lower, double[] upper) {
    Arguments.length(lower.length, variableCount(), "lower");
    Arguments.length(upper.length, variableCount(), "upper");
    for (int i = 0; i < lower.length; i++) {
      Arguments.range(lower[i], upper[i], "variable " + i);
      if (binary.get(i) && (lower[i] < 0 || upper[i] > 1)) {
        throw new IllegalArgumentException("binary variable " + i + " needs bounds within [0, 1]");
      }
    }
    return new Model(lower.clone(), upper.clone(), binary, objective, constraints);
  }

  /** Returns this model with its binary variables made continuous. */
  public Model relaxed() {
    return new Model(lower, upper, new BitSet(), objective, constraints);
  }

  /** Returns the number of variables. */
  public int variableCount() {
    return lower.length;
  }

  /** Returns the lower bounds, with −∞ for none. */
  public double[] lowerBounds() {
    return lower.clone();
  }

  /** Returns the upper bounds, with +∞ for none. */
  public double[] upperBounds() {
    return upper.clone();
  }

  /** Returns whether the variable must be 0 or 1. */
  public boolean isBinary(int variable) {
    return binary.get(Objects.checkIndex(variable, lower.length));
  }

  /** Returns the expression to minimise. */
  public Expression objective() {
    return objective;
  }

  /** Returns the constraints, in the order they were added. */
  public List<Constraint> constraints() {
    return constraints;
  }

  /** Returns whether the model is known to be convex, apart from its binary variables. */
  public boolean isConvex() {
    return constraints.stream().allMatch(Constraint::isConvex) && objective.isConvex();
  }

  /** Returns what an engine must take to solve this model. */
  public Set<Feature> features() {
    Set<Feature> features = EnumSet.noneOf(Feature.class);
    if (!binary.isEmpty()) {
      features.add(Feature.BINARY_VARIABLES);
    }
    addFeatures(
        features,
        objective,
        objective.polynomialPart().isConvex(),
        Feature.QUADRATIC_OBJECTIVE,
        Feature.NORM_OBJECTIVE);
    for (Constraint row : constraints) {
      Polynomial part = row.expression().polynomialPart();
      boolean convex =
          (Double.isInfinite(row.upper()) || part.isConvex())
              && (Double.isInfinite(row.lower()) || part.isConcave());
      addFeatures(
          features,
          row.expression(),
          convex,
          Feature.QUADRATIC_CONSTRAINTS,
          Feature.SECOND_ORDER_CONES);
      if (row.expression().isLinear()) {
        features.add(Feature.LINEAR_CONSTRAINTS);
      }
    }
    return Collections.unmodifiableSet(features);
  }

  private static void addFeatures(
      Set<Feature> features,
      Expression expression,
      boolean convex,
      Feature quadratic,
      Feature norm) {
    if (!expression.quadraticTerms().isEmpty()) {
      features.add(convex ? quadratic : Feature.BILINEAR_TERMS);
    }
    if (!expression.normTerms().isEmpty()) {
      features.add(norm);
    }
    if (!expression.smoothTerms().isEmpty()) {
      features.add(Feature.SMOOTH_CALLBACKS);
    }
  }

  /** Returns the largest absolute violation at x of a bound, a constraint or integrality. */
  public double violation(double[] x) {
    Arguments.length(x.length, variableCount(), "the point");
    double worst = 0;
    for (int i = 0; i < x.length; i++) {
      worst = Math.max(worst, Constraint.distance(x[i], lower[i], upper[i]));
      if (binary.get(i) && Double.isFinite(x[i])) {
        worst = Math.max(worst, Math.abs(x[i] - Math.rint(x[i])));
      }
    }
    for (Constraint constraint : constraints) {
      worst = Math.max(worst, constraint.violation(x));
    }
    return worst;
  }

  /** Collects the parts of a model. Not safe for use from several threads. */
  public static final class Builder {
    private final List<Double> lower = new ArrayList<>();
    private final List<Double> upper = new ArrayList<>();
    private final BitSet binary = new BitSet();
    private final List<Constraint> constraints = new ArrayList<>();
    private Expression objective = Expression.constant(0);

    private Builder() {}

    /** Adds a continuous variable, whose bounds may be infinite, and returns its index. */
    public int addVariable(double lower, double upper) {
      int index = this.lower.size();
      Arguments.range(lower, upper, "variable " + index);
      this.lower.add(lower);
      this.upper.add(upper);
      return index;
    }

    /** Adds continuous variables with the same bounds, and returns their indices. */
    public int[] addVariables(int count, double lower, double upper) {
      Arguments.atLeast(count, 0, "count");
      int[] indices = new int[count];
      for (int i = 0; i < count; i++) {
        indices[i] = addVariable(lower, upper);
      }
      return indices;
    }

    /** Adds a variable that is 0 or 1, and returns its index. */
    public int addBinary() {
      int index = addVariable(0, 1);
      binary.set(index);
      return index;
    }

    /** Adds a constraint. */
    public Builder add(Constraint constraint) {
      constraints.add(Objects.requireNonNull(constraint, "constraint"));
      return this;
    }

    /** Sets the objective. */
    public Builder minimize(Expression objective) {
      this.objective = Objects.requireNonNull(objective, "objective");
      return this;
    }

    /** Returns the model, after checking that it has every variable that its expressions use. */
    public Model build() {
      Arguments.atLeast(lower.size(), 1, "the number of variables");
      checkVariables(objective, "the objective");
      for (int i = 0; i < constraints.size(); i++) {
        Constraint row = constraints.get(i);
        checkVariables(row.expression(), "constraint " + (row.name().isEmpty() ? i : row.name()));
      }
      return new Model(
          lower.stream().mapToDouble(Double::doubleValue).toArray(),
          upper.stream().mapToDouble(Double::doubleValue).toArray(),
          (BitSet) binary.clone(),
          objective,
          List.copyOf(constraints));
    }

    private void checkVariables(Expression expression, String name) {
      int[] used = expression.variables();
      if (used.length > 0 && used[used.length - 1] >= lower.size()) {
        throw new IllegalArgumentException(
            name
                + " uses variable "
                + used[used.length - 1]
                + ", but the variables end at "
                + (lower.size() - 1));
      }
    }
  }
}
