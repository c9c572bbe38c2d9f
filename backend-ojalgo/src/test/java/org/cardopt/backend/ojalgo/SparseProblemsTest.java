package org.cardopt.backend.ojalgo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cardopt.CardinalityProblem;
import org.cardopt.CardinalityResult;
import org.cardopt.backend.SolveOptions;
import org.cardopt.backend.Termination;
import org.cardopt.method.CardinalityMethod;
import org.cardopt.method.KanzowSchwartz;
import org.cardopt.method.Relaxation;
import org.cardopt.method.Scholtes;
import org.cardopt.method.Start;
import org.cardopt.model.Expression;
import org.cardopt.model.Model;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The paper's six continuous algorithms, unpolished, on synthetic problems with known optima. */
class SparseProblemsTest {
  private static final int KEPT = 5;

  static List<CardinalityMethod> methods() {
    return Arrays.stream(Start.values())
        .flatMap(
            start ->
                List.<CardinalityMethod>of(
                    Scholtes.defaults().withStart(start).withPolish(false),
                    KanzowSchwartz.defaults().withStart(start).withPolish(false),
                    Relaxation.defaults().withStart(start).withPolish(false))
                    .stream())
        .toList();
  }

  /**
   * If x = 0 is feasible, (0, 1) is a local minimum of the direct form, which rightly stays there.
   */
  static List<CardinalityMethod> methodsThatLeaveZero() {
    return Stream.concat(
            methods().stream().filter(method -> !(method instanceof Relaxation)),
            Stream.of(Relaxation.defaults().withStart(Start.ZERO_ZERO).withPolish(false)))
        .toList();
  }

  /**
   * For uncorrelated entries the least norm on the simplex is (Σ 1/vᵢ)^−½ over the least variances.
   */
  @ParameterizedTest
  @MethodSource("methods")
  void keepsTheLeastVariancesInAnyUnit(CardinalityMethod method) {
    int n = 120;
    for (double unit : new double[] {1e-5, 1e4}) {
      double[] variances = new Random(1).doubles(n, unit, 4 * unit).toArray();
      double[][] gram = new double[n][n];
      IntStream.range(0, n).forEach(i -> gram[i][i] = variances[i]);
      Model.Builder builder = Model.builder();
      builder.addVariables(n, 0, 1);
      builder.add(Models.sum(n).equalTo(1)).minimize(Expression.norm(gram));
      double precision = Arrays.stream(variances).sorted().limit(KEPT).map(v -> 1 / v).sum();

      CardinalityResult result = solve(method, builder.build());

      assertThat(result.objective().orElseThrow() * Math.sqrt(precision))
          .isCloseTo(1, within(1e-5));
    }
  }

  @ParameterizedTest
  @MethodSource("methodsThatLeaveZero")
  void recoversSignedCoefficients(CardinalityMethod method) {
    int n = 40;
    Random random = new Random(2);
    double[] truth = new double[n];
    IntStream.range(0, KEPT).forEach(k -> truth[7 * k + 2] = k % 2 == 0 ? 1.0 + k : -1.0 - k);
    double[][] gram = Models.gram(200, n, random);
    double[] slope = new double[n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        slope[i] -= 2 * gram[i][j] * truth[j];
      }
      slope[i] += 0.01 * random.nextGaussian();
    }
    Model.Builder builder = Model.builder();
    builder.addVariables(n, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    builder.minimize(Expression.quadratic(gram).plus(Expression.linear(slope)));

    CardinalityResult result = solve(method, builder.build());

    assertThat(result.point().orElseThrow()).containsExactly(truth, within(0.05));
  }

  private static CardinalityResult solve(CardinalityMethod method, Model model) {
    CardinalityResult result =
        method.solve(
            CardinalityProblem.of(model, KEPT), new OjAlgoBackend(), SolveOptions.defaults());
    assertThat(result.termination()).as(result.message()).isEqualTo(Termination.LOCALLY_OPTIMAL);
    return result;
  }
}
