package org.cardopt.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import org.junit.jupiter.api.function.Executable;

/** Catches what an example prints. */
final class Output {
  private Output() {}

  static String of(Executable example) {
    PrintStream original = System.out;
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    System.setOut(new PrintStream(bytes, true, UTF_8));
    try {
      assertDoesNotThrow(example);
    } finally {
      System.setOut(original);
    }
    return bytes.toString(UTF_8);
  }
}
