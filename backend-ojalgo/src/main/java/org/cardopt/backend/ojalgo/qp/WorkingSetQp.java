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
 * A subproblem cut down to a working set of variables, in the form of ojAlgo's active-set solver.
 * The other variables keep their guessed values, and a row guessed to be broken is charged its
 * price. ojAlgo's tolerances are loose, so its answer is a guess in turn, which the caller checks.
 */
final class WorkingSetQp {
  /** ojAlgo inverts H, so it needs more curvature than the subproblem may have. */
  private static final double CURVATURE = 1e-7;

  private static final double ON_LIMIT = 1e-9;

  /** One limit of a variable or row, as {@code sign·value ≤ sign·limit} or as an equation. */
  private record Side(int index, double sign, Activity activity) {}

  private final ElasticQp qp;
  private final QpPoint guess;
  private final int[] working;
  private final double[] base;
  private final double[] charges;
  private final List<Side> equations = new ArrayList<>();
  private final List<Side> inequalities = new ArrayList<>();

  WorkingSetQp(ElasticQp qp, QpPoint guess, int[] working) {
    this.qp = qp;
    this.guess = guess;
    this.working = working;
    base = guess.step.clone();
    double[] chosen = new double[qp.variables];
    for (int j : working) {
      base[j] = 0;
      chosen[j] = 1;
      addSides(j);
    }
    charges = new double[qp.rows.length];
    for (int i = 0; i < charges.length; i++) {
      int k = qp.variables + i;
      if (guess.activities[k].isOutside()) {
        charges[i] = guess.activities[k] == Activity.ABOVE ? qp.prices[i] : -qp.prices[i];
      } else if (qp.rows[i].largest(chosen) > ON_LIMIT) {
        addSides(k);
      }
    }
  }

  private void addSides(int k) {
    if (qp.lower[k] == qp.upper[k]) {
      equations.add(new Side(k, 1, Activity.AT_UPPER));
      return;
    }
    if (Double.isFinite(qp.lower[k])) {
      inequalities.add(new Side(k, -1, Activity.AT_LOWER));
    }
    if (Double.isFinite(qp.upper[k])) {
      inequalities.add(new Side(k, 1, Activity.AT_UPPER));
    }
  }

  /** Returns how many limits ojAlgo would see. */
  int limitCount() {
    return equations.size() + inequalities.size();
  }

  /** Returns ojAlgo's solution, unless it finds none. */
  Optional<QpPoint> solve() {
    double[][] hessian = qp.hessian.select(working);
    double[] gradient = Vectors.select(qp.reducedGradient(base, charges), working);
    for (int a = 0; a < working.length; a++) {
      hessian[a][a] += CURVATURE;
      gradient[a] = -gradient[a];
    }
    ConvexSolver.Builder builder =
        ConvexSolver.newBuilder(working.length)
            .objective(RawStore.wrap(hessian), R064Store.FACTORY.column(gradient));
    if (!equations.isEmpty()) {
      builder.equalities(matrix(equations), rightHandSide(equations));
    }
    if (!inequalities.isEmpty()) {
      builder.inequalities(matrix(inequalities), rightHandSide(inequalities));
    }
    Optimisation.Options options = new Optimisation.Options();
    options.sparse = false;
    options.iterations_abort = 20 + 3 * (working.length + limitCount());
    Optimisation.Result start =
        Optimisation.Result.of(Optimisation.State.APPROXIMATE, Vectors.select(guess.step, working));
    Optimisation.Result result = builder.build(options).solve(start);
    return result.getState().isFeasible() ? Optional.of(read(result)) : Optional.empty();
  }

  private RawStore matrix(List<Side> sides) {
    return RawStore.wrap(sides.stream().map(this::coefficients).toArray(double[][]::new));
  }

  private double[] coefficients(Side side) {
    double[] full = new double[qp.variables];
    if (side.index < qp.variables) {
      full[side.index] = side.sign;
    } else {
      qp.rows[side.index - qp.variables].addTo(full, side.sign);
    }
    return Vectors.select(full, working);
  }

  private R064Store rightHandSide(List<Side> sides) {
    return R064Store.FACTORY.column(
        sides.stream().mapToDouble(side -> slack(side, base)).toArray());
  }

  private double slack(Side side, double[] step) {
    int k = side.index;
    double value = k < qp.variables ? step[k] : qp.rows[k - qp.variables].dot(step);
    return side.sign > 0 ? qp.upper[k] - value : value - qp.lower[k];
  }

  /** A side is active if it has a multiplier: ojAlgo keeps those sides independent. */
  private QpPoint read(Optimisation.Result result) {
    double[] step = base.clone();
    IntStream.range(0, working.length).forEach(a -> step[working[a]] = result.doubleValue(a));
    List<Side> sides = new ArrayList<>(equations);
    sides.addAll(inequalities);
    double[] duals =
        result
            .getDualSolution()
            .map(supplier -> supplier.get().toRawCopy1D())
            .orElseGet(() -> new double[sides.size()]);
    Activity[] activities = guess.activities.clone();
    sides.forEach(side -> activities[side.index] = Activity.BETWEEN);
    double[] multipliers = new double[charges.length];
    Arrays.setAll(
        multipliers,
        i -> activities[qp.variables + i].isAtLimit() ? guess.multipliers[i] : charges[i]);
    for (int s = 0; s < sides.size(); s++) {
      Side side = sides.get(s);
      if (s < equations.size() || duals[s] > 0) {
        activities[side.index] = side.activity;
        if (side.index >= qp.variables) {
          multipliers[side.index - qp.variables] = side.sign * duals[s];
        }
      }
    }
    return new QpPoint(qp.withinBounds(step), multipliers, activities);
  }
}
