package org.cardopt.portfolio.internal.exact;

import java.util.function.BooleanSupplier;

/**
 * Counts the work of one thread, in multiplications, and says when to stop. Decisions rest on this
 * count and not on the time, so that a search on one thread can be repeated.
 */
final class Effort {
  private static final long BETWEEN_POLLS = 500_000;

  private final long limit;
  private final BooleanSupplier mustStop;
  private long spent;
  private long nextPoll;
  private boolean stopped;

  Effort(long limit, BooleanSupplier mustStop) {
    this.limit = limit;
    this.mustStop = mustStop;
  }

  void spend(long work) {
    spent += work;
  }

  long spent() {
    return spent;
  }

  boolean affords(long work) {
    return work <= limit - spent;
  }

  boolean isExhausted() {
    if (!stopped && spent >= nextPoll) {
      nextPoll = spent + BETWEEN_POLLS;
      stopped = mustStop.getAsBoolean();
    }
    return stopped || spent >= limit;
  }
}
