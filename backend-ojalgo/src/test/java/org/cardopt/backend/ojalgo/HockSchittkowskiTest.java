package org.cardopt.backend.ojalgo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import org.cardopt.backend.Backends;
import org.cardopt.backend.ModelResult;
import org.cardopt.backend.SolveOptions;
import org.cardopt.backend.Termination;
import org.cardopt.model.Expression;
import org.cardopt.model.Model;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class HockSchittkowskiTest {
  record Case(List<String> fields) {
    double optimum() {
      return Double.parseDouble(fields.get(1));
    }

    double[] start() {
      return Arrays.stream(fields.get(2).split(" ")).mapToDouble(Double::parseDouble).toArray();
    }

    Model model(boolean withHessians, double scale) {
      int n = start().length;
      Model.Builder builder = Model.builder();
      String[] bounds = fields.get(3).split(" ", -1);
      for (int j = 0; j < n; j++) {
        String[] pair = bounds[j % bounds.length].split(":", -1);
        builder.addVariable(
            pair[0].isEmpty() ? Double.NEGATIVE_INFINITY : Double.parseDouble(pair[0]),
            pair[1].isEmpty() ? Double.POSITIVE_INFINITY : Double.parseDouble(pair[1]));
      }
      for (String row : fields.subList(5, fields.size())) {
        Expression left = Formula.expression(row.replaceAll(">?= 0$", ""), n, withHessians);
        builder.add(row.endsWith(">= 0") ? left.atLeast(0) : left.equalTo(0));
      }
      return builder
          .minimize(Formula.expression(fields.get(4), n, withHessians).times(scale))
          .build();
    }

    @Override
    public String toString() {
      return "HS" + fields.get(0);
    }
  }

  static List<Case> cases() throws IOException {
    try (InputStream in = Case.class.getResourceAsStream("/hock-schittkowski.txt")) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .filter(line -> !line.startsWith("#"))
          .map(line -> new Case(List.of(line.split(" \\| "))))
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void reachesThePublishedOptimumWithHessians(Case problem) {
    check(problem, true, 1, SolveOptions.defaults());
  }

  @ParameterizedTest
  @MethodSource("cases")
  void reachesThePublishedOptimumWithoutHessians(Case problem) {
    check(problem, false, 1, SolveOptions.defaults());
  }

  @ParameterizedTest
  @MethodSource("cases")
  void takesTheObjectiveInAnyUnit(Case problem) {
    check(problem, true, 1e-6, SolveOptions.defaults());
    check(problem, true, 1e6, SolveOptions.defaults());
  }

  @ParameterizedTest
  @MethodSource("cases")
  void needsNoPredictedActiveSet(Case problem) {
    check(problem, true, 1, SolveOptions.defaults().withNativeOption("max_mendings", "0"));
  }

  private static void check(
      Case problem, boolean withHessians, double scale, SolveOptions options) {
    ModelResult result =
        Backends.solve(
            problem.model(withHessians, scale),
            new OjAlgoBackend(),
            options.withStart(problem.start()).withIterationLimit(200));

    assertThat(result.termination())
        .as("%s: %s", problem, result.message())
        .isEqualTo(Termination.LOCALLY_OPTIMAL);
    assertThat(result.objective().orElseThrow() / scale)
        .as("%s", problem)
        .isCloseTo(problem.optimum(), within(1e-7 * Math.max(1, Math.abs(problem.optimum()))));
  }
}
