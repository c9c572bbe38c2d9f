package org.cardopt.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.cardopt.Models.box;
import static org.cardopt.Models.total;
import static org.cardopt.Models.vector;

import java.util.List;
import org.cardopt.CardinalityProblem;
import org.cardopt.Models.Wavy;
import org.junit.jupiter.api.Test;

class ModelTest {
  private static final double[][] GRAM = {{4, 1, 0}, {1, 3, 1}, {0, 1, 2}};
  private static final Expression MIXED =
      Expression.sum(
          List.of(
              Expression.constant(2),
              Expression.linear(1, -2, 3),
              Expression.product(0, 2).times(5),
              Expression.product(1, 1),
              Expression.norm(GRAM).times(2),
              Expression.smooth(new Wavy(1, 1), 2, 0, 1).times(-0.5)));

  @Test
  void addsUpItsTerms() {
    double expected = 2 + 3 + 5 + 0.25 + 2 * Math.sqrt(8.75) - 0.5 * (Math.E + 0.125);
    assertThat(MIXED.value(vector(1, 0.5, 1))).isCloseTo(expected, within(1e-12));
  }

  @Test
  void derivativesMatchCentralDifferences() {
    SmoothModel smooth = SmoothModel.of(box(3, -9, 9).minimize(MIXED).build());
    double[] x = {0.3, -0.7, 0.4};
    double[] entries = new double[smooth.hessianRows().length];
    smooth.hessian(x, 1, new double[0], entries);
    double[][] hessian = new double[3][3];
    for (int k = 0; k < entries.length; k++) {
      hessian[smooth.hessianRows()[k]][smooth.hessianColumns()[k]] += entries[k];
    }
    for (int i = 0; i < 3; i++) {
      double[] up = x.clone();
      double[] down = x.clone();
      up[i] += 1e-6;
      down[i] -= 1e-6;
      assertThat(MIXED.gradient(x)[i])
          .isCloseTo((MIXED.value(up) - MIXED.value(down)) / 2e-6, within(1e-7));
      for (int j = 0; j <= i; j++) {
        assertThat(hessian[i][j])
            .isCloseTo((MIXED.gradient(up)[j] - MIXED.gradient(down)[j]) / 2e-6, within(1e-7));
      }
    }
  }

  @Test
  void aRestrictionIsTheFunctionWithTheRestAtZero() {
    double[] x = {0.3, 0, 0.4};
    Expression smaller = MIXED.restrictedTo(2, 0);
    assertThat(smaller.value(vector(0.4, 0.3))).isCloseTo(MIXED.value(x), within(1e-12));
    assertThat(smaller.gradient(vector(0.4, 0.3)))
        .containsExactly(vector(MIXED.gradient(x)[2], MIXED.gradient(x)[0]), within(1e-12));
    assertThat(
            DerivativeCheck.defaults()
                .at(box(2, -1, 1).minimize(smaller).build(), vector(0.4, 0.3)))
        .isEmpty();
    assertThat(MIXED.restrictedTo().variables()).isEmpty();
    assertThat(MIXED.restrictedTo().constantTerm()).isEqualTo(1.5);
  }

  @Test
  void knowsItsFeaturesAndConvexity() {
    Model convex =
        box(3, 0, 1)
            .minimize(Expression.norm(GRAM))
            .add(Expression.quadratic(GRAM).atMost(1))
            .build();
    assertThat(convex.isConvex()).isTrue();
    assertThat(convex.features())
        .containsExactlyInAnyOrder(Feature.NORM_OBJECTIVE, Feature.QUADRATIC_CONSTRAINTS);
    Model hollow = box(3, 0, 1).add(Expression.quadratic(GRAM).atLeast(1)).build();
    assertThat(hollow.isConvex()).isFalse();
    assertThat(hollow.features()).containsExactly(Feature.BILINEAR_TERMS);
  }

  @Test
  void factorsASingularMatrixWithOneRowForEachUnitOfRank() {
    double[][] gram = {{1e8, 2e4, 0}, {2e4, 4, 0}, {0, 0, 0}};
    double[][] factor = Expression.norm(gram).normTerms().get(0).factor();
    assertThat(factor).hasNumberOfRows(1);
    assertThat(factor[0][0] * factor[0][1]).isCloseTo(2e4, within(1e-8));
    assertThat(factor[0][1] * factor[0][1]).isCloseTo(4, within(1e-12));
  }

  @Test
  void aPointThatIsNotANumberIsNeverFeasible() {
    Model model = box(2, 0, 1).add(total(2).equalTo(1)).build();
    assertThat(model.violation(vector(Double.NaN, 1))).isInfinite();
    assertThat(CardinalityProblem.of(model, 1).isFeasible(vector(Double.NaN, 1), 1)).isFalse();
  }

  @Test
  void refusesBadInputByName() {
    assertThatThrownBy(() -> Expression.norm(new double[][] {{1, 2}, {2, 1}}))
        .hasMessageContaining("not positive semidefinite");
    assertThatThrownBy(() -> box(2, 0, 1).add(total(3).atMost(1).named("budget")).build())
        .hasMessageContaining("constraint budget uses variable 2");
    assertThatThrownBy(() -> box(1, 1, 0)).hasMessageContaining("variable 0");
    assertThatThrownBy(() -> Expression.linear(1, Double.NaN))
        .hasMessageContaining("coefficients[1]");
    assertThatThrownBy(() -> Expression.linear(1e200).times(1e200)).hasMessageContaining("finite");
    assertThatThrownBy(() -> CardinalityProblem.of(box(2, 0, 1).build(), 0))
        .hasMessageContaining("at least 1");
  }
}
