package org.cardopt.backend.ipopt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.cardopt.backend.Backend;
import org.cardopt.backend.Backends;
import org.cardopt.backend.ModelResult;
import org.cardopt.backend.Progress;
import org.cardopt.backend.SolveOptions;
import org.cardopt.backend.Termination;
import org.cardopt.model.Model;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** What happens at the border with native code, on each binding. */
@ParameterizedClass
@ValueSource(strings = {"jna", "jipopt"})
class BindingsTest {
  private static final SolveOptions DEFAULTS = SolveOptions.defaults();

  @Parameter String binding;
  private Backend ipopt;

  @BeforeEach
  void findIpopt() {
    ipopt = Engines.on(binding);
  }

  private ModelResult solve(Model model, SolveOptions options) {
    return Backends.solve(model, ipopt, options);
  }

  @Test
  void nativeOptionsOfEachTypeTakeEffect() {
    SolveOptions options =
        DEFAULTS
            .withNativeOption("mu_init", "1")
            .withNativeOption("tol", "1e-9")
            .withNativeOption("mu_strategy", "monotone")
            .withNativeOption("max_iter", "1");

    assertThat(solve(Models.parabola(), options).termination())
        .isEqualTo(Termination.ITERATION_LIMIT);
  }

  @Test
  void badValuesAreErrorsThatNameTheOption() {
    for (String option :
        List.of("tol=-1", "max_iter=1.5", "mu_strategy=wild", "linear_solver=custom")) {
      String[] parts = option.split("=", 2);
      assertThatIllegalArgumentException()
          .isThrownBy(() -> solve(Models.parabola(), DEFAULTS.withNativeOption(parts[0], parts[1])))
          .withMessageContaining(parts[0]);
    }
  }

  @Test
  void anErrorComesBackLikeAnException() {
    Error error = new StackOverflowError();
    Model model =
        Models.parabola(
            -5,
            5,
            x -> {
              throw error;
            });

    assertThatThrownBy(() -> solve(model, DEFAULTS)).isSameAs(error);
  }

  @Test
  void callbacksAreAskedOnlyWithinTheBounds() {
    List<Double> visited = new ArrayList<>();
    solve(Models.parabola(2, 3, visited::add), DEFAULTS);

    assertThat(visited).isNotEmpty().allMatch(x -> x >= 2 && x <= 3);
  }

  @Test
  void progressComesOnceAnIteration() {
    List<Progress> seen = new ArrayList<>();
    ModelResult result = solve(Models.parabola(2, 3, x -> {}), DEFAULTS.withListener(seen::add));

    assertThat(seen).isNotEmpty().hasSize((int) result.iterations());
    assertThat(seen.get(seen.size() - 1).objective().orElseThrow()).isBetween(1.0, 1.000001);
  }

  @Test
  void aCallbackMayWaitForASolveOnAnotherThread() {
    List<ModelResult> inner = new ArrayList<>();
    Model outer =
        Models.parabola(
            2,
            3,
            x ->
                inner.add(
                    CompletableFuture.supplyAsync(() -> solve(Models.parabola(), DEFAULTS))
                        .orTimeout(1, TimeUnit.MINUTES)
                        .join()));

    assertThat(solve(outer, DEFAULTS).termination()).isEqualTo(Termination.LOCALLY_OPTIMAL);
    assertThat(inner).isNotEmpty().allMatch(ModelResult::isFeasible);
  }

  /** Native code prints past System.out and reads the working directory: so, a new process. */
  @Test
  void nothingIsPrintedAndAStrayOptionFileIsIgnored(@TempDir Path folder)
      throws IOException, InterruptedException {
    Files.writeString(folder.resolve("ipopt.opt"), "print_level 5\nmax_iter 0\noutput_file log\n");
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--enable-native-access=ALL-UNNAMED",
                "-XX:TieredStopAtLevel=1",
                "-Dcardopt.ipopt.binding=" + binding,
                "-Dcardopt.ipopt.library=" + Engines.LIBRARY,
                "-cp",
                System.getProperty("java.class.path"),
                Program.class.getName())
            .directory(folder.toFile())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();

    assertThat(new String(process.getInputStream().readAllBytes(), UTF_8))
        .isEqualTo("LOCALLY_OPTIMAL LOCALLY_OPTIMAL refused");
    assertThat(process.waitFor()).isZero();
    assertThat(folder.resolve("log")).doesNotExist();
  }

  static final class Program {
    public static void main(String[] args) {
      // The whole number is first tried as an integer, which Ipopt refuses; and it formats names.
      print(DEFAULTS, " ");
      print(DEFAULTS.withNativeOption("mu_init", "1"), " ");
      print(DEFAULTS.withNativeOption("100%s", "1"), "");
    }

    private static void print(SolveOptions options, String end) {
      try {
        System.out.print(
            Backends.solve(Models.parabola(), Backends.named("ipopt"), options).termination()
                + end);
      } catch (IllegalArgumentException e) {
        System.out.print("refused" + end);
      }
    }
  }
}
