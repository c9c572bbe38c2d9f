package org.cardopt.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.cardopt.Models.INFINITY;
import static org.cardopt.Models.box;
import static org.cardopt.Models.distanceTo;
import static org.cardopt.Models.total;
import static org.cardopt.Models.vector;

import java.util.Arrays;
import java.util.List;
import org.cardopt.CardinalityProblem;
import org.cardopt.Stationarity;
import org.cardopt.model.Expression;
import org.cardopt.model.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StationarityCheckTest {
  private static final StationarityCheck CHECK = StationarityCheck.defaults();

  private static CardinalityProblem nearest(int limit, double scale, double... target) {
    return CardinalityProblem.of(
        box(target.length, -INFINITY, INFINITY).minimize(distanceTo(target).times(scale)).build(),
        limit);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 1, 1e9})
  void tellsTheThreeClassesApartAtAnyScale(double scale) {
    CardinalityProblem problem = nearest(2, scale, 3, 2, 1);
    Stationarity strong = CHECK.at(problem, vector(3, 0, 0), vector(0, 1, 1));
    assertThat(strong.kind()).isEqualTo(Stationarity.Kind.STRONG);
    assertThat(strong.cardinalityMultipliers())
        .containsExactly(vector(0, 4 * scale, 2 * scale), within(1e-9 * scale));
    assertThat(strong.isLocalMinimum()).isTrue();
    assertThat(strong.satisfiesMfcq()).isTrue();

    Stationarity weak = CHECK.at(problem, vector(3, 0, 0), vector(0, 0, 1));
    assertThat(weak.kind()).isEqualTo(Stationarity.Kind.MORDUKHOVICH);
    assertThat(weak.isLocalMinimum()).isFalse();

    Stationarity neither = CHECK.at(problem, vector(2.99, 0, 0));
    assertThat(neither.kind()).isEqualTo(Stationarity.Kind.NONE);
    assertThat(neither.residual()).isBetween(1e-3, 1e-2);
    assertThat(CHECK.at(problem, vector(3 + 1e-9, 2, 0)).kind())
        .isEqualTo(Stationarity.Kind.STRONG);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-7, 1, 1e5})
  void findsTheMultipliersOfRowsAndBounds(double units) {
    Model model =
        box(4, 0, 0.6)
            .minimize(distanceTo(2, 1, 0, 0.9))
            .add(total(4).times(units).equalTo(units))
            .add(total(4).times(units).atMost(2 * units))
            .build();
    Stationarity found = CHECK.at(CardinalityProblem.of(model, 2), vector(0.6, 0.4, 0, 0));
    assertThat(found.kind()).isEqualTo(Stationarity.Kind.STRONG);
    assertThat(found.multipliers().constraints())
        .containsExactly(vector(1.2 / units, 0), within(1e-9 / units));
    assertThat(found.multipliers().bounds()).containsExactly(vector(1.6, 0, -1.2, 0), within(1e-9));
    assertThat(found.cardinalityMultipliers()).containsExactly(vector(0, 0, 0, 0.6), within(1e-9));
    assertThat(found.satisfiesMfcq()).isTrue();
    assertThat(CHECK.at(CardinalityProblem.of(model, 2), vector(0.4, 0.6, 0, 0)).kind())
        .isEqualTo(Stationarity.Kind.NONE);
  }

  @Test
  void anInfeasiblePointIsNeither() {
    CardinalityProblem problem = nearest(1, 1, 3, 2);
    assertThat(CHECK.at(problem, vector(3, 2)).description())
        .isEqualTo("not feasible, so not stationary");
    assertThat(CHECK.at(problem, vector(3, 0), vector(1, 1)).kind())
        .isEqualTo(Stationarity.Kind.NONE);
    assertThat(CHECK.at(problem, vector(3, 0), vector(0, 0.5)).isFeasible()).isFalse();
  }

  @Test
  void withoutConvexityThereIsNoConclusion() {
    Stationarity top = CHECK.at(nearest(1, -1, 3, 2), vector(3, 0));
    assertThat(top.kind()).isEqualTo(Stationarity.Kind.STRONG);
    assertThat(top.isLocalMinimum()).isFalse();
  }

  @Test
  void withoutMfcqAMinimumNeedNotBeStationary() {
    // The disc touches the axis x₂ = 0 in one point, which is then the only point of its support.
    Model model =
        box(2, -9, 9).minimize(Expression.linear(1, 10)).add(distanceTo(0.5, 1).atMost(1)).build();
    Stationarity found = CHECK.at(CardinalityProblem.of(model, 1), vector(0.5, 0));
    assertThat(found.isFeasible()).isTrue();
    assertThat(found.satisfiesMfcq()).isFalse();
    assertThat(found.kind()).isEqualTo(Stationarity.Kind.NONE);
  }

  @Test
  void mfcqFailsForDependentEquationsAndForCapsThatFillTheBudget() {
    Model twice =
        box(3, 0, 1).add(total(3).equalTo(1)).add(Expression.linear(1, 1, 5).equalTo(1)).build();
    assertThat(CHECK.at(CardinalityProblem.of(twice, 2), vector(0.5, 0.5, 0)).satisfiesMfcq())
        .isFalse();
    Model capped = box(3, 0, 0.5).add(total(3).equalTo(1)).build();
    assertThat(CHECK.at(CardinalityProblem.of(capped, 2), vector(0.5, 0.5, 0)).satisfiesMfcq())
        .isFalse();
  }

  @ParameterizedTest
  @CsvSource({"0.7, STRONG", "0.72, MORDUKHOVICH"})
  void usesTheWholeBallOfSubgradientsAtAnApex(double pull, Stationarity.Kind expected) {
    // ‖x‖ + pᵀx has its minimum at 0 exactly if ‖p‖ ≤ 1, written directly and with a cone.
    Expression tilt = Expression.linear(pull * 1.2, pull * Math.sqrt(0.56));
    Expression norm = Expression.euclideanNorm(0, 1);
    Model direct = box(2, -1, 1).minimize(norm.plus(tilt)).build();
    Model cone =
        box(3, -1, 1)
            .minimize(Expression.variable(2).plus(tilt))
            .add(norm.minus(Expression.variable(2)).atMost(0))
            .build();
    for (Model model : List.of(direct, cone)) {
      CardinalityProblem problem = CardinalityProblem.of(model, 2).countingOnly(0, 1);
      assertThat(CHECK.at(problem, new double[model.variableCount()], vector(0, 0)).kind())
          .isEqualTo(expected);
    }
  }

  @Test
  void checksFourHundredVariables() {
    double[] target = new double[400];
    Arrays.fill(target, 0, 10, 1);
    double[] x = Arrays.stream(target).map(entry -> entry / 10).toArray();
    Model model = box(400, 0, 1).minimize(distanceTo(target)).add(total(400).equalTo(1)).build();
    Stationarity found = CHECK.at(CardinalityProblem.of(model, 400), x, new double[400]);
    assertThat(found.kind()).isEqualTo(Stationarity.Kind.STRONG);
    assertThat(found.multipliers().constraints()[0]).isCloseTo(1.8, within(1e-12));
  }
}
