package org.cardopt.backend.ojalgo;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.cardopt.model.Expression;
import org.cardopt.model.Model;

/**
 * A random convex model built around a chosen optimum: the point and its multipliers come first,
 * and the linear part of the objective is whatever makes the KKT conditions hold there. The models
 * have singular Hessians, fixed and free variables, repeated rows, zero multipliers and uneven
 * units.
 */
final class Planted {
  enum Kind {
    LINEAR,
    QUADRATIC,
    NORM,
    QUADRATIC_ROWS,
    CONES
  }

  private static final double INF = Double.POSITIVE_INFINITY;

  final double[] optimum;
  final Model model;
  final double scale;

  private final Random random;
  private final int n;
  private final double[] slope;
  private final Model.Builder builder = Model.builder();

  Planted(Kind kind, long seed) {
    random = new Random(seed * 7919 + 104729L * kind.name().length());
    random.nextLong();
    n = 2 + random.nextInt(seed % 5 == 0 ? 70 : 12);
    scale = Math.pow(10, random.nextInt(11) - 6);
    optimum = gaussians(n);
    slope = new double[n];
    IntStream.range(0, n).forEach(this::addVariable);
    for (int rows = random.nextInt(n + 3); rows > 0; rows--) {
      Expression row = sparseRow();
      addRow(row, true);
      if (random.nextInt(8) == 0) {
        addRow(row, true);
      }
    }
    for (int rows = 1 + random.nextInt(3); rows > 0; rows--) {
      if (kind == Kind.QUADRATIC_ROWS) {
        addRow(Expression.quadratic(gram()).plus(sparseRow()), false);
      } else if (kind == Kind.CONES) {
        addRow(Expression.norm(gram()).plus(sparseRow()), false);
      }
    }
    Expression curved =
        switch (kind) {
          case QUADRATIC -> Expression.quadratic(gram());
          case NORM -> Expression.norm(gram());
          default -> Expression.constant(0);
        };
    push(curved, 1);
    model = builder.minimize(curved.plus(Expression.linear(slope)).times(scale)).build();
  }

  double value() {
    return model.objective().value(optimum);
  }

  private void addVariable(int j) {
    double x = optimum[j];
    double below = random.nextBoolean() ? -INF : x - 0.1 - random.nextDouble();
    double above = random.nextBoolean() ? INF : x + 0.1 + random.nextDouble();
    switch (random.nextInt(8)) {
      case 0, 1 -> {
        builder.addVariable(x, above);
        slope[j] += multiplier();
      }
      case 2 -> {
        builder.addVariable(below, x);
        slope[j] -= multiplier();
      }
      case 3 -> builder.addVariable(x, x);
      default -> builder.addVariable(below, above);
    }
  }

  private void addRow(Expression row, boolean mayBeTwoSided) {
    double unit = Math.pow(10, random.nextInt(5) - 2);
    Expression scaled = row.times(unit);
    double value = scaled.value(optimum);
    switch (random.nextInt(mayBeTwoSided ? 6 : 3)) {
      case 0 -> builder.add(scaled.atMost(value + unit * random.nextDouble()));
      case 1, 2 -> {
        builder.add(scaled.atMost(value));
        push(row, multiplier());
      }
      case 3 -> builder.add(scaled.between(value - unit, value + unit));
      case 4 -> {
        builder.add(scaled.between(value, value + unit));
        push(row, -multiplier());
      }
      default -> {
        builder.add(scaled.equalTo(value));
        push(row, random.nextGaussian());
      }
    }
  }

  private void push(Expression expression, double multiplier) {
    double[] gradient = expression.gradient(optimum);
    Arrays.setAll(slope, j -> slope[j] - multiplier * gradient[j]);
  }

  private double multiplier() {
    return random.nextInt(5) == 0 ? 0 : 0.1 + random.nextDouble();
  }

  private Expression sparseRow() {
    double density = random.nextBoolean() ? 1 : 2.5 / n;
    return Expression.linear(
        Arrays.stream(gaussians(n)).map(a -> random.nextDouble() < density ? a : 0).toArray());
  }

  private double[][] gram() {
    int rank = 1 + random.nextInt(2 * n);
    return Models.gram(rank, n, random);
  }

  private double[] gaussians(int count) {
    return IntStream.range(0, count).mapToDouble(unused -> random.nextGaussian()).toArray();
  }
}
