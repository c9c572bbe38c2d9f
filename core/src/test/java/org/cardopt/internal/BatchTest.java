package org.cardopt.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class BatchTest {
  private static String waitForStop(BooleanSupplier stop) {
    while (!stop.getAsBoolean()) {
      LockSupport.parkNanos(1_000_000);
    }
    return "stopped";
  }

  @Test
  void aFailureStopsTheTasksBeforeIt() {
    RuntimeException failure = new IllegalStateException();
    List<Function<BooleanSupplier, String>> tasks =
        List.of(
            BatchTest::waitForStop,
            stop -> {
              throw failure;
            });
    assertThatThrownBy(() -> Batch.run(tasks, 2)).isSameAs(failure);
  }

  @Test
  void anInterruptStopsTheTasksAndIsKept() {
    Thread caller = Thread.currentThread();
    List<Function<BooleanSupplier, String>> tasks =
        List.of(
            BatchTest::waitForStop,
            stop -> {
              caller.interrupt();
              return "done";
            });
    List<String> results = Batch.run(tasks, 2);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(results).containsExactly("stopped", "done");
  }
}
