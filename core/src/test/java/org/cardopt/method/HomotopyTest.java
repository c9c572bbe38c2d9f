package org.cardopt.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.cardopt.Models.box;
import static org.cardopt.Models.total;
import static org.cardopt.Models.vector;

import java.util.ArrayList;
import java.util.List;
import org.cardopt.CardinalityProblem;
import org.cardopt.CardinalityResult;
import org.cardopt.ScriptedBackend;
import org.cardopt.Status;
import org.cardopt.backend.Backend;
import org.cardopt.backend.EngineReport;
import org.cardopt.backend.Multipliers;
import org.cardopt.backend.SolveOptions;
import org.cardopt.backend.Termination;
import org.cardopt.model.Feature;
import org.junit.jupiter.api.Test;

class HomotopyTest {
  private static final CardinalityProblem PROBLEM =
      CardinalityProblem.of(box(3, 0, 1).add(total(3).equalTo(1)).build(), 2);

  private final List<SolveOptions> calls = new ArrayList<>();

  /** An engine that always ends at the given (x, y), with multipliers of zero. */
  private Backend endingAt(double... point) {
    return ScriptedBackend.continuous(
        (model, options) -> {
          calls.add(options);
          return EngineReport.of(Termination.OPTIMAL, "done")
              .withPoint(point)
              .withMultipliers(Multipliers.of(new double[5], new double[6]));
        });
  }

  @Test
  void followsThePapersScheduleWithWarmStarts() {
    double[] spread = {0.4, 0.3, 0.3, 0.4, 0.3, 0.3};
    CardinalityResult result =
        Scholtes.defaults().withPolish(false).solve(PROBLEM, endingAt(spread));
    assertThat(result.steps().stream().mapToDouble(step -> Math.log10(step.t())).toArray())
        .containsExactly(vector(0, -2, -4, -6, -8), within(1e-12));
    assertThat(result.steps().get(0).violation()).isCloseTo(0.16, within(1e-12));
    assertThat(calls.get(0).startPoint().orElseThrow()).containsExactly(0, 0, 0, 1, 1, 1);
    assertThat(calls.get(1).startPoint().orElseThrow()).containsExactly(spread);
    assertThat(calls.get(1).startMultipliers()).isPresent();
    assertThat(result.status()).isEqualTo(Status.NO_SOLUTION);
    assertThat(result.point()).isEmpty();
    assertThat(result.message()).contains("3 non-zeros");
  }

  @Test
  void takesAnotherScheduleAndStart() {
    CardinalityResult result =
        KanzowSchwartz.defaults()
            .withPolish(false)
            .withStart(Start.ZERO_ZERO)
            .withInitialT(0.5)
            .withFactor(0.5)
            .withSmallestT(0.125)
            .solve(PROBLEM, endingAt(0.4, 0.3, 0.3, 1, 1, 1));
    assertThat(result.steps())
        .extracting(CardinalityResult.Step::t)
        .containsExactly(0.5, 0.25, 0.125);
    assertThat(calls.get(0).startPoint().orElseThrow()).containsOnly(0);
    assertThatThrownBy(() -> Scholtes.defaults().withFactor(1)).hasMessageContaining("below 1");
  }

  @Test
  void theCleanUpZeroesSmallEntriesAndSharesOutTheirWeight() {
    CardinalityResult result =
        Scholtes.defaults()
            .withPolish(false)
            .solve(PROBLEM, endingAt(0.7, 0.3 - 8e-7, 8e-7, 0, 0, 1));
    assertThat(result.steps()).hasSize(1);
    assertThat(result.termination()).isEqualTo(Termination.LOCALLY_OPTIMAL);
    assertThat(result.status()).isEqualTo(Status.FEASIBLE);
    assertThat(result.point().orElseThrow()[2]).isZero();
    assertThat(result.point().orElseThrow())
        .containsExactly(vector(0.7 + 4e-7, 0.3 - 4e-7, 0), within(1e-13));
  }

  @Test
  void theCleanUpDoesNotRescueAnInfeasiblePoint() {
    CardinalityResult result =
        Relaxation.defaults().withPolish(false).solve(PROBLEM, endingAt(0.5, 0.3, 0, 0, 0, 1));
    assertThat(result.status()).isEqualTo(Status.NO_SOLUTION);
    assertThat(result.termination()).isEqualTo(Termination.NUMERICAL_FAILURE);
  }

  @Test
  void saysWhatItNeeds() {
    assertThat(Scholtes.defaults().requiredFeatures(PROBLEM)).contains(Feature.BILINEAR_TERMS);
    assertThat(KanzowSchwartz.defaults().requiredFeatures(PROBLEM))
        .contains(Feature.SMOOTH_CALLBACKS);
    assertThat(MixedInteger.defaults().requiredFeatures(PROBLEM))
        .containsExactly(Feature.LINEAR_CONSTRAINTS);
  }
}
