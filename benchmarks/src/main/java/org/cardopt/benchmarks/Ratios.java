package org.cardopt.benchmarks;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import picocli.CommandLine.Command;

/** Runs {@link AutoBenchmark} under JMH and prints each time against its peer's. */
@Command(
    name = "ratios",
    description = "Warm times against ojAlgo's QP, and the cost of limits (JMH).")
final class Ratios implements Callable<Integer> {
  private final Map<String, Double> millis = new HashMap<>();

  @Override
  public Integer call() throws RunnerException {
    var options =
        new OptionsBuilder()
            .include(AutoBenchmark.class.getName())
            .verbosity(VerboseMode.SILENT)
            .shouldFailOnError(true)
            .build();
    for (RunResult result : new Runner(options).run()) {
      millis.put(result.getPrimaryResult().getLabel(), result.getPrimaryResult().getScore());
    }
    System.out.println("| solve | ms | peer | ms | ratio |");
    System.out.println("| --- | --- | --- | --- | --- |");
    row("`auto`, `pard400_e`", "pardAuto", "ojAlgo's QP, no count", "pardOjAlgoQp");
    row("`auto`, `orl400_05_a`", "orlAuto", "ojAlgo's QP, no count", "orlOjAlgoQp");
    row(
        "`scholtes` on ojAlgo, unpolished, `pard400_e`",
        "pardScholtes",
        "ojAlgo's QP, no count",
        "pardOjAlgoQp");
    row("`auto`, `us200`, with limits", "us200Limited", "`auto`, κ alone", "us200Plain");
    return 0;
  }

  private void row(String label, String benchmark, String peerLabel, String peer) {
    double own = Objects.requireNonNull(millis.get(benchmark));
    double other = Objects.requireNonNull(millis.get(peer));
    String ratio =
        own < other / 2 ? String.format("1/%.0f", other / own) : String.format("%.1f", own / other);
    System.out.printf("| %s | %.1f | %s | %.1f | %s |%n", label, own, peerLabel, other, ratio);
  }
}
