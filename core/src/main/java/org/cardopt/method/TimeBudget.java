package org.cardopt.method;

import java.time.Duration;
import org.cardopt.backend.SolveClock;
import org.cardopt.backend.SolveOptions;

/** Shares a time limit between a method and its polish, which is sure of a tenth. */
final class TimeBudget {
  private static final int SHARES = 10;

  private final SolveOptions options;
  private final SolveClock clock;
  private final Duration reserve;

  TimeBudget(SolveOptions options, boolean polish) {
    this.options = options;
    clock = SolveClock.start(options);
    reserve = polish ? options.timeLimit().orElse(Duration.ZERO).dividedBy(SHARES) : Duration.ZERO;
  }

  SolveOptions forMethod() {
    return atLeast(Duration.ZERO, reserve);
  }

  SolveOptions forPolish() {
    return atLeast(reserve, Duration.ZERO);
  }

  Duration elapsed() {
    return clock.elapsed();
  }

  private SolveOptions atLeast(Duration least, Duration heldBack) {
    return options
        .timeLimit()
        .map(limit -> limit.minus(elapsed()).minus(heldBack))
        .map(left -> options.withTimeLimit(left.compareTo(least) < 0 ? least : left))
        .orElse(options);
  }
}
