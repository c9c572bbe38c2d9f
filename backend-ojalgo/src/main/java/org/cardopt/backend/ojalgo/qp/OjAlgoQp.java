package org.cardopt.backend.ojalgo.qp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.matrix.store.RawStore;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.convex.ConvexSolver;

/**
 * A small convex subproblem in the form of ojAlgo's active-set solver, with rows that cannot be
 * broken. ojAlgo's tolerances are loose, so its answer counts as a prediction, which the caller
 * checks.
 */
final class OjAlgoQp {
  /** ojAlgo inverts H, so it needs more curvature than the subproblem may have. */
  private static final double CURVATURE = 1e-7;

  /**
   * ojAlgo takes multipliers below 1e-6 for zero. Enlarging the objective keeps them above that.
   */
  private static final double MAGNIFICATION = 1e4;

  /** One limit of a variable or row, as {@code sign·value ≤ sign·limit} or as an equation. */
  private record Side(int index, double sign, Activity activity) {}

  private final ElasticQp qp;
  private final List<Side> equations = new ArrayList<>();
  private final List<Side> inequalities = new ArrayList<>();

  OjAlgoQp(ElasticQp qp) {
    this.qp = qp;
    for (int k = 0; k < qp.size(); k++) {
      if (qp.lower[k] == qp.upper[k]) {
        equations.add(new Side(k, 1, Activity.AT_UPPER));
        continue;
      }
      if (Double.isFinite(qp.lower[k])) {
        inequalities.add(new Side(k, -1, Activity.AT_LOWER));
      }
      if (Double.isFinite(qp.upper[k])) {
        inequalities.add(new Side(k, 1, Activity.AT_UPPER));
      }
    }
  }

  /**
   * Returns ojAlgo's solution, unless it finds none. A feasible start spares it a linear programme.
   */
  Optional<QpPoint> solve(double[] start) {
    Optimisation.Options options = new Optimisation.Options();
    options.sparse = false;
    options.iterations_abort = 20 + 3 * qp.size();
    Optimisation.Result first = Optimisation.Result.of(Optimisation.State.APPROXIMATE, start);
    ConvexSolver.Builder builder = builder();
    return OjAlgoCall.solve(() -> builder.build(options).solve(first))
        .filter(result -> result.getState().isFeasible())
        .map(this::read);
  }

  /** ojAlgo minimises ½dᵀQd − cᵀd. */
  private ConvexSolver.Builder builder() {
    double[][] hessian = qp.hessian.select(IntStream.range(0, qp.variables).toArray());
    for (int j = 0; j < hessian.length; j++) {
      hessian[j][j] += CURVATURE;
      hessian[j] = magnified(hessian[j], MAGNIFICATION);
    }
    ConvexSolver.Builder builder =
        ConvexSolver.newBuilder(qp.variables)
            .objective(
                RawStore.wrap(hessian),
                R064Store.FACTORY.column(magnified(qp.gradient, -MAGNIFICATION)));
    if (!equations.isEmpty()) {
      builder.equalities(matrix(equations), limits(equations));
    }
    if (!inequalities.isEmpty()) {
      builder.inequalities(matrix(inequalities), limits(inequalities));
    }
    return builder;
  }

  private static double[] magnified(double[] vector, double factor) {
    return Arrays.stream(vector).map(value -> factor * value).toArray();
  }

  private RawStore matrix(List<Side> sides) {
    return RawStore.wrap(sides.stream().map(this::coefficients).toArray(double[][]::new));
  }

  private double[] coefficients(Side side) {
    double[] coefficients = new double[qp.variables];
    if (side.index < qp.variables) {
      coefficients[side.index] = side.sign;
    } else {
      qp.rows[side.index - qp.variables].addTo(coefficients, side.sign);
    }
    return coefficients;
  }

  private R064Store limits(List<Side> sides) {
    return R064Store.FACTORY.column(
        sides.stream().mapToDouble(s -> s.sign * qp.limit(s.index, s.activity)).toArray());
  }

  /** A side is active if it has a multiplier: ojAlgo keeps those sides independent. */
  private QpPoint read(Optimisation.Result result) {
    List<Side> sides = new ArrayList<>(equations);
    sides.addAll(inequalities);
    double[] duals =
        result
            .getDualSolution()
            .map(supplier -> supplier.get().toRawCopy1D())
            .orElseGet(() -> new double[sides.size()]);
    Activity[] activities = new Activity[qp.size()];
    Arrays.fill(activities, Activity.BETWEEN);
    double[] multipliers = new double[qp.rows.length];
    for (int s = 0; s < sides.size(); s++) {
      Side side = sides.get(s);
      if (s < equations.size() || duals[s] > 0) {
        activities[side.index] = side.activity;
        if (side.index >= qp.variables) {
          multipliers[side.index - qp.variables] = side.sign * duals[s] / MAGNIFICATION;
        }
      }
    }
    return new QpPoint(qp.withinBounds(result.toRawCopy1D()), multipliers, activities);
  }
}
