package org.cardopt.portfolio.internal.search;

import java.util.Arrays;
import org.cardopt.portfolio.internal.limits.Mandate;
import org.jspecify.annotations.Nullable;

/** Everything about a mandate that the searches share and never change. */
final class SearchSpace {
  /** A weight this close to zero, a bound or its holding is put exactly there. */
  private static final double SNAP = 1e-12;

  final Mandate mandate;
  final ScaledProblem problem;
  final Stances stances;
  final CountRules rules;
  final boolean hasBuyIns;

  SearchSpace(Mandate mandate) {
    this.mandate = mandate;
    problem = new ScaledProblem(mandate);
    stances = new Stances(mandate);
    rules = new CountRules(mandate, stances);
    hasBuyIns = Arrays.stream(mandate.buyIn()).anyMatch(buyIn -> buyIn > 0);
  }

  /** Returns whether an asset that is out still needs a place in a support, to be traded back. */
  boolean staysInSupport(int asset) {
    return mandate.limitsTrades() && problem.holdings[asset] != 0;
  }

  /**
   * Fills the support with the selection's assets, as near to the weights as their stances allow.
   */
  void load(Support support, Selection selection, double[] weights) {
    support.clear();
    for (int asset = 0; asset < problem.assets; asset++) {
      int stance = selection.stance(asset);
      if (stance != Stances.OUT || staysInSupport(asset)) {
        support.add(
            asset, stances.lower(asset, stance), stances.upper(asset, stance), weights[asset]);
      }
    }
  }

  /**
   * Returns the best weights of the selection to full accuracy, or null if it has no feasible ones.
   */
  double @Nullable [] bestWeights(Selection selection, double[] start) {
    Support support = new Support(problem);
    load(support, selection, start);
    new ActiveSet().refine(support);
    if (selection.excess() > 0 || !support.isFeasible()) {
      return null;
    }
    double[] weights = new double[problem.assets];
    for (int i = problem.rows; i < support.size(); i++) {
      int asset = support.asset[i];
      weights[asset] =
          snapped(support.value[i], 0, support.lower[i], support.upper[i], problem.holdings[asset]);
    }
    return weights;
  }

  private static double snapped(double weight, double... targets) {
    for (double target : targets) {
      if (Math.abs(weight - target) <= SNAP) {
        return target;
      }
    }
    return weight;
  }
}
