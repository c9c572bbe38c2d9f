package org.cardopt.internal.numeric;

import org.cardopt.model.Model;

/** The Lagrangian f + Σ λᵢ(cᵢ − bᵢ), where bᵢ is the limit that the sign of λᵢ points at. */
public final class Lagrangian {
  private Lagrangian() {}

  /** Returns ∇f + Σ λᵢ∇cᵢ at x. */
  public static double[] gradient(Model model, double[] x, double[] multipliers) {
    double[] gradient = model.objective().gradient(x);
    for (int i = 0; i < multipliers.length; i++) {
      if (multipliers[i] != 0) {
        Vectors.add(gradient, multipliers[i], model.constraints().get(i).expression().gradient(x));
      }
    }
    return gradient;
  }
}
