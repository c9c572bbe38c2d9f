package org.cardopt.backend.ipopt;

/** A way into Ipopt's native code. It moves arrays, and decides nothing. */
interface Binding {
  /** Returns the engine and the binding, in words for users. */
  String description();

  /** Creates the native problem. Call this and the problem's methods under {@link NativeLock}. */
  NativeProblem create(Shape shape, Callbacks callbacks);

  /** A problem in native memory. Each {@code set} returns whether Ipopt took the option. */
  interface NativeProblem extends AutoCloseable {
    boolean set(String name, int value);

    boolean set(String name, double value);

    boolean set(String name, String value);

    /** Solves from the iterate, overwrites it with the last one, and returns Ipopt's code. */
    int solve(Iterate iterate);

    @Override
    void close();
  }
}
