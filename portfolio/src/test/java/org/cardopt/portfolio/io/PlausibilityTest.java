package org.cardopt.portfolio.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PlausibilityTest extends ReaderFixture {
  @Test
  void refusesPricesAsReturns() {
    assertRefused(
        () -> reader.returns(file(CLEAN)), "look like prices", "--prices", "--trust-input");
    assertRefused(() -> reader.withPercent().returns(file(CLEAN)), "look like prices");
    assertThat(reader.withoutPlausibilityChecks().returns(file(CLEAN)).get(0, 0)).isEqualTo(1234.5);
  }

  @Test
  void refusesReturnsAsPrices() {
    assertRefused(() -> reader.prices(noise(0, 0.01)), "--returns");
    reader.prices(noise(1, 0.01));
    assertNoted("1 + returns");
  }

  @Test
  void catchesTheWrongUnit() {
    assertRefused(() -> reader.returns(noise(0, 1.5)), "look like percents", "--percent");
    assertRefused(() -> reader.returns(noise(0, 0.5)), "more than everything", "--percent");
    reader.withPercent().returns(noise(0, 0.01));
    assertNoted("leave out --percent");
    reader.returns(noise(0.2, 0.3));
    assertNoted("say --percent");
  }

  @Test
  void ordinaryReturnsPassInSilence() {
    reader.returns(noise(0, 0.002));
    reader.returns(noise(0.01, 0.08));
    reader.withPercent().returns(noise(0, 1));
    assertThat(notes).isEmpty();
  }

  @Test
  void notesAJump() {
    reader.prices(file(CLEAN.replace("21.5", "2.15")));
    assertNoted("'Nestlé' at 2024-02-01", "split");
  }

  @Test
  void notesAStretchWithoutRows() throws IOException {
    reader.prices(file(Files.readString(noise(100, 1)).replaceAll("1970-02.*\n", "")));
    assertNoted("between 1970-01-31 and 1970-03-01");
  }

  /** A hundred days of two assets. */
  private Path noise(double mean, double deviation) {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder("date,A,B\n");
    for (int t = 0; t < 100; t++) {
      text.append(LocalDate.ofEpochDay(t));
      for (int i = 0; i < 2; i++) {
        text.append(',').append(mean + deviation * random.nextGaussian());
      }
      text.append('\n');
    }
    return file(text.toString());
  }
}
