package org.cardopt.backend.ipopt;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cardopt.backend.SolveOptions;
import org.cardopt.backend.ipopt.Binding.NativeProblem;

/** The options that cardopt gives Ipopt. All exist from 3.11 to 3.14; a user's own come on top. */
final class Settings {
  /** No log, no banner, and no reading of an ipopt.opt that happens to lie about. */
  static final Map<String, Object> SILENT =
      Map.of("print_level", 0, "sb", "yes", "option_file_name", "");

  private Settings() {}

  static Map<String, Object> common(SolveOptions options, Translation translation) {
    double optimality = options.optimalityTolerance();
    double feasibility = options.feasibilityTolerance() * translation.leastRowScale() / 10;
    Map<String, Object> settings = new LinkedHashMap<>(SILENT);
    settings.put("tol", optimality);
    settings.put("compl_inf_tol", optimality);
    settings.put("constr_viol_tol", feasibility);
    // Where round-off keeps Ipopt from its aim, it may settle for less, but never for infeasible.
    settings.put("acceptable_tol", 100 * optimality);
    settings.put("acceptable_compl_inf_tol", 100 * optimality);
    settings.put("acceptable_constr_viol_tol", feasibility);
    // The translation scales, and adds the margins.
    settings.put("nlp_scaling_method", "none");
    settings.put("bound_relax_factor", 0.0);
    return settings;
  }

  static Map<String, Object> quasiNewton() {
    return Map.of("hessian_approximation", "limited-memory", "limited_memory_max_history", 20);
  }

  static Map<String, Object> warm() {
    Map<String, Object> settings = new LinkedHashMap<>();
    settings.put("warm_start_init_point", "yes");
    settings.put("mu_init", 1e-7);
    for (String push :
        List.of(
            "bound_push",
            "bound_frac",
            "slack_bound_push",
            "slack_bound_frac",
            "mult_bound_push")) {
      settings.put("warm_start_" + push, 1e-9);
    }
    return settings;
  }

  static void apply(Map<String, Object> settings, NativeProblem problem) {
    settings.forEach(
        (name, value) -> {
          if (!set(problem, name, value)) {
            throw new IllegalStateException("Ipopt refused the option " + name + " = " + value);
          }
        });
  }

  private static boolean set(NativeProblem problem, String name, Object value) {
    if (value instanceof Integer whole) {
      return problem.set(name, whole.intValue());
    }
    if (value instanceof Double real) {
      return problem.set(name, real.doubleValue());
    }
    return problem.set(name, value.toString());
  }
}
