package org.cardopt.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.cardopt.internal.Arguments;
import org.cardopt.internal.Semidefinite;
import org.jspecify.annotations.Nullable;

/** The constant, linear and quadratic part of an expression, with like terms merged and sorted. */
final class Polynomial {
  static final Polynomial ZERO = new Polynomial(0, List.of(), List.of());

  final double constant;
  final List<LinearTerm> linear;
  final List<QuadraticTerm> quadratic;

  // Each costs a factorisation, so it is worked out on first use.
  private volatile @Nullable Boolean convex;
  private volatile @Nullable Boolean concave;

  private Polynomial(double constant, List<LinearTerm> linear, List<QuadraticTerm> quadratic) {
    // Finite numbers can overflow when they are scaled or added.
    linear.forEach(term -> Arguments.finite(term.coefficient(), "a coefficient"));
    quadratic.forEach(term -> Arguments.finite(term.coefficient(), "a coefficient"));
    this.constant = constant;
    this.linear = linear;
    this.quadratic = quadratic;
  }

  static Polynomial of(double constant, List<LinearTerm> linear, List<QuadraticTerm> quadratic) {
    Map<Integer, Double> slopes = new TreeMap<>();
    linear.forEach(term -> slopes.merge(term.variable(), term.coefficient(), Double::sum));
    Map<Long, Double> products = new TreeMap<>();
    quadratic.forEach(
        term ->
            products.merge(
                (long) term.first() << Integer.SIZE | term.second(),
                term.coefficient(),
                Double::sum));
    return new Polynomial(
        constant,
        slopes.entrySet().stream()
            .filter(e -> e.getValue() != 0)
            .map(e -> new LinearTerm(e.getKey(), e.getValue()))
            .toList(),
        products.entrySet().stream()
            .filter(e -> e.getValue() != 0)
            .map(
                e ->
                    new QuadraticTerm(
                        (int) (e.getKey() >> Integer.SIZE), e.getKey().intValue(), e.getValue()))
            .toList());
  }

  static Polynomial sum(List<Polynomial> parts) {
    return of(
        parts.stream().mapToDouble(part -> part.constant).sum(),
        parts.stream().flatMap(part -> part.linear.stream()).toList(),
        parts.stream().flatMap(part -> part.quadratic.stream()).toList());
  }

  Polynomial times(double factor) {
    return new Polynomial(
        constant * factor,
        linear.stream().map(t -> new LinearTerm(t.variable(), t.coefficient() * factor)).toList(),
        quadratic.stream()
            .map(t -> new QuadraticTerm(t.first(), t.second(), t.coefficient() * factor))
            .toList());
  }

  Polynomial plus(double shift) {
    return new Polynomial(constant + shift, linear, quadratic).inheritingCurvature(this);
  }

  /** Moves variable i to {@code position[i]}, or sets it to zero where that is negative. */
  Polynomial renumbered(int[] position) {
    List<LinearTerm> slopes = new ArrayList<>();
    for (LinearTerm term : linear) {
      if (position[term.variable()] >= 0) {
        slopes.add(new LinearTerm(position[term.variable()], term.coefficient()));
      }
    }
    List<QuadraticTerm> products = new ArrayList<>();
    for (QuadraticTerm term : quadratic) {
      int i = position[term.first()];
      int j = position[term.second()];
      if (i >= 0 && j >= 0) {
        products.add(new QuadraticTerm(Math.min(i, j), Math.max(i, j), term.coefficient()));
      }
    }
    return of(constant, slopes, products).inheritingCurvature(this);
  }

  /** A principal submatrix of a semidefinite matrix is semidefinite, and needs no new test. */
  private Polynomial inheritingCurvature(Polynomial whole) {
    if (Objects.equals(whole.convex, true)) {
      convex = true;
    }
    if (Objects.equals(whole.concave, true)) {
      concave = true;
    }
    return this;
  }

  double value(double[] x) {
    double value = constant;
    for (LinearTerm term : linear) {
      value += term.coefficient() * x[term.variable()];
    }
    for (QuadraticTerm term : quadratic) {
      value += term.coefficient() * x[term.first()] * x[term.second()];
    }
    return value;
  }

  IntStream quadraticVariables() {
    return quadratic.stream().flatMapToInt(term -> IntStream.of(term.first(), term.second()));
  }

  boolean isConvex() {
    Boolean known = convex;
    if (known == null) {
      known = isSemidefinite(1);
      convex = known;
    }
    return known;
  }

  boolean isConcave() {
    Boolean known = concave;
    if (known == null) {
      known = isSemidefinite(-1);
      concave = known;
    }
    return known;
  }

  private boolean isSemidefinite(double sign) {
    if (quadratic.stream().allMatch(term -> term.first() == term.second())) {
      return quadratic.stream().allMatch(term -> sign * term.coefficient() > 0);
    }
    int[] variables = quadraticVariables().distinct().sorted().toArray();
    double[][] hessian = new double[variables.length][variables.length];
    for (QuadraticTerm term : quadratic) {
      int i = Arrays.binarySearch(variables, term.first());
      int j = Arrays.binarySearch(variables, term.second());
      hessian[i][j] += sign * term.coefficient();
      hessian[j][i] += sign * term.coefficient();
    }
    return Semidefinite.test(hessian);
  }
}
