package org.cardopt.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.cardopt.internal.Arguments;
import org.cardopt.internal.Semidefinite;

/**
 * An immutable function of the variables {@code x[0], x[1], …} that keeps its structure: a sum of a
 * constant and of linear, quadratic, norm and smooth terms.
 */
public final class Expression {
  private final Polynomial polynomial;
  private final List<NormTerm> norms;
  private final List<SmoothTerm> smooth;
  private final int[] variables;

  private Expression(Polynomial polynomial, List<NormTerm> norms, List<SmoothTerm> smooth) {
    this.polynomial = polynomial;
    this.norms = norms;
    this.smooth = smooth;
    BitSet used = new BitSet();
    polynomial.linear.forEach(term -> used.set(term.variable()));
    polynomial.quadraticVariables().forEach(used::set);
    norms.forEach(term -> Arrays.stream(term.variables()).forEach(used::set));
    smooth.forEach(term -> Arrays.stream(term.variables()).forEach(used::set));
    this.variables = used.stream().toArray();
  }

  private static Expression polynomial(
      double constant, List<LinearTerm> linear, List<QuadraticTerm> quadratic) {
    return new Expression(Polynomial.of(constant, linear, quadratic), List.of(), List.of());
  }

  /** Returns a constant. */
  public static Expression constant(double value) {
    return polynomial(Arguments.finite(value, "constant"), List.of(), List.of());
  }

  /** Returns {@code x[index]}. */
  public static Expression variable(int index) {
    return linear(new int[] {index}, new double[] {1});
  }

  /** Returns {@code Σ coefficients[i] · x[i]}. */
  public static Expression linear(double... coefficients) {
    return linear(firstVariables(coefficients.length), coefficients);
  }

  /** Returns {@code Σ coefficients[i] · x[variables[i]]}. */
  public static Expression linear(int[] variables, double[] coefficients) {
    Arguments.length(coefficients.length, variables.length, "coefficients");
    int[] indices = Arguments.distinctVariables(variables);
    double[] factors = Arguments.finite(coefficients, "coefficients");
    return polynomial(
        0,
        IntStream.range(0, indices.length)
            .mapToObj(i -> new LinearTerm(indices[i], factors[i]))
            .toList(),
        List.of());
  }

  /** Returns {@code x[first] · x[second]}. */
  public static Expression product(int first, int second) {
    Arguments.atLeast(Math.min(first, second), 0, "a variable's index");
    return polynomial(
        0,
        List.of(),
        List.of(new QuadraticTerm(Math.min(first, second), Math.max(first, second), 1)));
  }

  /** Returns {@code xᵀQx}, with no factor ½, over as many leading variables as Q has rows. */
  public static Expression quadratic(double[][] matrix) {
    double[][] symmetric = symmetricPart(matrix);
    List<QuadraticTerm> terms = new ArrayList<>();
    for (int i = 0; i < symmetric.length; i++) {
      for (int j = i; j < symmetric.length; j++) {
        terms.add(new QuadraticTerm(i, j, (i == j ? 1 : 2) * symmetric[i][j]));
      }
    }
    return polynomial(0, List.of(), terms);
  }

  /** Returns {@code sqrt(xᵀGx)} over the leading variables, for a positive semidefinite G. */
  public static Expression norm(double[][] gram) {
    return norm(firstVariables(gram.length), gram);
  }

  /** Returns {@code sqrt(vᵀGv)} over the listed variables v, for a positive semidefinite G. */
  public static Expression norm(int[] variables, double[][] gram) {
    Arguments.length(gram.length, variables.length, "the norm's matrix");
    double[][] symmetric = symmetricPart(gram);
    if (!Semidefinite.test(symmetric)) {
      throw new IllegalArgumentException("the norm's matrix is not positive semidefinite");
    }
    NormTerm term = new NormTerm(1, Arguments.distinctVariables(variables), symmetric);
    return new Expression(Polynomial.ZERO, List.of(term), List.of());
  }

  /**
   * Returns the Euclidean norm of the listed variables. The second-order cone ‖w‖ ≤ v is {@code
   * euclideanNorm(w).minus(variable(v)).atMost(0)}.
   */
  public static Expression euclideanNorm(int... variables) {
    double[][] identity = new double[variables.length][variables.length];
    for (int i = 0; i < identity.length; i++) {
      identity[i][i] = 1;
    }
    return norm(variables, identity);
  }

  /** Returns the function applied to the listed variables. */
  public static Expression smooth(SmoothFunction function, int... variables) {
    Arguments.atLeast(variables.length, 1, "the number of a smooth function's variables");
    SmoothTerm term =
        new SmoothTerm(
            1,
            Objects.requireNonNull(function, "function"),
            Arguments.distinctVariables(variables));
    return new Expression(Polynomial.ZERO, List.of(), List.of(term));
  }

  /**
   * Returns the sum of the parts. For many parts this is much faster than repeated {@link #plus}.
   */
  public static Expression sum(List<Expression> parts) {
    return new Expression(
        Polynomial.sum(parts.stream().map(part -> part.polynomial).toList()),
        parts.stream().flatMap(part -> part.norms.stream()).toList(),
        parts.stream().flatMap(part -> part.smooth.stream()).toList());
  }

  /** Returns this plus the other. */
  public Expression plus(Expression other) {
    return sum(List.of(this, other));
  }

  /** Returns this minus the other, which must not hold a norm. */
  public Expression minus(Expression other) {
    return plus(other.times(-1));
  }

