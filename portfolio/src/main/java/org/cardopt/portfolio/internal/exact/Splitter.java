package org.cardopt.portfolio.internal.exact;

import org.jspecify.annotations.Nullable;

/**
 * Moves towards the diagonal that makes a node's bound highest, which is a semidefinite programme.
 * Every split that it returns has passed a Cholesky factorisation, however good the step was.
 */
final class Splitter {
  /** No split is tried on more assets: its memory would be too great. */
  static final int LARGEST = 2_000;

  /** Nor if more of them share: a step, which is not cut short, would take too long. */
  private static final int MOST_SHARING = 1_000;

  /** Below this share of the held variances, a split is not worth having. */
  private static final double LEAST_SHARE = 1e-4;

  // How far a step goes towards the edge of the cone.
  private static final double FIRST_REACH = 0.9;
  private static final double REACH = 0.8;

  private static final double[] RETREATS = {1, 0.88, 0.55, 0.3, 0.15, 0.05};

  private final Legs legs;
  private final Columns covariance;
  private final Point point;
  private final Shares shares;
  private final SplitStep newton;
  private final Remainder remainder;
  private final Effort effort;
  private final double[] step;
  private final double[] trial;

  Splitter(Legs legs, Columns covariance, Relaxation relaxation, Effort effort) {
    this.legs = legs;
    this.covariance = covariance;
    this.effort = effort;
    point = relaxation.point;
    shares = new Shares(legs, relaxation);
    newton = new SplitStep(legs, relaxation, effort);
    remainder = new Remainder(legs, covariance, effort);
    step = new double[legs.size];
    trial = new double[legs.size];
  }

  /** Picks the assets that share at the relaxation's last point; returns whether it can split. */
  boolean plan() {
    shares.sort();
    return shares.size > 0 && shares.size <= MOST_SHARING && shares.count() <= LARGEST;
  }

  long beginWork() {
    return Remainder.factorWork(shares.count())
        + 2 * Remainder.factorWork(shares.size)
        + covariance.formingWork(shares.order, shares.count());
  }

  long stepWork() {
    return 4 * Remainder.factorWork(shares.size);
  }

  /** Sets up the steps for the last plan, from the relaxation's split. Returns whether it could. */
  boolean begin() {
    shares.inherit();
    return remainder.load(shares, point.scale());
  }

  /** Returns a split in proportion to each asset's own risk, or null if there is next to none. */
  @Nullable Split firstSplit() {
    double held = 0;
    double own = 0;
    for (int k = 0; k < shares.size; k++) {
      int j = shares.leg(k);
      double size = point.x[j] + (shares.hasTwin(j) ? point.x[legs.twin[j]] : 0);
      step[k] = Math.min(legs.variance[j], 1 / remainder.inverse[k][k]);
      own += size * size * step[k];
      held += size * size * legs.variance[j];
    }
    return own > LEAST_SHARE * held ? advance(FIRST_REACH) : null;
  }

  /** Takes a Newton step at the relaxation's last point. Returns null if no step can be taken. */
  @Nullable Split improve(double shortfall) {
    return newton.find(shares, remainder.inverse, shortfall, step) ? advance(REACH) : null;
  }

  private @Nullable Split advance(double reach) {
    double length = Math.min(1, reach / remainder.strain(step, trial));
    for (int attempt = 0; attempt < RETREATS.length && !effort.isExhausted(); attempt++) {
      for (int k = 0; k < shares.size; k++) {
        double d = shares.diagonal[k] + RETREATS[attempt] * length * step[k];
        trial[k] = shares.diagonal[k] < 0 ? d : Math.max(0, d);
      }
      if (remainder.accept(trial)) {
        System.arraycopy(trial, 0, shares.diagonal, 0, shares.size);
        return split();
      }
    }
    return null;
  }

  private Split split() {
    double[] diagonal = new double[legs.size];
    double[] spare = new double[legs.size];
    for (int k = 0; k < shares.first; k++) {
      diagonal[shares.order[k]] = shares.settled[k];
    }
    for (int k = 0; k < shares.size; k++) {
      int j = shares.leg(k);
      diagonal[j] = shares.diagonal[k];
      if (legs.twin[j] != Legs.NO_TWIN) {
        diagonal[legs.twin[j]] = shares.diagonal[k];
      }
      spare[j] = shares.hasTwin(j) ? 0 : 0.999 / remainder.inverse[k][k];
    }
    return new Split(diagonal, spare, remainder.planeWeight, remainder.allowance);
  }
}
