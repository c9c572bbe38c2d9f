package org.cardopt.backend.ojalgo.qp;

/** A solution of a subproblem, or a guess at one. It shares the arrays that it is given. */
public final class QpPoint {
  public final double[] step;

  /** The rows' multipliers: positive at an upper limit. */
  public final double[] multipliers;

  /** The activity of each variable, and then of each row. */
  public final Activity[] activities;

  public QpPoint(double[] step, double[] multipliers, Activity[] activities) {
    this.step = step;
    this.multipliers = multipliers;
    this.activities = activities;
  }
}
