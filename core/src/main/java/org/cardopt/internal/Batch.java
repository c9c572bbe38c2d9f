package org.cardopt.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/** Runs independent tasks on several threads, and leaves none of them running. */
public final class Batch {
  private Batch() {}

  /**
   * Returns the results in the order of the tasks. Each task is handed a flag that asks it to stop:
   * it is raised when the caller is interrupted or another task has thrown. An exception passes
   * through unchanged.
   */
  public static <T> List<T> run(List<Function<BooleanSupplier, T>> tasks, int threads) {
    if (threads == 1 || tasks.size() == 1) {
      return tasks.stream().map(task -> task.apply(() -> false)).toList();
    }
    AtomicBoolean stop = new AtomicBoolean(Thread.currentThread().isInterrupted());
    ExecutorService pool = Executors.newFixedThreadPool(Math.min(threads, tasks.size()));
    List<Future<T>> futures =
        tasks.stream().map(task -> pool.submit(() -> runOrStopAll(task, stop))).toList();
    pool.shutdown();
    List<T> results = new ArrayList<>();
    List<Throwable> failures = new ArrayList<>();
    boolean interrupted = false;
    while (results.size() + failures.size() < futures.size()) {
      try {
        results.add(futures.get(results.size() + failures.size()).get());
      } catch (InterruptedException e) {
        interrupted = true;
        stop.set(true);
      } catch (ExecutionException e) {
        failures.add(Objects.requireNonNullElse(e.getCause(), e));
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    if (!failures.isEmpty()) {
      throw unchecked(failures.get(0));
    }
    return results;
  }

  private static <T> T runOrStopAll(Function<BooleanSupplier, T> task, AtomicBoolean stop) {
    try {
      return task.apply(stop::get);
    } catch (RuntimeException | Error e) {
      stop.set(true);
      throw e;
    }
  }

  private static RuntimeException unchecked(Throwable failure) {
    if (failure instanceof Error error) {
      throw error;
    }
    return failure instanceof RuntimeException exception
        ? exception
        : new IllegalStateException(failure);
  }
}
