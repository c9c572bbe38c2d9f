package org.cardopt.portfolio.internal.exact;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A sparse point with the prices of the rows and of κ. None of it has to be feasible. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record WarmStart(int[] support, double[] sizes, double[] rowPrices, double countPrice) {
  static WarmStart at(Legs legs, double[] sizes) {
    int[] support = IntStream.range(0, legs.size).filter(j -> sizes[j] > 0).toArray();
    return new WarmStart(
        support,
        Arrays.stream(support).mapToDouble(j -> sizes[j]).toArray(),
        new double[legs.rows.length],
        0);
  }
}
