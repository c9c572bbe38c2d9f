package org.cardopt.backend.ipopt;

import org.cardopt.backend.Availability;
import org.cardopt.backend.Backend;
import org.cardopt.testing.Prerequisites;

/** The backend on a chosen binding, for tests that need it to run. */
final class Engines {
  /** The library that the user has chosen, or the empty string. */
  static final String LIBRARY = Installation.setting("library");

  private Engines() {}

  static Backend on(String binding) {
    return required(Installation.find(binding, LIBRARY));
  }

  static Backend required(Installation installation) {
    Availability availability = installation.availability();
    Prerequisites.require(availability.isAvailable(), availability.description());
    return new IpoptBackend(() -> installation);
  }
}
