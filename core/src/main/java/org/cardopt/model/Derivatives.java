package org.cardopt.model;

import java.util.Arrays;

/**
 * The first and second derivatives of one expression, in packed form. Gradient entries follow
 * {@link Expression#variables()}; Hessian entries follow {@link #hessianPattern}.
 */
final class Derivatives {
  /** A norm below this share of its scale counts as being at its apex. */
  private static final double APEX = 1e-12;

  /** Receives the positions of a Hessian's entries. */
  interface Pattern {
    void add(int row, int column);
  }

  private final Expression expression;
  private final int[] slotOf;
  private final int size;

  Derivatives(Expression expression) {
    this.expression = expression;
    int[] variables = expression.variables();
    size = variables.length;
    slotOf = new int[size == 0 ? 0 : variables[size - 1] + 1];
    for (int slot = 0; slot < size; slot++) {
      slotOf[variables[slot]] = slot;
    }
  }

  /** Writes the gradient from {@code offset} on, and returns the offset after it. */
  int gradient(double[] x, double[] out, int offset) {
    Arrays.fill(out, offset, offset + size, 0);
    for (LinearTerm term : expression.linearTerms()) {
      out[offset + slotOf[term.variable()]] += term.coefficient();
    }
    for (QuadraticTerm term : expression.quadraticTerms()) {
      out[offset + slotOf[term.first()]] += term.coefficient() * x[term.second()];
      out[offset + slotOf[term.second()]] += term.coefficient() * x[term.first()];
    }
    for (NormTerm term : expression.normTerms()) {
      int[] variables = term.variables();
      double[] product = new double[variables.length];
      double norm = Math.sqrt(term.square(x, product));
      if (norm > APEX * scale(term, variables.length)) {
        scatter(term.weight() / norm, product, variables, out, offset);
      }
    }
    for (SmoothTerm term : expression.smoothTerms()) {
      double[] arguments = term.arguments(x);
      double[] gradient = new double[arguments.length];
      term.function().gradient(arguments, gradient);
      scatter(term.weight(), gradient, term.variables(), out, offset);
    }
    return offset + size;
  }

  private void scatter(double factor, double[] values, int[] variables, double[] out, int offset) {
    for (int i = 0; i < variables.length; i++) {
      out[offset + slotOf[variables[i]]] += factor * values[i];
    }
  }

  /** Lists the entries of the Hessian's lower triangle; one position may come several times. */
  void hessianPattern(Pattern pattern) {
    expression.quadraticTerms().forEach(term -> pattern.add(term.second(), term.first()));
    expression.normTerms().forEach(term -> densePattern(term.variables(), pattern));
    for (SmoothTerm term : expression.smoothTerms()) {
      if (term.function() instanceof SmoothFunction.WithHessian) {
        densePattern(term.variables(), pattern);
      }
    }
  }

  private static void densePattern(int[] variables, Pattern pattern) {
    for (int i = 0; i < variables.length; i++) {
      for (int j = 0; j <= i; j++) {
        pattern.add(Math.max(variables[i], variables[j]), Math.min(variables[i], variables[j]));
      }
    }
  }

  /**
   * Writes {@code factor} times the Hessian from {@code offset} on, and returns the offset after
   * it.
   */
  int hessian(double[] x, double factor, double[] out, int offset) {
    int next = offset;
    for (QuadraticTerm term : expression.quadraticTerms()) {
      out[next++] = factor * term.coefficient() * (term.first() == term.second() ? 2 : 1);
    }
    for (NormTerm term : expression.normTerms()) {
      next = normHessian(term, x, factor, out, next);
    }
    for (SmoothTerm term : expression.smoothTerms()) {
      if (term.function() instanceof SmoothFunction.WithHessian function) {
        double[] arguments = term.arguments(x);
        double[][] hessian = new double[arguments.length][arguments.length];
        function.hessian(arguments, hessian);
        for (int i = 0; i < arguments.length; i++) {
          for (int j = 0; j <= i; j++) {
            out[next++] = factor * term.weight() * hessian[i][j];
          }
        }
      }
    }
    return next;
  }

  /**
   * With σ = sqrt(vᵀGv) and g = Gv/σ, the Hessian is (G − ggᵀ)/σ. At the apex there is none; G over
   * the norm's scale stands in, so that a Newton step from 0 heads for the least vᵀGv.
   */
  private static int normHessian(
      NormTerm term, double[] x, double factor, double[] out, int offset) {
    int count = term.variables().length;
    double[] product = new double[count];
    double norm = Math.sqrt(term.square(x, product));
    double scale = scale(term, count);
    boolean apex = norm <= APEX * scale;
    double weight = factor * term.weight() / (apex ? scale : norm);
    double inverseSquare = apex ? 0 : 1 / (norm * norm);
    int next = offset;
    for (int i = 0; i < count; i++) {
      double left = product[i] * inverseSquare;
      for (int j = 0; j <= i; j++) {
        out[next++] = weight * (term.gram(i, j) - left * product[j]);
      }
    }
    return next;
  }

  /** Returns the root mean square of the norm over the unit vectors, or 1 if G is zero. */
  private static double scale(NormTerm term, int count) {
    double trace = 0;
    for (int i = 0; i < count; i++) {
      trace += term.gram(i, i);
    }
    return trace > 0 ? Math.sqrt(trace / count) : 1;
  }
}
