package org.cardopt.model;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cardopt.internal.Semidefinite;

/**
 * The term {@code weight · sqrt(vᵀGv)}, where v lists some of the variables, G is positive
 * semidefinite and the weight is positive. With G = I it is the Euclidean norm.
 */
public final class NormTerm {
  private final double weight;
  private final int[] variables;
  private final double[][] gram;

  NormTerm(double weight, int[] variables, double[][] gram) {
    this.weight = weight;
    this.variables = variables;
    this.gram = gram;
  }

  /** Returns the factor in front of the root. */
  public double weight() {
    return weight;
  }

  /** Returns the indices of the variables v. */
  public int[] variables() {
    return variables.clone();
  }

  /** Returns an entry of G, by position in {@link #variables()}. */
  public double gram(int row, int column) {
    return gram[row][column];
  }

  /** Returns whether G is the identity. */
  public boolean isEuclidean() {
    return IntStream.range(0, gram.length)
        .allMatch(
            i -> IntStream.range(0, gram.length).allMatch(j -> gram[i][j] == (i == j ? 1 : 0)));
  }

  /** Returns F with FᵀF = G and one row for each unit of rank, so that the term is weight·‖Fv‖. */
  public double[][] factor() {
    return Semidefinite.factor(gram);
  }

  NormTerm times(double factor) {
    return new NormTerm(weight * factor, variables, gram);
  }

  /** Moves variable i to {@code position[i]}, or sets it to zero where that is negative. */
  Optional<NormTerm> renumbered(int[] position) {
    int[] slots =
        IntStream.range(0, variables.length).filter(i -> position[variables[i]] >= 0).toArray();
    if (slots.length == 0) {
      return Optional.empty();
    }
    double[][] block = new double[slots.length][slots.length];
    for (int i = 0; i < slots.length; i++) {
      for (int j = 0; j < slots.length; j++) {
        block[i][j] = gram[slots[i]][slots[j]];
      }
    }
    int[] moved = Arrays.stream(slots).map(slot -> position[variables[slot]]).toArray();
    return Optional.of(new NormTerm(weight, moved, block));
  }

  double value(double[] x) {
    return weight * Math.sqrt(square(x, new double[variables.length]));
  }

  /** Returns vᵀGv, and leaves Gv in {@code product}. Zeros of x cost nothing. */
  double square(double[] x, double[] product) {
    Arrays.fill(product, 0);
    for (int i = 0; i < variables.length; i++) {
      double value = x[variables[i]];
      if (value != 0) {
        double[] row = gram[i];
        for (int j = 0; j < product.length; j++) {
          product[j] += value * row[j];
        }
      }
    }
    double square = 0;
    for (int i = 0; i < variables.length; i++) {
      square += x[variables[i]] * product[i];
    }
    return Math.max(square, 0);
  }
}
