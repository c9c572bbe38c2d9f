package org.cardopt.backend.ipopt;

/**
 * A primal-dual point in Ipopt's terms, where {@code ∇f + Σ λᵢ∇cᵢ − zLower + zUpper = 0}. A solve
 * overwrites it.
 */
@SuppressWarnings("ArrayRecordComponent") // Buffers for native code; never compared.
record Iterate(double[] x, double[] lambda, double[] zLower, double[] zUpper) {
  static Iterate withoutMultipliers(double[] x, int rows) {
    return new Iterate(x, new double[rows], new double[x.length], new double[x.length]);
  }
}
