package org.cardopt.portfolio.internal.exact;

/**
 * A Newton step on {@code bound(d) + t·log det R(d)}. The bound's derivative by dⱼ is {@code
 * xⱼ²(1/zⱼ − 1)}. So legs that are held, or far from it, give up their share, and the doubtful ones
 * get it.
 */
final class SplitStep {
  /** The barrier's weight t, times the number of assets, as a share of the bound's shortfall. */
  private static final double BARRIER = 1;

  /** A leg at a distance e from changing its z weighs as if z were DOUBT·t/e, up to MOST_DOUBT. */
  private static final double DOUBT = 2;

  private static final double MOST_DOUBT = 0.07;

  private final Legs legs;
  private final Relaxation relaxation;
  private final Point point;
  private final Effort effort;

  // By position among the assets that share.
  private final double[] slope;
  private final double[] curvature;
  private final double[] coupling;

  private final int[] moving;
  private final double[] scratch;
  private double[][] hessian = new double[0][0];
  private double t;

  SplitStep(Legs legs, Relaxation relaxation, Effort effort) {
    this.legs = legs;
    this.relaxation = relaxation;
    this.effort = effort;
    point = relaxation.point;
    slope = new double[legs.size];
    curvature = new double[legs.size];
    coupling = new double[legs.size];
    moving = new int[legs.size];
    scratch = new double[legs.size];
  }

  /**
   * Writes the step at the relaxation's last point, and returns whether there is one.
   *
   * @param inverse R⁻¹ on the assets that share
   */
  boolean find(Shares shares, double[][] inverse, double shortfall, double[] step) {
    t = BARRIER * shortfall / shares.size;
    int count = 0;
    for (int k = 0; k < shares.size; k++) {
      differentiate(k, shares.leg(k), inverse[k][k]);
      step[k] = 0;
      if (slope[k] > 0 || shares.diagonal[k] > 0) {
        moving[count++] = k;
      }
    }
    if (count == 0 || !factorHessian(count, inverse)) {
      return false;
    }
    for (int a = 0; a < count; a++) {
      scratch[a] = slope[moving[a]];
    }
    Dense.solve(hessian, count, scratch);
    for (int a = 0; a < count; a++) {
      double d = shares.diagonal[moving[a]];
      double rise = Math.max(scratch[a], Math.min(0, -d));
      step[moving[a]] =
          point.choices.isIn(shares.leg(moving[a])) ? Math.min(rise, Math.max(0, -d)) : rise;
    }
    return true;
  }

  /** The barrier's curvature, and the bound's, which comes from the point giving way. */
  private boolean factorHessian(int count, double[][] inverse) {
    hessian = Dense.atLeast(hessian, count);
    for (int a = 0; a < count; a++) {
      double[] source = inverse[moving[a]];
      double[] row = hessian[a];
      double half = coupling[moving[a]] / 2;
      for (int b = a; b < count; b++) {
        double entry = source[moving[b]];
        row[b] = entry * (t * entry + half * coupling[moving[b]]);
      }
      row[a] = row[a] * (1 + 1e-9) + curvature[moving[a]];
    }
    effort.spend(Remainder.factorWork(count) + 4L * count * count);
    return Dense.factor(hessian, count, scratch);
  }

  private void differentiate(int k, int leg, double ownInverse) {
    slope[k] = -t * ownInverse;
    curvature[k] = 0;
    coupling[k] = 0;
    double d = point.split.diagonal[leg];
    if (point.choices.isFree(leg)) {
      addFreeLeg(k, leg, 1);
    } else if (point.choices.isIn(leg) && d < 0) {
      slope[k] +=
          (point.x[leg] - legs.least[leg]) * (point.most[leg] - point.x[leg]) - DOUBT * t / d;
    }
    if (legs.twin[leg] != Legs.NO_TWIN && point.choices.isFree(legs.twin[leg])) {
      addFreeLeg(k, legs.twin[leg], -1);
    }
  }

  private void addFreeLeg(int k, int leg, double orientation) {
    double x = point.x[leg];
    double bend = relaxation.count.bend(leg);
    boolean isFractional = x > 0 && x < bend;
    if (isFractional) {
      slope[k] += x * (bend - x);
      coupling[k] += orientation * (bend - 2 * x);
      if (bend > legs.least[leg] && bend < point.most[leg]) {
        curvature[k] += x * bend / (2 * point.split.diagonal[leg]);
      }
    }
    // A leg near a change of its z counts too, since the nodes below will change it.
    double size = Math.max(x, bend);
    double distance =
        Math.abs(
            (point.split.diagonal[leg] * size + relaxation.dual.reducedCost[leg]) * size
                + relaxation.count.price());
    double pull = size * size / (distance + DOUBT * t / MOST_DOUBT);
    slope[k] += DOUBT * t * pull;
    curvature[k] += isFractional ? 0 : DOUBT * t * pull * pull;
  }
}
