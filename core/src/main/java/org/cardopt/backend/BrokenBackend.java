package org.cardopt.backend;

import java.util.ServiceConfigurationError;
import java.util.Set;
import org.cardopt.model.Feature;
import org.cardopt.model.Model;

/** Stands in the list of backends for a provider that failed to load or to describe itself. */
record BrokenBackend(String name, Throwable failure) implements Backend {
  @Override
  public Availability availability() {
    Throwable cause = failure.getCause();
    return Availability.unavailable(
        (failure instanceof ServiceConfigurationError ? failure.getMessage() : failure.toString())
            + (cause == null ? "" : " (" + cause + ")")
            + "; add the jars that it needs, or remove its jar");
  }

  @Override
  public Set<Feature> features() {
    return Set.of();
  }

  @Override
  public EngineReport run(Model model, SolveOptions options) {
    throw new BackendUnavailableException(availability().description());
  }
}
