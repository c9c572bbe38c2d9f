package org.cardopt.model;

/**
 * A continuously differentiable function of a few arguments, given by callbacks. {@link
 * Expression#smooth} says which variables its arguments are, so derivatives are as sparse as the
 * functions are small: write a long sum as many terms.
 *
 * <p>A function may be called from several threads, and must not keep the arrays it is handed. It
 * may return NaN outside its domain; engines then shorten their step.
 */
public interface SmoothFunction {
  /** Returns the value at the given arguments. */
  double value(double[] arguments);

  /** Writes the first derivatives into {@code gradient}, which arrives filled with zeros. */
  void gradient(double[] arguments, double[] gradient);

  /** Returns whether the function is convex. Proofs of optimality rest on this declaration. */
  default boolean isConvex() {
    return false;
  }

  /**
   * A function that also gives second derivatives. Without them engines use quasi-Newton updates.
   */
  interface WithHessian extends SmoothFunction {
    /**
     * Writes the second derivatives into {@code hessian}, which arrives filled with zeros. Only the
     * lower triangle, {@code hessian[i][j]} with j ≤ i, is read.
     */
    void hessian(double[] arguments, double[][] hessian);
  }
}
