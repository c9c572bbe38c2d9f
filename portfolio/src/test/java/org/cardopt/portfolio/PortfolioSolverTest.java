package org.cardopt.portfolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cardopt.Status;
import org.cardopt.backend.SolveOptions;
import org.cardopt.backend.Termination;
import org.cardopt.backend.UnsupportedProblemException;
import org.cardopt.model.Expression;
import org.cardopt.portfolio.market.Estimator;
import org.cardopt.portfolio.market.Market;
import org.cardopt.portfolio.market.SyntheticMarket;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class PortfolioSolverTest {
  /** Uncorrelated, so the least variance has weights in proportion to 1/variance. */
  private static final Market MARKET =
      Market.of(
          List.of("A", "B", "C", "D"),
          new double[] {0.01, 0.02, 0.03, 0.04},
          new double[][] {{0.01, 0, 0, 0}, {0, 0.02, 0, 0}, {0, 0, 0.04, 0}, {0, 0, 0, 0.08}});

  private static final PortfolioProblem LEAST_VARIANCE =
      PortfolioProblem.on(MARKET).minimizing(RiskMeasure.variance());
  private static final PortfolioSolver AUTO = PortfolioSolver.defaults();

  private static void assertWeights(PortfolioResult result, double... expected) {
    assertThat(result.portfolio().orElseThrow().weightVector())
        .containsExactly(expected, within(1e-7));
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void everyMethodFindsTheClosedFormWithoutACount(Method method) {
    assertWeights(
        AUTO.withMethod(method).solve(LEAST_VARIANCE.withMaxAssets(99)),
        8 / 15.0,
        4 / 15.0,
        2 / 15.0,
        1 / 15.0);
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void everyMethodNamesCapsThatFallShort(Method method) {
    PortfolioResult result =
        AUTO.withMethod(method)
            .solve(LEAST_VARIANCE.withMaxAssets(3).withMaxWeight(0.3).withMinReturn(0.01));
    assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(result.conflicts()).containsExactly("at most 3 assets", "each weight at most 30%");
    assertThat(result.message()).contains("3 x 30% = 90%");
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void everyMethodTakesTurnoverAndGroups(Method method) {
    // Only 10% can leave D, and A would take it all if its group allowed.
    PortfolioProblem problem =
        LEAST_VARIANCE
            .withMaxAssets(3)
            .withHoldings(Map.of("D", 1.0))
            .withMaxTurnover(0.2)
            .withGroup(Group.of("calm", List.of("A")).withMaxWeight(0.02));
    Portfolio portfolio = AUTO.withMethod(method).solve(problem).portfolio().orElseThrow();
    assertThat(portfolio.turnover()).isLessThanOrEqualTo(0.2 + 1e-8);
    assertThat(portfolio.weights().getOrDefault("A", 0.0)).isLessThanOrEqualTo(0.02 + 1e-8);
  }

  @Test
  void aPortfolioShowsItsFiguresAndWhatBinds() {
    PortfolioResult result =
        AUTO.solve(LEAST_VARIANCE.withMaxAssets(2).withMaxWeight(0.6).withBuyIn(0.1));
    Portfolio portfolio = result.portfolio().orElseThrow();
    assertWeights(result, 0.6, 0.4, 0, 0);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.backend()).isEmpty();
    assertThat(portfolio.risk()).isCloseTo(0.0036 + 0.0032, within(1e-15));
    assertThat(portfolio.expectedReturn()).isCloseTo(0.014, within(1e-15));
    assertThat(portfolio.riskShares().get("A")).isCloseTo(36 / 68.0, within(1e-12));
    assertThat(portfolio.bindingLimits())
        .containsExactly("at most 2 assets", "each weight at most 60%");
  }

  @Test
  void cashAloneIsHeldWithNoDust() {
    Market market =
        Market.of(
            List.of("cash", "stock"),
            new double[] {0.001, 0.01},
            new double[][] {{0, 0}, {0, 0.01}});
    PortfolioResult result = AUTO.solve(PortfolioProblem.on(market));
    assertThat(result.portfolio().orElseThrow().weights()).isEqualTo(Map.of("cash", 1.0));
    assertThat(result.objective()).hasValue(-0.001);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
  }

  @Test
  void aRequiredAssetWithoutABuyInGetsTheSmallestHolding() {
    PortfolioResult result =
        AUTO.solve(
            PortfolioProblem.on(MARKET)
                .minimizing(RiskMeasure.var(0.51))
                .withRequiredAssets(List.of("A")));
    assertWeights(
        result, PortfolioProblem.SMALLEST_HOLDING, 0, 0, 1 - PortfolioProblem.SMALLEST_HOLDING);
    assertThat(result.portfolio().orElseThrow().bindingLimits()).containsExactly("A must be held");
  }

  @Test
  void continuousMethodsRefuseDiscreteLimitsByName() {
    PortfolioSolver scholtes = AUTO.withMethod(Method.SCHOLTES);
    Map.of(
            "buy-in", LEAST_VARIANCE.withBuyIn(0.1),
            "must be held", LEAST_VARIANCE.withRequiredAssets(List.of("D")),
            "count for a group",
                LEAST_VARIANCE.withGroup(Group.of("g", List.of("A", "B")).withMaxAssets(1)),
            "number of trades", LEAST_VARIANCE.withMaxTrades(2))
        .forEach(
            (limit, problem) ->
                assertThatThrownBy(() -> scholtes.check(problem))
                    .isInstanceOf(UnsupportedProblemException.class)
                    .hasMessageContainingAll("scholtes", limit));
  }

  @Test
  void aNonlinearConstraintGoesToTheBackend() {
    // On A and B the least variance has 2/3 and 1/3; x² ≤ 0.36 stops A at 0.6.
    PortfolioProblem problem =
        LEAST_VARIANCE
            .withMaxAssets(2)
            .withConstraint("square of A", Expression.product(0, 0).atMost(0.36));
    for (PortfolioProblem variant : List.of(problem, problem.withBuyIn(0.1))) {
      PortfolioResult result = AUTO.solve(variant);
      assertWeights(result, 0.6, 0.4, 0, 0);
      assertThat(result.backend()).hasValue("ojalgo");
    }
    assertThatThrownBy(() -> AUTO.withMethod(Method.EXACT).solve(problem))
        .hasMessageContaining("square of A");
  }

  @Test
  void evaluatingNamesEachBrokenLimit() {
    Portfolio portfolio =
        LEAST_VARIANCE
            .withMaxAssets(2)
            .withBuyIn(0.2)
            .withMinReturn(0.03)
            .evaluate(new double[] {0.9, 0.2, -0.1, 0});
    assertThat(portfolio.violatedLimits())
        .containsExactly(
            "weights that add up to 100%, with no short positions",
            "at most 2 assets", "a buy-in of 20%", "an expected return of at least 3%");
  }

  @Test
  void anUnknownNameOffersTheNearest() {
    Market market =
        Market.of(List.of("AAPL", "MSFT"), new double[2], new double[][] {{1, 0}, {0, 1}});
    assertThatThrownBy(() -> PortfolioProblem.on(market).withRequiredAssets(List.of("MSFTT")))
        .hasMessageContainingAll("'MSFTT'", "'MSFT'");
  }

  @Test
  void conflictsAreFoundAmongHundredsOfAssets() {
    Market market = Estimator.sample().estimate(SyntheticMarket.of(300, 400, 1).returns());
    List<String> names = market.names();
    PortfolioProblem base =
        PortfolioProblem.on(market).withMaxAssets(8).withMaxWeight(0.3).withBuyIn(0.02);
    PortfolioProblem sectors = base;
    for (int g = 0; g < 9; g++) {
      sectors =
          sectors.withGroup(
              Group.of("g" + g, names.subList(30 * g, 30 * g + 30))
                  .withMinWeight(0.05)
                  .withMaxWeight(0.5));
    }
    assertThat(AUTO.solve(sectors).conflicts()).hasSize(10).contains("at most 8 assets");
    PortfolioProblem held =
        base.withHoldings(
            names.subList(0, 40).stream().collect(Collectors.toMap(name -> name, name -> 0.025)));
    assertThat(AUTO.solve(held.withMaxTurnover(1.5)).conflicts())
        .containsExactly("at most 8 assets", "a turnover of at most 150%");
    assertThat(AUTO.solve(held.withMaxTurnover(1.6)).portfolio()).isPresent();
    assertThat(AUTO.solve(held.withMaxTrades(31)).conflicts())
        .containsExactly("at most 8 assets", "at most 31 trades");
    assertThat(AUTO.solve(base.withMinReturn(1)).conflicts())
        .containsExactly("an expected return of at least 100%");
  }

  @Test
  void aLargeMarketIsSearchedThroughPools() {
    // With uncorrelated assets the best five are the five of least variance.
    int n = 1100;
    double[][] covariance = new double[n][n];
    IntStream.range(0, n).forEach(i -> covariance[i][i] = 1 + (i * 7919 % n));
    PortfolioProblem problem =
        PortfolioProblem.on(Market.of(new double[n], covariance))
            .minimizing(RiskMeasure.variance())
            .withMaxAssets(5);
    assertThat(AUTO.solve(problem).objective().orElseThrow()).isCloseTo(60 / 137.0, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(ints = {6, 7, 8, 9, 10, 11, 12, 16})
  void aThirdInDecimalsIsEitherEnoughOrProvedShort(int digits) {
    int n = 30;
    double[][] covariance = new double[n][n];
    IntStream.range(0, n).forEach(i -> covariance[i][i] = 1 + (i * 7 % n));
    PortfolioProblem problem =
        PortfolioProblem.on(Market.of(new double[n], covariance))
            .minimizing(RiskMeasure.variance())
            .withMaxAssets(3);
    double third = Double.parseDouble("0." + "3".repeat(digits));
    for (Method method : List.of(Method.AUTO, Method.EXACT)) {
      PortfolioResult result = AUTO.withMethod(method).solve(problem.withMaxWeight(third));
      if (digits < 9) {
        assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
      } else {
        assertThat(result.objective().orElseThrow()).isCloseTo((1 + 2 + 3) / 9.0, within(1e-8));
      }
    }
  }

  @Test
  void aCancelledSolveSaysSo() {
    Market market = Estimator.sample().estimate(SyntheticMarket.of(80, 200, 1).returns());
    PortfolioResult result =
        AUTO.withOptions(SolveOptions.defaults().withCancellation(() -> true))
            .solve(PortfolioProblem.on(market).withMaxAssets(3));
    assertThat(result.termination()).isEqualTo(Termination.INTERRUPTED);
    assertThat(result.status()).isEqualTo(Status.FEASIBLE);
  }
}
