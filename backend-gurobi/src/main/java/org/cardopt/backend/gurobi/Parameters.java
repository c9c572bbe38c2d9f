package org.cardopt.backend.gurobi;

import com.gurobi.gurobi.GRB.DoubleParam;
import com.gurobi.gurobi.GRB.IntParam;
import com.gurobi.gurobi.GRBEnv;
import com.gurobi.gurobi.GRBException;
import java.util.Map;
import java.util.Set;
import org.cardopt.backend.SolveOptions;
import org.cardopt.model.Feature;
import org.cardopt.model.Model;

/** Sets Gurobi's parameters from the options, each within the range that Gurobi allows. */
final class Parameters {
  private static final int LARGEST_INTEGER = 2_000_000_000;
  private static final int MOST_THREADS = 1024;
  private static final int FOCUS_ON_FEASIBILITY = 1;
  private static final int SPATIAL_BRANCHING = 2;

  private Parameters() {}

  static void set(GRBEnv environment, Model model, SolveOptions options) throws GRBException {
    Set<Feature> features = model.features();
    environment.set(IntParam.OutputFlag, 0);
    environment.set(IntParam.Threads, Math.min(options.threads(), MOST_THREADS));
    environment.set(IntParam.Seed, Math.floorMod(options.seed(), LARGEST_INTEGER));
    if (options.feasibilityFocus()) {
      environment.set(IntParam.MIPFocus, FOCUS_ON_FEASIBILITY);
    }
    if (features.contains(Feature.BILINEAR_TERMS)) {
      environment.set(IntParam.NonConvex, SPATIAL_BRANCHING);
    }
    setTolerances(environment, options);
    if (options.nodeLimit().isPresent()) {
      environment.set(DoubleParam.NodeLimit, (double) options.nodeLimit().getAsLong());
    }
    // Our limit is for one continuous solve. In a search Gurobi's would count all nodes together.
    boolean searches =
        features.contains(Feature.BINARY_VARIABLES) || features.contains(Feature.BILINEAR_TERMS);
    if (options.iterationLimit().isPresent() && !searches) {
      int limit = options.iterationLimit().getAsInt();
      environment.set(DoubleParam.IterationLimit, limit);
      environment.set(IntParam.BarIterLimit, Math.min(limit, LARGEST_INTEGER));
    }
    setNative(environment, options.nativeOptions());
  }

  /**
   * Gurobi's tolerances are set below ours. It tests a cone on squares, and with x ≤ u·z a z that
   * is only nearly 0 would let x count as non-zero.
   */
  private static void setTolerances(GRBEnv environment, SolveOptions options) throws GRBException {
    double feasibility = options.feasibilityTolerance();
    double optimality = options.optimalityTolerance();
    environment.set(DoubleParam.FeasibilityTol, allowed(feasibility / 10));
    environment.set(DoubleParam.IntFeasTol, allowed(feasibility / 100));
    environment.set(DoubleParam.OptimalityTol, allowed(optimality));
    environment.set(DoubleParam.BarConvTol, Math.min(optimality, 1));
    environment.set(DoubleParam.BarQCPConvTol, Math.min(optimality, 1));
    environment.set(DoubleParam.MIPGap, options.gap());
  }

  private static double allowed(double tolerance) {
    return Math.max(1e-9, Math.min(tolerance, 1e-2));
  }

  private static void setNative(GRBEnv environment, Map<String, String> options) {
    options.forEach(
        (name, value) -> {
          try {
            environment.set(name, value);
          } catch (GRBException e) {
            throw new IllegalArgumentException(
                "cannot set the option '" + name + "' (" + Failures.describe(e) + ")", e);
          }
        });
  }
}
