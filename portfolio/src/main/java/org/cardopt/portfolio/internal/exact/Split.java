package org.cardopt.portfolio.internal.exact;

/**
 * A diagonal D taken out of a quadratic form, so that the remainder R satisfies {@code δᵀRδ ≥
 * spare[j]·δⱼ² − planeWeight·(Σδ)² − allowance} for each j, and for every difference δ of two
 * portfolios of the legs that were not ruled out when it was made. Twins have the same entry. An
 * entry is negative only for a leg that lends: see {@link Shares}.
 */
final class Split {
  final double[] diagonal;
  final double[] root;
  final double[] spare;
  final double planeWeight;
  final double allowance;

  Split(double[] diagonal, double[] spare, double planeWeight, double allowance) {
    this.diagonal = diagonal;
    this.spare = spare;
    this.planeWeight = planeWeight;
    this.allowance = allowance;
    root = new double[diagonal.length];
    for (int j = 0; j < root.length; j++) {
      root[j] = diagonal[j] > 0 ? Math.sqrt(diagonal[j]) : 0;
    }
  }

  /** Returns the split of a diagonal form, or with zeros that of any semidefinite one. */
  static Split of(double[] diagonal) {
    return new Split(diagonal, new double[diagonal.length], 0, 0);
  }
}
