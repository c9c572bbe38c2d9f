package org.cardopt.portfolio.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.cardopt.portfolio.market.ReturnSeries;
import org.junit.jupiter.api.io.TempDir;

/** Scratch files, a reader that keeps its notes, and a clean table of prices to compare with. */
abstract class ReaderFixture {
  static final String CLEAN =
      """
      date,NA,Nestlé,LOW
      2024-01-02,1234.5,20.25,3.125
      2024-01-03,1240.1,20.5,3.1
      2024-01-15,1250,21.75,3.2
      2024-02-01,1199.75,21.5,3.25
      """;
  static final List<String> NAMES = List.of("NA", "Nestlé", "LOW");
  static final List<String> DATES = List.of("2024-01-02", "2024-01-03", "2024-01-15", "2024-02-01");
  static final double[][] PRICES = {
    {1234.5, 20.25, 3.125}, {1240.1, 20.5, 3.1}, {1250, 21.75, 3.2}, {1199.75, 21.5, 3.25}
  };

  @TempDir Path folder;
  final List<String> notes = new ArrayList<>();
  final DataReader reader = DataReader.defaults().withNotes(notes::add);

  Path file(String text) {
    return file("data.csv", text);
  }

  Path file(String name, String text) {
    return file(name, text.getBytes(StandardCharsets.UTF_8));
  }

  Path file(String name, byte[] bytes) {
    try {
      return Files.write(folder.resolve(name), bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static void assertClean(ReturnSeries series) {
    assertThat(series.names()).isEqualTo(NAMES);
    assertThat(series.labels()).isEqualTo(DATES.subList(1, 4));
    assertCleanValues(series);
  }

  static void assertCleanValues(ReturnSeries series) {
    double[][] expected = new double[3][3];
    for (int t = 0; t < 3; t++) {
      for (int i = 0; i < 3; i++) {
        expected[t][i] = PRICES[t + 1][i] / PRICES[t][i] - 1;
      }
    }
    assertThat(values(series)).isDeepEqualTo(expected);
  }

  static double[][] values(ReturnSeries series) {
    return IntStream.range(0, series.periods())
        .mapToObj(
            t -> IntStream.range(0, series.size()).mapToDouble(i -> series.get(t, i)).toArray())
        .toArray(double[][]::new);
  }

  static void assertRefused(ThrowingCallable reading, String... causes) {
    assertThatThrownBy(reading)
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(causes)
        .hasMessageNotContaining("\n");
  }

  void assertNoted(String... parts) {
    assertThat(notes).anySatisfy(note -> assertThat(note).contains(parts));
  }

  static String eachLine(String text, UnaryOperator<String> change) {
    return text.lines().map(change).collect(Collectors.joining("\n", "", "\n"));
  }

  /** Turns a table written on one line, with " / " between rows, into a file's text. */
  static String rows(String oneLine) {
    return oneLine.replace(" / ", "\n") + "\n";
  }
}
