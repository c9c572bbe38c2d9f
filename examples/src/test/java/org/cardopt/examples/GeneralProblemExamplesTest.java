package org.cardopt.examples;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class GeneralProblemExamplesTest {
  @Test
  void theRegressionRecoversThePlantedCoefficients() {
    assertThat(Output.of(() -> BestSubsetRegression.main(new String[0])))
        .contains("OPTIMAL: y = 4.0 +3.0 a1 -2.0 a5 +1.5 a9");
  }

  @Test
  void thePowerFillsTheTwoBestChannelsToOneLevel() {
    // Water-filling: power + 1/gain is the same, 1.875, on both.
    assertThat(Output.of(() -> NonlinearCallbacks.main(new String[0])))
        .contains(
            "wrong derivatives: []",
            "channel 1: power 1.375",
            "channel 3: power 1.625",
            "a local minimum");
  }
}
