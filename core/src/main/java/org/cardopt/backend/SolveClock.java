package org.cardopt.backend;

import java.time.Duration;
import java.util.Optional;

/** Watches the time limit and the cancellation of one solve. Any thread may ask it. */
public final class SolveClock {
  private final SolveOptions options;
  private final Thread caller = Thread.currentThread();
  private final long startNanos = System.nanoTime();

  private SolveClock(SolveOptions options) {
    this.options = options;
  }

  /** Starts the clock. An interrupt of the calling thread counts as cancellation. */
  public static SolveClock start(SolveOptions options) {
    return new SolveClock(options);
  }

  /** Returns the time since the start. */
  public Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - startNanos);
  }

  /** Returns why the solve has to stop now: {@code INTERRUPTED} or {@code TIME_LIMIT}. */
  public Optional<Termination> stopReason() {
    if (caller.isInterrupted() || options.cancellation().getAsBoolean()) {
      return Optional.of(Termination.INTERRUPTED);
    }
    return options
        .timeLimit()
        .filter(limit -> elapsed().compareTo(limit) >= 0)
        .map(limit -> Termination.TIME_LIMIT);
  }

  /** Returns the options for a part of this solve: the same, with the time that is left. */
  public SolveOptions remaining() {
    return options
        .timeLimit()
        .map(limit -> limit.minus(elapsed()))
        .map(left -> options.withTimeLimit(left.isNegative() ? Duration.ZERO : left))
        .orElse(options);
  }

  /**
   * Tells the listener how far the solve is. An objective or bound that is not finite means none.
   */
  public synchronized void report(long steps, double objective, double bound) {
    options.listener().accept(Progress.of(elapsed(), steps, objective, bound));
  }
}
