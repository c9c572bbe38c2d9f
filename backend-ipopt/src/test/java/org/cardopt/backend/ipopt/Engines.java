package org.cardopt.backend.ipopt;

import java.util.HashSet;
import java.util.Set;
import org.cardopt.backend.Availability;
import org.cardopt.backend.Backend;
import org.cardopt.testing.Prerequisites;

/** The backend on a chosen binding, for tests that need it to run. */
final class Engines {
  /** The library that the user has chosen, or the empty string. */
  static final String LIBRARY = Installation.setting("library");

  private static final Set<String> TOLD = new HashSet<>();

  private Engines() {}

  static Backend on(String binding) {
    return required(Installation.find(binding, LIBRARY));
  }

  static Backend required(Installation installation) {
    Availability availability = installation.availability();
    if (!availability.isAvailable() && TOLD.add(availability.description())) {
      // Surefire counts skipped tests, but keeps their reasons to its report files.
      System.err.println("Skipping tests of Ipopt: " + availability.description());
    }
    Prerequisites.require(availability.isAvailable(), availability.description());
    return new IpoptBackend(() -> installation);
  }
}
