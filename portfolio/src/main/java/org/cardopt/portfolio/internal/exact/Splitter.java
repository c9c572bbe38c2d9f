package org.cardopt.portfolio.internal.exact;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the diagonal that makes a node's bound highest, which is a semidefinite programme, by
 * Newton steps on {@code bound(d) + t·log det R(d)}. The bound's derivative by dⱼ is {@code
 * xⱼ²(1/zⱼ − 1)}. So legs that are held, or far from it, give up their share, and the doubtful ones
 * get it.
 */
final class Splitter {
  /** No split is tried on more assets: its memory and its longest step would be too great. */
  static final int LARGEST = 1_200;

  /** Below this share of the held variances, a split is not worth having. */
  private static final double LEAST_SHARE = 1e-4;

  /** The barrier's weight t, times the number of assets, as a share of the bound's shortfall. */
  private static final double BARRIER = 1;

  /** A leg at a distance e from changing its z weighs as if z were DOUBT·t/e, up to MOST_DOUBT. */
  private static final double DOUBT = 2;

  private static final double MOST_DOUBT = 0.1;

  // How far a step goes towards the edge of the cone.
  private static final double FIRST_REACH = 0.9;
  private static final double REACH = 0.8;

  private final Legs legs;
  private final Columns covariance;
  private final Relaxation relaxation;
  private final Remainder remainder;
  private final Effort effort;

  // One leg for each asset that is not ruled out; those that share come last.
  private final int[] order;
  private int first;
  private int size;

  // By position among those that share.
  private final double[] diagonal;
  private final double[] trial;
  private final double[] step;
  private final double[] coupling;
  private final double[] scratch;
  private final int[] stepping;
  private double[][] newton = new double[0][0];

  Splitter(Legs legs, Columns covariance, Relaxation relaxation, Effort effort) {
    this.legs = legs;
    this.covariance = covariance;
    this.relaxation = relaxation;
    this.effort = effort;
    remainder = new Remainder(legs, covariance, effort);
    order = new int[legs.size];
    stepping = new int[legs.size];
    diagonal = new double[legs.size];
    trial = new double[legs.size];
    step = new double[legs.size];
    coupling = new double[legs.size];
    scratch = new double[legs.size];
  }

  /** Picks the assets that share at the relaxation's last point; returns whether it can split. */
  boolean plan() {
    Choices choices = relaxation.point.choices;
    int count = 0;
    for (int pass = 0; pass < 2; pass++) {
      first = count;
      for (int j = 0; j < legs.size; j++) {
        boolean standsForAsset = !choices.isOut(j) && !(legs.twin[j] < j && hasTwin(j));
        if (standsForAsset && (shares(j) || (hasTwin(j) && shares(legs.twin[j]))) == (pass == 1)) {
          order[count++] = j;
        }
      }
    }
    size = count - first;
    return size > 0 && count <= LARGEST;
  }

  long beginWork() {
    return Remainder.factorWork(first + size)
        + 2 * Remainder.factorWork(size)
        + covariance.formingWork(order, first + size);
  }

  long stepWork() {
    return 4 * Remainder.factorWork(size);
  }

  /** Sets up the steps for the last plan, from the relaxation's split. Returns whether it could. */
  boolean begin(double meanSquare) {
    for (int k = 0; k < size; k++) {
      diagonal[k] = relaxation.point.split.diagonal[order[first + k]];
    }
    return remainder.load(
        order, first, first + size, meanSquare, relaxation.point.scale(), diagonal);
  }

  /**
   * Returns a first split, in proportion to each asset's own risk, or null if there is next to
   * none.
   */
  @Nullable Split firstSplit() {
    double held = 0;
    double own = 0;
    for (int k = 0; k < size; k++) {
      int j = order[first + k];
      double weight =
          square(relaxation.point.x[j] + (hasTwin(j) ? relaxation.point.x[legs.twin[j]] : 0));
      step[k] = Math.min(legs.variance[j], 1 / remainder.inverse[k][k]);
      own += weight * step[k];
      held += weight * legs.variance[j];
    }
    return own > LEAST_SHARE * held ? advance(FIRST_REACH) : null;
  }

