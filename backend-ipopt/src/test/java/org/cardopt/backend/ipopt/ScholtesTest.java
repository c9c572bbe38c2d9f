package org.cardopt.backend.ipopt;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.cardopt.CardinalityProblem;
import org.cardopt.backend.Backend;
import org.cardopt.method.Scholtes;
import org.cardopt.model.Expression;
import org.cardopt.testing.Prerequisites;
import org.junit.jupiter.api.Test;

/**
 * Unpolished Scholtes with the paper's schedule, at CVaR 0.95 on the 200-asset instances, against
 * the best known values. It takes one of each family; -Dcardopt.allInstances takes all thirty.
 */
class ScholtesTest {
  private static final double CVAR_95 = 2.0627128075;

  @Test
  void warmStartsKeepItCloseToTheBestKnown() throws IOException {
    Backend ipopt = Engines.on("");
    List<String[]> references =
        Files.readAllLines(Prerequisites.shared("reference/paper-best-known.csv")).stream()
            .filter(line -> line.matches("size200/.*,cvar,0\\.95,.*"))
            .map(line -> line.split(",", -1))
            .filter(row -> Boolean.getBoolean("cardopt.allInstances") || row[0].endsWith("j"))
            .toList();
    List<Double> gaps = new ArrayList<>();
    for (String[] row : references) {
      Scholtes.defaults()
          .withPolish(false)
          .solve(problem(row[0]), ipopt)
          .objective()
          .ifPresent(value -> gaps.add(value / Double.parseDouble(row[4]) - 1));
    }
    var summary = gaps.stream().mapToDouble(Double::doubleValue).summaryStatistics();
    System.out.printf(
        Locale.ROOT,
        "Scholtes on Ipopt: feasible on %d of %d; mean gap %.2f%%, largest %.2f%%%n",
        gaps.size(),
        references.size(),
        100 * summary.getAverage(),
        100 * summary.getMax());

    assertThat(references).isNotEmpty();
    assertThat((double) gaps.size()).isGreaterThanOrEqualTo(0.9 * references.size());
    assertThat(summary.getAverage()).isLessThanOrEqualTo(0.05);
  }

  private static CardinalityProblem problem(String instance) throws IOException {
    Expression objective =
        Expression.norm(rows(instance + ".mat"))
            .times(CVAR_95)
            .minus(Expression.linear(column(instance + ".txt", 0)));
    return CardinalityProblem.of(Models.portfolio(objective, column(instance + ".bds", 1)), 10);
  }

  private static double[] column(String file, int index) throws IOException {
    return Arrays.stream(rows(file)).mapToDouble(row -> row[index]).toArray();
  }

  /** Returns the rows of numbers, without a first line that holds only their count. */
  private static double[][] rows(String file) throws IOException {
    Path path = Prerequisites.shared("data/frangioni-gentile/" + file);
    return Files.readAllLines(path).stream()
        .map(line -> line.strip().split("\\s+", -1))
        .filter(words -> words.length > 1)
        .map(words -> Arrays.stream(words).mapToDouble(Double::parseDouble).toArray())
        .toArray(double[][]::new);
  }
}
