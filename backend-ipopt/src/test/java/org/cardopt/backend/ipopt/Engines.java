package org.cardopt.backend.ipopt;

import org.cardopt.backend.Availability;
import org.cardopt.backend.Backend;
import org.cardopt.testing.Prerequisites;

/** The backend on a chosen binding, for tests that need it to run. */
final class Engines {
  private Engines() {}

  static Backend on(String binding) {
    return required(Installation.find(binding, ""));
  }

  static Backend required(Installation installation) {
    Availability availability = installation.availability();
    if (!availability.isAvailable()) {
      // Surefire counts skipped tests, but keeps their reasons to its report files.
      System.err.println("Skipping tests of Ipopt: " + availability.description());
    }
    Prerequisites.require(availability.isAvailable(), availability.description());
    return new IpoptBackend(() -> installation);
  }
}
