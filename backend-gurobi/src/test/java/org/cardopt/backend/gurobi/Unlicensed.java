package org.cardopt.backend.gurobi;

import com.gurobi.gurobi.GRBEnv;
import com.gurobi.gurobi.GRBException;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Real environments whose start, the one step that needs a licence, is left out. So Gurobi's own
 * library checks the name and the range of every parameter. Subclasses supply a mocked model.
 */
class Unlicensed extends Gurobi {
  final AtomicInteger liveEnvironments = new AtomicInteger();

  @Override
  GRBEnv newEnvironment() throws GRBException {
    liveEnvironments.incrementAndGet();
    return new GRBEnv(true) {
      private boolean disposed;

      @Override
      public void start() {}

      @Override
      public void dispose() throws GRBException {
        if (!disposed) {
          disposed = true;
          liveEnvironments.decrementAndGet();
        }
        super.dispose();
      }
    };
  }
}
