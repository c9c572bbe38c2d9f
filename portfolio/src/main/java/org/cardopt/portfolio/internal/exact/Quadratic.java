package org.cardopt.portfolio.internal.exact;

/**
 * The function {@code xᵀQx − meanSquare·(μᵀx)² + linearWeight·linearᵀx + trade·turnover + constant}
 * of the legs. Every bound on a risk measure comes from minimising one of these.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Quadratic(
    double meanSquare, double linearWeight, double[] linear, double trade, double constant) {
  /** Returns the variance less {@code reward} times the return net of costs. */
  static Quadratic meanVariance(Legs legs, double reward) {
    return new Quadratic(0, -reward, legs.mean, reward * legs.mandate.costRate(), 0);
  }
}
