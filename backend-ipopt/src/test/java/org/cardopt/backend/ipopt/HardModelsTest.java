package org.cardopt.backend.ipopt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.cardopt.backend.Backend;
import org.cardopt.backend.Backends;
import org.cardopt.backend.ModelResult;
import org.cardopt.backend.SolveOptions;
import org.cardopt.backend.Termination;
import org.cardopt.model.Expression;
import org.cardopt.model.Model;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Models on which one plain run of Ipopt fails or is inexact. Each has a closed form. */
class HardModelsTest {
  private static Backend ipopt;

  @BeforeAll
  static void findIpopt() {
    ipopt = Engines.on("");
  }

  private static ModelResult optimum(Model model) {
    ModelResult result = Backends.solve(model, ipopt, SolveOptions.defaults());
    assertThat(result.termination()).as(result.message()).isEqualTo(Termination.OPTIMAL);
    return result;
  }

  @Test
  void variancesNineOrdersApartKeepTheirDigits() {
    Expression variance =
        Expression.quadratic(new double[][] {{1e-5, 0, 0}, {0, 3e-5, 0}, {0, 0, 1e4}});

    assertThat(optimum(Models.portfolio(variance, 1, 1, 1)).objective().orElseThrow())
        .isCloseTo(1 / (1 / 1e-5 + 1 / 3e-5 + 1 / 1e4), withinPercentage(1e-5));
  }

  /** The risk is |x − 2y|, so that (2/3, 1/3) is a perfect hedge. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 1, 100})
  void aPerfectHedgeIsFoundAtTheApex(double unit) {
    Expression risk = Expression.norm(new double[][] {{1, -2}, {-2, 4}});
    Model model = Models.portfolio(risk.plus(Expression.linear(-0.3, 0)).times(unit), 1, 1);

    ModelResult result = optimum(model);

    assertThat(result.point().orElseThrow())
        .containsExactly(new double[] {2. / 3, 1. / 3}, within(1e-6));
    assertThat(result.objective().orElseThrow()).isCloseTo(-0.2 * unit, within(1e-6 * unit));
  }

  @Test
  void aConeIsSolvedAtItsApex() {
    Model.Builder builder = Model.builder();
    builder.addVariables(3, -1, 1);
    builder.add(Expression.euclideanNorm(0, 1).minus(Expression.variable(2)).atMost(0));

    assertThat(
            optimum(builder.minimize(Expression.linear(0.3, 0.4, 1)).build()).point().orElseThrow())
        .containsExactly(new double[3], within(1e-6));
  }

  @Test
  void cashAloneHoldsNothingElse() {
    Expression risk = Expression.norm(new double[][] {{0, 0, 0}, {0, 1, 0.2}, {0, 0.2, 2}});
    Model model = Models.portfolio(risk.plus(Expression.linear(-0.01, -0.1, -0.2)), 1, 1, 1);

    assertThat(optimum(model).point().orElseThrow())
        .containsExactly(new double[] {1, 0, 0}, within(1e-8));
  }

  @Test
  void aWarmStartAtTheOptimumTakesFewerStepsThanACold() {
    Model model = Models.portfolio(Expression.norm(new double[][] {{1, 0}, {0, 4}}), 0.7, 1);
    ModelResult cold = optimum(model);
    SolveOptions warm =
        SolveOptions.defaults()
            .withStart(cold.point().orElseThrow(), cold.multipliers().orElseThrow());

    assertThat(Backends.solve(model, ipopt, warm).iterations()).isLessThan(cold.iterations() / 2);
  }

  @Test
  void aRayWithoutAFeasiblePointIsNotUnbounded() {
    Model.Builder builder = Model.builder();
    builder.addVariables(2, 0, Double.POSITIVE_INFINITY);
    builder.minimize(Expression.linear(-1, 0)).add(Expression.variable(1).atMost(-1));

    assertThat(Backends.solve(builder.build(), ipopt, SolveOptions.defaults()).termination())
        .isEqualTo(Termination.INFEASIBLE);
  }
}
