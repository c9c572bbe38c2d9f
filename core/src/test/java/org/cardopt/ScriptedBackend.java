package org.cardopt;

import java.util.EnumSet;
import java.util.Set;
import java.util.function.BiFunction;
import org.cardopt.backend.Availability;
import org.cardopt.backend.Backend;
import org.cardopt.backend.EngineReport;
import org.cardopt.backend.SolveOptions;
import org.cardopt.model.Feature;
import org.cardopt.model.Model;

/** A backend that answers as the test tells it to. */
public record ScriptedBackend(
    Set<Feature> features, BiFunction<Model, SolveOptions, EngineReport> script)
    implements Backend {
  public static Backend saying(EngineReport report) {
    return new ScriptedBackend(EnumSet.allOf(Feature.class), (model, options) -> report);
  }

  public static Backend continuous(BiFunction<Model, SolveOptions, EngineReport> script) {
    return new ScriptedBackend(EnumSet.complementOf(EnumSet.of(Feature.BINARY_VARIABLES)), script);
  }

  @Override
  public String name() {
    return "scripted";
  }

  @Override
  public Availability availability() {
    return Availability.available("a script");
  }

  @Override
  public EngineReport run(Model model, SolveOptions options) {
    return script.apply(model, options);
  }
}
