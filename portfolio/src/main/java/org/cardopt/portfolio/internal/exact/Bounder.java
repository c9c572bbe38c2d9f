package org.cardopt.portfolio.internal.exact;

import java.util.OptionalDouble;
import org.cardopt.portfolio.internal.exact.Relaxation.Accuracy;
import org.cardopt.portfolio.internal.exact.Yardstick.Tangent;

/** Bounds the risk at a node, by the perspective relaxation or by the plain convex one. */
final class Bounder {
  private static final int MOST_TANGENTS = 40;
  private static final double LOST_TO_BAND = 0.3;

  final Relaxation relaxation;

  private final Legs legs;
  private final Moments moments;
  private final Effort effort;
  private final Split noSplit;
  private Yardstick yardstick;

  Bounder(Legs legs, Columns covariance, Moments moments, Effort effort) {
    this.legs = legs;
    this.moments = moments;
    this.effort = effort;
    relaxation = new Relaxation(legs, covariance, effort);
    noSplit = Split.of(new double[legs.size]);
    yardstick = new Yardstick.Variance(Quadratic.meanVariance(legs, 0), 0);
  }

  double perspective(Node node, Split split, Incumbent best) {
    if (legs.usesBands) {
      double c = legs.mandate.risk().coefficient().orElseThrow();
      node.band = node.band.below(best, moments, c);
      yardstick = new Yardstick.Secant(legs, node.band, best.target(), c);
    } else {
      yardstick = Yardstick.splittable(legs, moments, best);
    }
    return solve(node.choices, split, yardstick.cutoff(), Accuracy.BOUND);
  }

  /** Returns where to cut the band, if the last bound lost a fair share of its shortfall to it. */
  OptionalDouble cutOfBand() {
    if (!(yardstick instanceof Yardstick.Secant secant)) {
      return OptionalDouble.empty();
    }
    double deviation = (secant.target() + netReturn()) / secant.c();
    double error = secant.band().error(deviation);
    return error > Math.max(LOST_TO_BAND * shortfall(), 1e-10 * deviation * deviation)
        ? OptionalDouble.of(deviation)
        : OptionalDouble.empty();
  }

  /** Returns the convex bound; {@code guess} is the standard deviation expected at its minimum. */
  double convex(Choices choices, Incumbent best, double guess, Accuracy accuracy) {
    if (legs.mandate.risk().isVariance()) {
      yardstick = Yardstick.splittable(legs, moments, best);
      return solve(choices, noSplit, yardstick.cutoff(), accuracy);
    }
    double c = legs.mandate.risk().coefficient().orElseThrow();
    var search = new DeviationSearch(Math.max(guess, leastTangent()));
    double bound = Double.NEGATIVE_INFINITY;
    for (int trial = 0; trial < MOST_TANGENTS; trial++) {
      double s = search.guess();
      var tangent = new Tangent(legs, moments, best.target(), c, s, 0);
      yardstick = tangent;
      solve(
          choices,
          noSplit,
          tangent.safeCutoff(),
          trial > 0 && accuracy == Accuracy.BOUND ? Accuracy.CLOSE : accuracy);
      yardstick = new Tangent(legs, moments, best.target(), c, s, relaxation.point.variance);
      bound = Math.max(bound, riskAfter(0));
      double loss = c * deviation() - netReturn() - riskAfter(0);
      boolean closeEnough =
          accuracy == Accuracy.BOUND
              && loss <= Math.min(0.05 * (best.target() - bound), 1e-3 * c * s);
      if (bound >= best.target()
          || closeEnough
          || effort.isExhausted()
          || !search.advance(deviation(), leastTangent())) {
        break;
      }
    }
    if (accuracy == Accuracy.FULL
        && search.guess() <= 2 * leastTangent()
        && bound < best.target()) {
      // A riskless mix: a flatter tangent proves nothing more, but comes closer to it.
      yardstick = new Tangent(legs, moments, best.target(), c, search.guess() / 1e3, 0);
      solve(choices, noSplit, Double.POSITIVE_INFINITY, accuracy);
      yardstick =
          new Tangent(
              legs, moments, best.target(), c, search.guess() / 1e3, relaxation.point.variance);
    }
    return bound;
  }

  /** Returns the risk that the last bound proves once its quadratic has risen by this much. */
  double riskAfter(double rise) {
    return yardstick.risk(relaxation.dual.value + rise);
  }

  /** Returns by how much the last bound's quadratic has to rise to close the node. */
  double shortfall() {
    return yardstick.cutoff() - relaxation.dual.value;
  }

  double deviation() {
    return Math.sqrt(relaxation.point.variance);
  }

  double netReturn() {
    return relaxation.point.mean - legs.mandate.costRate() * relaxation.point.turnover;
  }

  private double solve(Choices choices, Split split, double cutoff, Accuracy accuracy) {
    relaxation.solve(choices, split, yardstick.quadratic(), cutoff, accuracy);
    relaxation.dual.priceGroups();
    return riskAfter(0);
  }

  /** A smaller deviation would be lost in the round-off of the variance. */
  private double leastTangent() {
    return 1e-7 * relaxation.point.dot(legs.deviation) + 1e-12 * Math.sqrt(legs.typicalVariance);
  }
}
