package org.cardopt.backend.gurobi;

import org.cardopt.backend.Backend;
import org.cardopt.backend.tck.BackendConformance;
import org.junit.jupiter.api.BeforeAll;

/** The kit on the real engine. It needs a licence, so this is the one skip that CI allows. */
class LicensedConformanceTest extends BackendConformance {
  private static final Backend GUROBI = new GurobiBackend();

  @BeforeAll
  static void sayWhyItSkips() {
    if (!GUROBI.availability().isAvailable()) {
      System.err.println("Skipping tests of Gurobi: " + GUROBI.availability().description());
    }
  }

  @Override
  protected Backend backend() {
    return GUROBI;
  }
}