  /** Takes a Newton step at the relaxation's last point. Returns null if no step can be taken. */
  @Nullable Split improve(double shortfall) {
    double t = BARRIER * shortfall / size;
    newton = Dense.atLeast(newton, size);
    int count = 0;
    for (int k = 0; k < size; k++) {
      count += differentiate(k, count, t) ? 1 : 0;
    }
    for (int a = 0; a < count; a++) {
      double[] inverse = remainder.inverse[stepping[a]];
      double[] row = newton[a];
      double own = trial[a];
      double half = coupling[a] / 2;
      for (int b = a; b < count; b++) {
        double entry = inverse[stepping[b]];
        row[b] = entry * (t * entry + half * coupling[b]);
      }
      row[a] = row[a] * (1 + 1e-9) + own;
    }
    effort.spend(Remainder.factorWork(count) + 4L * count * count);
    if (count == 0 || !Dense.eliminate(newton, count, count, trial)) {
      return null;
    }
    Dense.solve(newton, count, scratch);
    Arrays.fill(step, 0, size, 0);
    for (int a = 0; a < count; a++) {
      step[stepping[a]] = Math.max(scratch[a], -diagonal[stepping[a]]);
    }
    return advance(REACH);
  }

  /**
   * Writes one asset's derivatives at position {@code at}, and returns whether its share can move.
   */
  private boolean differentiate(int k, int at, double t) {
    int leg = order[first + k];
    Choices choices = relaxation.point.choices;
    scratch[at] = -t * remainder.inverse[k][k];
    trial[at] = 0;
    coupling[at] = 0;
    stepping[at] = k;
    if (choices.isFree(leg)) {
      addLeg(leg, at, t, 1);
    }
    if (legs.twin[leg] != Legs.NO_TWIN && choices.isFree(legs.twin[leg])) {
      addLeg(legs.twin[leg], at, t, -1);
    }
    return diagonal[k] > 0 || scratch[at] > 0;
  }

  private void addLeg(int leg, int at, double t, double orientation) {
    double x = relaxation.point.x[leg];
    double bend = relaxation.count.bend(leg);
    if (x > 0 && x < bend) {
      scratch[at] += x * (bend - x);
      coupling[at] += orientation * (bend - 2 * x);
      if (bend > legs.least[leg] && bend < legs.most[leg]) {
        trial[at] += x * bend / (2 * relaxation.point.split.diagonal[leg]);
      }
    }
    // A leg near a change of its z counts too, since the nodes below will change it.
    boolean isWhole = x > 0 && x >= bend;
    double margin = Math.abs(relaxation.dual.heldCost[leg]) + DOUBT * t / MOST_DOUBT;
    double rate = square(isWhole ? x : relaxation.dual.bestSize(leg));
    scratch[at] += DOUBT * t * rate / margin;
    if (x == 0 || isWhole) {
      trial[at] += DOUBT * t * square(rate / margin);
    }
  }

  /** Moves along the step for as far as stays well inside the cone. */
  private @Nullable Split advance(double fraction) {
    double length = Math.min(1, fraction / remainder.strain(step, trial));
    for (int attempt = 0;
        attempt < 6 && !effort.isExhausted();
        length *= attempt++ == 0 ? 0.88 : 0.6) {
      for (int k = 0; k < size; k++) {
        trial[k] = Math.max(0, diagonal[k] + length * step[k]);
      }
      if (remainder.accept(trial)) {
        System.arraycopy(trial, 0, diagonal, 0, size);
        return split();
      }
    }
    return null;
  }

  private Split split() {
    double[] byLeg = new double[legs.size];
    double[] spare = new double[legs.size];
    for (int k = 0; k < size; k++) {
      int j = order[first + k];
      byLeg[j] = diagonal[k];
      if (legs.twin[j] != Legs.NO_TWIN) {
        byLeg[legs.twin[j]] = diagonal[k];
      }
      spare[j] =
          hasTwin(j) || relaxation.point.choices.isOut(j) ? 0 : 0.999 / remainder.inverse[k][k];
    }
    return new Split(byLeg, spare, remainder.planeWeight, remainder.allowance);
  }

  private boolean shares(int leg) {
    Point point = relaxation.point;
    return point.choices.isFree(leg)
        && (point.x[leg] > 0
            || point.split.diagonal[leg] > 0
            || relaxation.dual.reducedCost[leg] < 0);
  }

  private boolean hasTwin(int leg) {
    return legs.twin[leg] != Legs.NO_TWIN && !relaxation.point.choices.isOut(legs.twin[leg]);
  }

  private static double square(double value) {
    return value * value;
  }
}
