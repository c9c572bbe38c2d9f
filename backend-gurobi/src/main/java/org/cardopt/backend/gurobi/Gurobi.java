package org.cardopt.backend.gurobi;

import com.gurobi.gurobi.GRBEnv;
import com.gurobi.gurobi.GRBException;
import com.gurobi.gurobi.GRBModel;

/** Makes Gurobi's two native objects. Without a licence, tests put stand-ins here. */
class Gurobi {
  /** Returns an environment that has not started, and so has printed and licensed nothing. */
  GRBEnv newEnvironment() throws GRBException {
    return new GRBEnv(true);
  }

  GRBModel newModel(GRBEnv environment) throws GRBException {
    return new GRBModel(environment);
  }
}
