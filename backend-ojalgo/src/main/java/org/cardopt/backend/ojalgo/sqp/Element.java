package org.cardopt.backend.ojalgo.sqp;

/**
 * A nonlinear term of a few variables. Its methods take and return vectors over just those
 * variables. An element may learn from the steps of a run, so it serves one run only.
 */
abstract class Element {
  final int[] variables;

  Element(int[] variables) {
    this.variables = variables;
  }

  abstract double value(double[] arguments);

  abstract double[] gradient(double[] arguments);

  /** Returns the second derivatives or an estimate of them. The caller must not change it. */
  abstract double[][] hessian(double[] arguments);

  /** Returns whether {@link #hessian} is known to be positive semidefinite everywhere. */
  abstract boolean isConvex();

  /** Returns whether {@link #hessian} is an estimate, which starts from nothing. */
  boolean isEstimated() {
    return false;
  }

  /** Learns from an accepted move, which went part or all of the way along the given step. */
  void observe(double[] from, double[] to, double[] step) {}
}
