package org.cardopt.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.cardopt.Models.box;
import static org.cardopt.Models.distanceTo;
import static org.cardopt.Models.total;
import static org.cardopt.Models.vector;

import java.util.Set;
import org.cardopt.CardinalityProblem;
import org.cardopt.CardinalityResult;
import org.cardopt.ScriptedBackend;
import org.cardopt.Status;
import org.cardopt.backend.Backend;
import org.cardopt.backend.EngineReport;
import org.cardopt.backend.ModelResult;
import org.cardopt.backend.SolveOptions;
import org.cardopt.backend.Termination;
import org.cardopt.formulation.ConeFormulation;
import org.cardopt.formulation.MixedIntegerFormulation;
import org.cardopt.model.Expression;
import org.cardopt.model.Feature;
import org.cardopt.model.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MixedIntegerTest {
  private static final MixedInteger METHOD = MixedInteger.defaults().withPolish(false);

  /** The optimum is 5, at (3, 0, 0). */
  private static final CardinalityProblem PROBLEM =
      CardinalityProblem.of(box(3, -4, 4).minimize(distanceTo(3, 2, 1)).build(), 1);

  @Test
  void anEngineThatClaimsEveryStartOptimalProvesNothing() {
    Backend lazy =
        ScriptedBackend.continuous(
            (model, options) ->
                EngineReport.of(Termination.OPTIMAL, "done")
                    .withPoint(new double[model.variableCount()]));
    CardinalityResult result = METHOD.solve(PROBLEM, lazy);
    assertThat(result.status()).isEqualTo(Status.FEASIBLE);
    assertThat(result.bound().orElseThrow()).isLessThanOrEqualTo(5);
  }

  @ParameterizedTest
  @EnumSource(names = {"INFEASIBLE", "LOCALLY_INFEASIBLE", "NUMERICAL_FAILURE"})
  void anEngineThatFindsNoPointProvesNothing(Termination claim) {
    CardinalityProblem problem =
        CardinalityProblem.of(box(30, 0, 1).add(total(30).equalTo(1)).build(), 10);
    Backend failing =
        ScriptedBackend.continuous((model, options) -> EngineReport.of(claim, "no luck"));
    CardinalityResult result = METHOD.solve(problem, failing);
    assertThat(result.status()).isEqualTo(Status.NO_SOLUTION);
    assertThat(result.termination()).isEqualTo(Termination.NUMERICAL_FAILURE);
    assertThat(result.message()).contains("no luck");
  }

  @Test
  void aNativePointComesBackExactlyIntegral() {
    EngineReport report =
        EngineReport.of(Termination.OPTIMAL, "done")
            .withPoint(vector(3, 2e-6, 0, 1 - 5e-7, 5e-7, 0))
            .withBound(5 - 1e-5)
            .withNodes(7);
    ModelResult result =
        MixedInteger.solve(
            MixedIntegerFormulation.model(PROBLEM),
            ScriptedBackend.saying(report),
            SolveOptions.defaults());
    assertThat(result.point().orElseThrow()).containsExactly(3, 0, 0, 1, 0, 0);
    assertThat(result.termination()).isEqualTo(Termination.OPTIMAL);
    assertThat(result.nodes()).isEqualTo(7);
  }

  @Test
  void anEngineWithConesGetsThePapersFormStartAndFocus() {
    double[][] gram = {{4, 0}, {0, 1}};
    Model model = box(2, 0, 1).minimize(Expression.norm(gram)).add(total(2).equalTo(1)).build();
    Backend conic =
        new ScriptedBackend(
            Set.of(
                Feature.LINEAR_CONSTRAINTS, Feature.BINARY_VARIABLES, Feature.SECOND_ORDER_CONES),
            (given, options) -> {
              assertThat(given.objective().isLinear()).isTrue();
              assertThat(options.startPoint().orElseThrow()).containsExactly(0, 0, 1, 1, 0, 0, 0);
              assertThat(options.feasibilityFocus()).isTrue();
              Model mixed = MixedIntegerFormulation.model(CardinalityProblem.of(model, 1));
              return EngineReport.of(Termination.NODE_LIMIT, "40 nodes")
                  .withPoint(new ConeFormulation(mixed).extend(vector(0, 1, 0, 1)))
                  .withBound(0.9);
            });
    CardinalityResult result =
        METHOD.solve(
            CardinalityProblem.of(model, 1),
            conic,
            SolveOptions.defaults().withFeasibilityFocus(true));
    assertThat(result.point().orElseThrow()).containsExactly(0, 1);
    assertThat(result.status()).isEqualTo(Status.FEASIBLE);
    assertThat(result.gap().orElseThrow()).isCloseTo(0.1, within(1e-12));
  }
}
