package org.cardopt.backend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cardopt.Models.box;
import static org.cardopt.Models.distanceTo;
import static org.cardopt.Models.total;
import static org.cardopt.Models.vector;

import java.util.stream.Stream;
import org.cardopt.ScriptedBackend;
import org.cardopt.model.Expression;
import org.cardopt.model.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class AnswerCheckTest {
  /** The optimum is 0.5 at (½, ½), with λ = 1. */
  private static final Model MODEL =
      box(2, 0, 9).minimize(distanceTo(1, 1)).add(total(2).atMost(1)).build();

  private static EngineReport optimal(double... x) {
    return EngineReport.of(Termination.OPTIMAL, "done").withPoint(x);
  }

  private static Multipliers multipliers(double lambda, double... nu) {
    return Multipliers.of(vector(lambda), nu);
  }

  private static ModelResult solve(Model model, EngineReport report) {
    return Backends.solve(model, ScriptedBackend.saying(report), SolveOptions.defaults());
  }

  @Test
  void letsATrueAnswerPass() {
    ModelResult result =
        solve(MODEL, optimal(0.5, 0.5).withMultipliers(multipliers(1, 0, 0)).withBound(0.5 + 1e-9));
    assertThat(result.termination()).isEqualTo(Termination.OPTIMAL);
    assertThat(result.bound()).hasValue(0.5);
    assertThat(result.kktResidual()).hasValue(0);
  }

  static Stream<Object[]> falseClaims() {
    return Stream.of(
        new Object[] {optimal(1, 1), "violates the model by 1.0"},
        new Object[] {optimal(0.5), "malformed"},
        new Object[] {optimal(0.5, Double.NaN), "malformed"},
        new Object[] {optimal(0.5, 0.5).withBound(0.6), "lies above its objective"},
        new Object[] {optimal(0.5, 0.5).withMultipliers(multipliers(1, 0)), "in number"},
        new Object[] {optimal(0.5, 0.5).withMultipliers(multipliers(Double.NaN, 0, 0)), "finite"},
        new Object[] {optimal(0.5, 0.5).withMultipliers(multipliers(-1, 0, 0)), "KKT"},
        new Object[] {optimal(0.9, 0.1).withMultipliers(multipliers(1, 0, 0)), "KKT"},
        // Stationary, but with multipliers on a slack row, on a slack bound, or of the wrong sign.
        new Object[] {optimal(0.25, 0.25).withMultipliers(multipliers(1.5, 0, 0)), "KKT"},
        new Object[] {optimal(0.5, 0.5).withMultipliers(multipliers(0, 1, 1)), "KKT"},
        new Object[] {optimal(0, 1).withMultipliers(multipliers(0, 2, 0)), "KKT"},
        new Object[] {
          EngineReport.of(Termination.INFEASIBLE, "none").withPoint(vector(0, 0)), "is feasible"
        });
  }

  @ParameterizedTest
  @MethodSource("falseClaims")
  void refutesAFalseClaim(EngineReport report, String finding) {
    ModelResult result = solve(MODEL, report);
    assertThat(result.termination()).isEqualTo(Termination.NUMERICAL_FAILURE);
    assertThat(result.message()).contains(finding);
    assertThat(result.bound()).isEmpty();
  }

  @Test
  void anOpenGapIsNoProof() {
    ModelResult result = solve(MODEL, optimal(0.5, 0.5).withBound(0.4));
    assertThat(result.termination()).isEqualTo(Termination.LOCALLY_OPTIMAL);
    assertThat(result.bound()).hasValue(0.4);
  }

  @Test
  void aLimitKeepsItsReasonButLosesWhatIsWrong() {
    EngineReport report =
        EngineReport.of(Termination.TIME_LIMIT, "late")
            .withPoint(vector(0.5, 0.5))
            .withBound(7)
            .withMultipliers(multipliers(1));
    ModelResult result = solve(MODEL, report);
    assertThat(result.termination()).isEqualTo(Termination.TIME_LIMIT);
    assertThat(result.objective()).hasValue(0.5);
    assertThat(result.bound()).isEmpty();
    assertThat(result.multipliers()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"0.5, OPTIMAL", "2, NUMERICAL_FAILURE"})
  void allowsForTheSubgradientsAtAnApex(double pull, Termination expected) {
    Model model =
        box(2, -1, 1)
            .minimize(Expression.euclideanNorm(0, 1).plus(Expression.linear(pull, 0)))
            .build();
    EngineReport report = optimal(0, 0).withMultipliers(Multipliers.of(vector(), vector(0, 0)));
    assertThat(solve(model, report).termination()).isEqualTo(expected);
  }

  @Test
  void measuresASteepModelInItsOwnUnits() {
    Model model = box(1, -9, 9).minimize(distanceTo(1).times(1e9)).build();
    EngineReport report = optimal(1 + 1e-9).withMultipliers(Multipliers.of(vector(), vector(0)));
    assertThat(solve(model, report).termination()).isEqualTo(Termination.OPTIMAL);
  }
}
