package org.cardopt.internal.numeric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.cardopt.model.Constraint;
import org.cardopt.model.Expression;
import org.cardopt.model.Model;

/**
 * The shortest step d from x that satisfies the bounds and the linearised constraints, Gd ≥ h.
 *
 * <p>With u ≥ 0 minimising ‖Gᵀu‖² + (hᵀu − 1)², the step is Gᵀu/(1 − hᵀu). If that minimum is zero
 * there is no step, and u is Farkas's proof of it.
 */
public final class Projection {
  /** The relative error of evaluating a row, by which dependent rows may disagree. */
  private static final double ROUND_OFF = 1e-14;

  private static final double NO_STEP = 1e-12;
  private static final int NEWTON_STEPS = 8;

  /** The half-space normalᵀd ≥ need: a unit normal, which is factor times the row's gradient. */
  @SuppressWarnings("ArrayRecordComponent")
  private record HalfSpace(double[] normal, double need, int row, double factor) {}

  private final List<HalfSpace> halfSpaces = new ArrayList<>();
  private final double[] x;
  private final double leeway;
  private final int rowCount;
  private final double distance;
  private final double[] weights;

  /** Linearises the model at x, which is within the bounds. */
  public Projection(Model model, double[] x) {
    this(model, x, ROUND_OFF);
  }

  private Projection(Model model, double[] x, double leeway) {
    this.x = x;
    this.leeway = leeway;
    rowCount = model.constraints().size();
    for (int i = 0; i < rowCount; i++) {
      Constraint row = model.constraints().get(i);
      Expression expression = row.expression();
      add(expression.gradient(x), expression.value(x), row.lower(), row.upper(), i);
    }
    distance = halfSpaces.stream().mapToDouble(HalfSpace::need).max().orElse(0);
    if (distance > 0) {
      addBounds(model);
    }
    weights = distance > 0 ? fit() : new double[halfSpaces.size()];
  }

  /**
   * Returns a point near x that violates the model less, by Newton steps, and x itself at worst;
   * nothing if a violation is left and the model is shown to have no feasible point.
   */
  public static Optional<double[]> restore(Model model, double[] x) {
    // The second run takes back the leeway where the rows allow it, so that a lone weight is 1.
    double[] best = newtonSteps(model, newtonSteps(model, x, ROUND_OFF), 0);
    return Infeasibility.isNearMiss(model, best) ? Optional.empty() : Optional.of(best);
  }

  private static double[] newtonSteps(Model model, double[] x, double leeway) {
    double[] lower = model.lowerBounds();
    double[] upper = model.upperBounds();
    double[] best = Vectors.clamp(x, lower, upper);
    double violation = model.violation(best);
    for (int step = 0; step < NEWTON_STEPS && violation > 0; step++) {
      double[] next =
          Vectors.clamp(new Projection(model, best, leeway).point().orElse(best), lower, upper);
      double left = model.violation(next);
      if (!(left < violation)) {
        break;
      }
      best = next;
      violation = left;
    }
    return best;
  }

  /** Returns x + d, if there is a step. */
  public Optional<double[]> point() {
    double[] direction = new double[x.length];
    double remainder = 1;
    for (int k = 0; k < weights.length; k++) {
      if (weights[k] > 0) {
        Vectors.add(direction, weights[k], halfSpaces.get(k).normal());
        remainder -= weights[k] * halfSpaces.get(k).need() / distance;
      }
    }
    if (!(remainder > NO_STEP)) {
      return Optional.empty();
    }
    double[] moved = x.clone();
    Vectors.add(moved, distance / remainder, direction);
    return Optional.of(moved);
  }

  /** Returns u as multipliers of the model's constraints. */
  public double[] multipliers() {
    double[] multipliers = new double[rowCount];
    for (int k = 0; k < weights.length; k++) {
      HalfSpace side = halfSpaces.get(k);
      if (side.row() >= 0) {
        multipliers[side.row()] -= weights[k] * side.factor();
      }
    }
    return multipliers;
  }

  private void addBounds(Model model) {
    double[] lower = model.lowerBounds();
    double[] upper = model.upperBounds();
    for (int j = 0; j < x.length; j++) {
      double[] unit = new double[x.length];
      unit[j] = 1;
      add(unit, x[j], lower[j], upper[j], -1);
    }
  }

  private void add(double[] gradient, double value, double lower, double upper, int row) {
    double length = Vectors.norm(gradient);
    if (!(length > 0) || !Double.isFinite(length + value)) {
      return;
    }
    double noise = row < 0 ? 0 : leeway * Vectors.largest(x);
    if (Double.isFinite(lower)) {
      double need = (lower - value) / length - noise;
      halfSpaces.add(new HalfSpace(Vectors.times(1 / length, gradient), need, row, 1 / length));
    }
    if (Double.isFinite(upper)) {
      double need = (value - upper) / length - noise;
      halfSpaces.add(new HalfSpace(Vectors.times(-1 / length, gradient), need, row, -1 / length));
    }
  }

  /** Measures h in units of the largest violation, so that a tiny step keeps all its digits. */
  private double[] fit() {
    List<double[]> columns = new ArrayList<>();
    for (HalfSpace side : halfSpaces) {
      double[] column = Arrays.copyOf(side.normal(), x.length + 1);
      column[x.length] = side.need() / distance;
      columns.add(column);
    }
    double[] target = new double[x.length + 1];
    target[x.length] = 1;
    return NonNegativeLeastSquares.solve(columns, target);
  }
}
