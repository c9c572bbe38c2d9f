package org.cardopt.backend.ipopt;

import org.cardopt.backend.Backend;
import org.cardopt.backend.tck.BackendConformance;

class JIpoptConformanceTest extends BackendConformance {
  @Override
  protected Backend backend() {
    return Engines.on("jipopt");
  }
}
