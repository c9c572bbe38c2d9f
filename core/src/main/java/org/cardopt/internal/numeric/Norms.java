package org.cardopt.internal.numeric;

import java.util.List;
import java.util.stream.IntStream;
import org.cardopt.model.NormTerm;

/** A norm term near its apex, where it is zero and has no gradient. */
public final class Norms {
  /** Engines approach an apex only to about their feasibility tolerance. */
  private static final double APEX = 1e-6;

  private Norms() {}

  /** Returns Gv, by position in the term's variables. */
  public static double[] gramTimes(NormTerm term, double[] v) {
    double[] product = new double[v.length];
    for (int i = 0; i < v.length; i++) {
      if (v[i] != 0) {
        for (int j = 0; j < v.length; j++) {
          product[j] += v[i] * term.gram(i, j);
        }
      }
    }
    return product;
  }

  /** Returns sqrt(vᵀGv) at x, without the weight. */
  public static double root(NormTerm term, double[] x) {
    double[] v = Vectors.pick(x, term.variables());
    return Math.sqrt(Math.max(0, Vectors.dot(v, gramTimes(term, v))));
  }

  /** Returns, for each variable, the steepest slope that the terms can have in it. */
  public static double[] steepest(List<NormTerm> terms, int variableCount) {
    double[] slopes = new double[variableCount];
    for (NormTerm term : terms) {
      int[] variables = term.variables();
      for (int i = 0; i < variables.length; i++) {
        slopes[variables[i]] += term.weight() * Math.sqrt(term.gram(i, i));
      }
    }
    return slopes;
  }

  /** Returns whether the norm at x is negligible beside its size on the unit vectors. */
  public static boolean isAtApex(NormTerm term, double[] x) {
    int count = term.variables().length;
    double trace = IntStream.range(0, count).mapToDouble(i -> term.gram(i, i)).sum();
    return root(term, x) <= APEX * Math.sqrt(trace / Math.max(1, count));
  }
}
