package org.cardopt.backend;

import java.util.Objects;

/** Whether a backend can run on this machine. */
public final class Availability {
  private final boolean available;
  private final String description;

  private Availability(boolean available, String description) {
    this.available = available;
    this.description = Objects.requireNonNull(description, "description");
  }

  /**
   * Returns the state of an engine that runs, with its name and version, such as "ojAlgo 57.1.0".
   */
  public static Availability available(String engine) {
    return new Availability(true, engine);
  }

  /** Returns the state of an engine that does not run, with the cause and the cure in one line. */
  public static Availability unavailable(String causeAndCure) {
    return new Availability(false, causeAndCure);
  }

  /** Returns whether the engine can run. */
  public boolean isAvailable() {
    return available;
  }

  /** Returns the engine and its version if it can run, and otherwise the cause and the cure. */
  public String description() {
    return description;
  }
}
