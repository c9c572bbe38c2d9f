package org.cardopt.examples;

import static org.assertj.core.api.Assertions.assertThat;

import org.cardopt.backend.Backend;
import org.cardopt.backend.Backends;
import org.junit.jupiter.api.Test;

class EveryEngineTest {
  /** Assets 1 and 3 are uncorrelated, so half of each has the variance 0.02/2. */
  @Test
  void everyEngineFindsTheOptimumOrSaysWhyItCannotRun() {
    String output = Output.of(() -> EveryEngine.main(new String[0]));

    assertThat(Backends.all()).extracting(Backend::name).contains("ojalgo", "ipopt");
    for (Backend backend : Backends.all()) {
      boolean runs = backend.availability().isAvailable();
      assertThat(output)
          .contains(
              backend.name() + (runs ? ": volatility 0.1000 with assets [1, 3]" : ": cannot run"));
    }
  }
}
