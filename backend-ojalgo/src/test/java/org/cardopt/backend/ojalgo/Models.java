package org.cardopt.backend.ojalgo;

import java.util.Arrays;
import java.util.Random;
import org.cardopt.model.Expression;

/** Parts of synthetic models. */
final class Models {
  private Models() {}

  static Expression sum(int variables) {
    double[] ones = new double[variables];
    Arrays.fill(ones, 1);
    return Expression.linear(ones);
  }

  /** Returns the mean outer product of standard normal samples, singular if they are few. */
  static double[][] gram(int samples, int size, Random random) {
    double[][] gram = new double[size][size];
    double[] sample = new double[size];
    for (int s = 0; s < samples; s++) {
      Arrays.setAll(sample, unused -> random.nextGaussian());
      for (int i = 0; i < size; i++) {
        for (int j = 0; j < size; j++) {
          gram[i][j] += sample[i] * sample[j] / samples;
        }
      }
    }
    return gram;
  }
}
