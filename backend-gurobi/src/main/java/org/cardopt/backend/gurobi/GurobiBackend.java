package org.cardopt.backend.gurobi;

import com.gurobi.gurobi.GRB;
import com.gurobi.gurobi.GRBEnv;
import com.gurobi.gurobi.GRBException;
import com.gurobi.gurobi.GRBModel;
import java.util.Optional;
import java.util.Set;
import org.cardopt.backend.Availability;
import org.cardopt.backend.Backend;
import org.cardopt.backend.EngineReport;
import org.cardopt.backend.SolveClock;
import org.cardopt.backend.SolveOptions;
import org.cardopt.backend.Termination;
import org.cardopt.model.Feature;
import org.cardopt.model.Model;

/**
 * Gurobi, which takes everything but callbacks. Each solve has an environment of its own, because
 * one must not be shared between threads, and gives back its licence when it ends.
 */
public final class GurobiBackend implements Backend {
  private static final String ENGINE =
      "Gurobi " + GRB.VERSION_MAJOR + "." + GRB.VERSION_MINOR + "." + GRB.VERSION_TECHNICAL;

  private final Gurobi gurobi;

  // Only success is remembered: a licence server that is down may come back.
  private volatile boolean hasStarted;

  /** Creates the backend. Nothing is loaded until it is needed. */
  public GurobiBackend() {
    this(new Gurobi());
  }

  GurobiBackend(Gurobi gurobi) {
    this.gurobi = gurobi;
  }

  @Override
  public String name() {
    return "gurobi";
  }

  @Override
  public Availability availability() {
    try {
      if (!hasStarted) {
        startOnce();
        hasStarted = true;
      }
      return Availability.available(ENGINE);
    } catch (GRBException e) {
      return Availability.unavailable(Failures.withoutLicence(e));
    } catch (LinkageError e) {
      return Availability.unavailable(Failures.withoutLibrary(e));
    }
  }

  private void startOnce() throws GRBException {
    GRBEnv environment = gurobi.newEnvironment();
    try {
      environment.set(GRB.IntParam.OutputFlag, 0);
      environment.start();
    } finally {
      environment.dispose();
    }
  }

  @Override
  public Set<Feature> features() {
    return Set.of(
        Feature.LINEAR_CONSTRAINTS,
        Feature.BINARY_VARIABLES,
        Feature.QUADRATIC_OBJECTIVE,
        Feature.QUADRATIC_CONSTRAINTS,
        Feature.BILINEAR_TERMS,
        Feature.NORM_OBJECTIVE,
        Feature.SECOND_ORDER_CONES);
  }

  @Override
  public EngineReport run(Model model, SolveOptions options) {
    SolveClock clock = SolveClock.start(options);
    try {
      GRBEnv environment = gurobi.newEnvironment();
      try {
        Parameters.set(environment, model, options);
        Optional<Termination> stop = clock.stopReason();
        if (stop.isPresent()) {
          return EngineReport.of(stop.get(), "stopped before Gurobi began");
        }
        environment.start();
        return solve(gurobi.newModel(environment), model, options, clock);
      } finally {
        environment.dispose();
      }
    } catch (GRBException e) {
      return Failures.duringSolve(e);
    }
  }

  private static EngineReport solve(
      GRBModel target, Model model, SolveOptions options, SolveClock clock) throws GRBException {
    try {
      return new Solve(target, new Translation(model, options, target), clock).run();
    } finally {
      target.dispose();
    }
  }
}
