package org.cardopt.backend.ipopt;

import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * Lets one thread at a time run Ipopt's native code: MUMPS is not re-entrant, and older versions of
 * Ipopt do not guard it. A thread steps out for each callback, when no factorisation is under way.
 * So solves take turns step by step, and neither a long solve nor a slow callback holds up others.
 */
final class NativeLock {
  private static final ReentrantLock LOCK = new ReentrantLock(true);

  private NativeLock() {}

  static <T> T inside(Supplier<T> nativeWork) {
    LOCK.lock();
    try {
      return nativeWork.get();
    } finally {
      LOCK.unlock();
    }
  }

  static boolean outside(BooleanSupplier callback) {
    LOCK.unlock();
    try {
      return callback.getAsBoolean();
    } finally {
      LOCK.lock();
    }
  }
}
