package org.cardopt.internal.tree;

import java.util.Arrays;
import java.util.Set;
import org.cardopt.backend.Backend;
import org.cardopt.backend.Backends;
import org.cardopt.backend.EngineReport;
import org.cardopt.backend.ModelResult;
import org.cardopt.backend.SolveClock;
import org.cardopt.backend.SolveOptions;
import org.cardopt.formulation.ConeFormulation;
import org.cardopt.model.Feature;
import org.cardopt.model.Model;

/** Lets an engine that takes cones minimise norms. */
public final class ConeAdapter extends Adapter {
  private ConeAdapter(Backend engine) {
    super(engine, Feature.NORM_OBJECTIVE);
  }

  /** Returns the backend with the adapter around it, if it needs one and can use it. */
  public static Backend around(Backend backend) {
    Set<Feature> features = backend.features();
    return features.contains(Feature.SECOND_ORDER_CONES)
            && !features.contains(Feature.NORM_OBJECTIVE)
        ? new ConeAdapter(backend)
        : backend;
  }

  @Override
  public EngineReport run(Model model, SolveOptions options) {
    if (model.objective().normTerms().isEmpty()) {
      return engine.run(model, options);
    }
    SolveClock clock = SolveClock.start(options);
    ConeFormulation cones = new ConeFormulation(model);
    SolveOptions inner = clock.remaining();
    ModelResult result =
        Backends.solve(
            cones.model(),
            engine,
            options.startPoint().map(cones::extend).map(inner::withStart).orElse(inner));
    EngineReport report = summary(result);
    return result
        .lastIterate()
        .map(x -> report.withPoint(Arrays.copyOf(x, model.variableCount())))
        .orElse(report);
  }
}