  /** Returns this times the factor, which must not be negative if this holds a norm. */
  public Expression times(double factor) {
    if (Arguments.finite(factor, "factor") == 0) {
      return constant(0);
    }
    if (factor < 0 && !norms.isEmpty()) {
      throw new IllegalArgumentException(
          "a norm cannot have a negative factor; write it as a smooth function instead");
    }
    return new Expression(
        polynomial.times(factor),
        norms.stream().map(term -> term.times(factor)).toList(),
        smooth.stream().map(term -> term.times(factor)).toList());
  }

  /**
   * Returns this as a function of the listed variables alone, with every other variable at zero.
   * Variable {@code kept[i]} becomes variable i.
   */
  public Expression restrictedTo(int... kept) {
    int[] position = new int[variables.length == 0 ? 0 : variables[variables.length - 1] + 1];
    Arrays.fill(position, -1);
    int[] distinct = Arguments.distinctVariables(kept);
    for (int i = 0; i < distinct.length; i++) {
      if (distinct[i] < position.length) {
        position[distinct[i]] = i;
      }
    }
    return new Expression(
            polynomial.renumbered(position),
            norms.stream().flatMap(term -> term.renumbered(position).stream()).toList(),
            List.of())
        .plusSmooth(smooth, position);
  }

  private Expression plusSmooth(List<SmoothTerm> terms, int[] position) {
    if (terms.isEmpty()) {
      return this;
    }
    double constant = 0;
    List<SmoothTerm> kept = new ArrayList<>();
    for (SmoothTerm term : terms) {
      SmoothTerm restricted = term.renumbered(position);
      if (restricted.variables().length == 0) {
        constant += restricted.weight() * restricted.function().value(new double[0]);
      } else {
        kept.add(restricted);
      }
    }
    return new Expression(polynomial.plus(constant), norms, List.copyOf(kept));
  }

  /** Returns the constraint {@code this ≤ upper}. */
  public Constraint atMost(double upper) {
    return between(Double.NEGATIVE_INFINITY, upper);
  }

  /** Returns the constraint {@code this ≥ lower}. */
  public Constraint atLeast(double lower) {
    return between(lower, Double.POSITIVE_INFINITY);
  }

  /** Returns the constraint {@code this = value}. */
  public Constraint equalTo(double value) {
    return between(value, value);
  }

  /** Returns the constraint {@code lower ≤ this ≤ upper}; either limit may be infinite. */
  public Constraint between(double lower, double upper) {
    return new Constraint(this, lower, upper, "");
  }

  /** Returns the value at x. */
  public double value(double[] x) {
    double value = polynomial.value(x);
    for (NormTerm term : norms) {
      value += term.value(x);
    }
    for (SmoothTerm term : smooth) {
      value += term.weight() * term.function().value(term.arguments(x));
    }
    return value;
  }

  /** Returns the gradient at x, as long as x. A norm that is zero adds its subgradient 0. */
  public double[] gradient(double[] x) {
    double[] packed = new double[variables.length];
    new Derivatives(this).gradient(x, packed, 0);
    double[] gradient = new double[x.length];
    for (int i = 0; i < variables.length; i++) {
      gradient[variables[i]] = packed[i];
    }
    return gradient;
  }

  /** Returns the indices of the variables that this depends on, in ascending order. */
  public int[] variables() {
    return variables.clone();
  }

  /** Returns the constant term. */
  public double constantTerm() {
    return polynomial.constant;
  }

  /** Returns the linear terms, one for each variable at most. */
  public List<LinearTerm> linearTerms() {
    return polynomial.linear;
  }

  /** Returns the quadratic terms, one for each pair of variables at most. */
  public List<QuadraticTerm> quadraticTerms() {
    return polynomial.quadratic;
  }

  /** Returns the norm terms. */
  public List<NormTerm> normTerms() {
    return norms;
  }

  /** Returns this with its norm terms left out. */
  public Expression withoutNorms() {
    return norms.isEmpty() ? this : new Expression(polynomial, List.of(), smooth);
  }

  /** Returns the terms given by callbacks. */
  public List<SmoothTerm> smoothTerms() {
    return smooth;
  }

  /** Returns whether there are only constant and linear terms. */
  public boolean isLinear() {
    return polynomial.quadratic.isEmpty() && norms.isEmpty() && smooth.isEmpty();
  }

  /** Returns whether this is known to be convex, from its structure and its callbacks' word. */
  public boolean isConvex() {
    return smooth.stream().allMatch(term -> term.weight() > 0 && term.function().isConvex())
        && polynomial.isConvex();
  }

  boolean isConcave() {
    return norms.isEmpty()
        && smooth.stream().allMatch(term -> term.weight() < 0 && term.function().isConvex())
        && polynomial.isConcave();
  }

  Polynomial polynomialPart() {
    return polynomial;
  }

  private static int[] firstVariables(int count) {
    return IntStream.range(0, count).toArray();
  }

  /** Returns (M + Mᵀ)/2, which has the same quadratic form as M. */
  private static double[][] symmetricPart(double[][] matrix) {
    int n = matrix.length;
    double[][] result = new double[n][];
    for (int i = 0; i < n; i++) {
      Arguments.length(matrix[i].length, n, "row " + i + " of the matrix");
      result[i] = Arguments.finite(matrix[i], "matrix[" + i + "]");
      for (int j = 0; j < i; j++) {
        result[i][j] = (matrix[i][j] + matrix[j][i]) / 2;
        result[j][i] = result[i][j];
      }
    }
    return result;
  }
}
