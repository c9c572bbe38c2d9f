package org.cardopt.benchmarks;

import java.time.Duration;
import org.cardopt.portfolio.io.Instance;
import org.cardopt.portfolio.market.Market;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

/** The least-variance problem as an ojAlgo user would write it, with no code of cardopt's. */
final class OjAlgoPeer {
  private OjAlgoPeer() {}

  /** Returns min xᵀQx with Σx = 1 and 0 ≤ x ≤ u. */
  static ExpressionsBasedModel leastVariance(Instance instance) {
    Market market = instance.market();
    double[] caps = instance.upperBounds().orElseThrow();
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    var budget = model.addExpression("budget").level(1);
    var variance = model.addExpression("variance").weight(1);
    for (double cap : caps) {
      budget.set(model.addVariable().lower(0).upper(cap), 1);
    }
    for (int i = 0; i < caps.length; i++) {
      for (int j = 0; j < caps.length; j++) {
        variance.set(i, j, market.covariance(i, j));
      }
    }
    return model;
  }

  /** Adds x ≤ u∘z and Σz ≤ κ with binary z, and runs ojAlgo's integer solver. */
  static Optimisation.Result sparse(Instance instance, int maxAssets, Duration limit) {
    ExpressionsBasedModel model = leastVariance(instance);
    double[] caps = instance.upperBounds().orElseThrow();
    var count = model.addExpression("count").upper(maxAssets);
    for (int i = 0; i < caps.length; i++) {
      Variable held = model.addVariable().binary();
      count.set(held, 1);
      model.addExpression().set(model.getVariable(i), 1).set(held, -caps[i]).upper(0);
    }
    model.options.time_abort = limit.toMillis();
    model.options.time_suffice = limit.toMillis();
    return model.minimise();
  }
}
