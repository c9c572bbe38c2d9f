package org.cardopt.portfolio.internal.exact;

import java.util.OptionalDouble;

/** Turns a lower bound on a quadratic into one on the risk. */
interface Yardstick {
  Quadratic quadratic();

  /** Returns the value of the quadratic from which the risk is at least the target. */
  double cutoff();

  double risk(double bound);

  /** Returns a yardstick that stays true whatever diagonal is split off its quadratic. */
  static Yardstick splittable(Legs legs, Moments moments, Incumbent best) {
    OptionalDouble c = legs.mandate.risk().coefficient();
    return c.isPresent()
        ? new Cone(legs, moments, best, c.getAsDouble())
        : new Variance(Quadratic.meanVariance(legs, 0), best.target());
  }

  /** Returns the multiple of μμᵀ that a splittable quadratic takes from the covariance. */
  static double meanSquare(Legs legs) {
    OptionalDouble c = legs.mandate.risk().coefficient();
    return c.isEmpty() || legs.usesBands ? 0 : Math.pow(c.getAsDouble(), -2);
  }

  /** The variance is its own quadratic. */
  record Variance(Quadratic quadratic, double cutoff) implements Yardstick {
    @Override
    public double risk(double bound) {
      return Math.max(0, bound);
    }
  }

  /**
   * With deviation σ, return m and target T, {@code cσ − m < T} implies {@code σ² − (T + m)²/c² <
   * 0}. That is a quadratic with the matrix Q − μμᵀ/c², so the square root costs no branching.
   * Trading costs are left out.
   */
  record Cone(Legs legs, Moments moments, Incumbent best, double c) implements Yardstick {
    @Override
    public Quadratic quadratic() {
      double target = best.target();
      return new Quadratic(
          Math.pow(c, -2), -2 * target / (c * c), legs.mean, 0, -target * target / (c * c));
    }

    @Override
    public double cutoff() {
      return 0;
    }

    /** A risk of T + e has {@code e·(2cσ − e) ≥ c²·bound}, which is solved for e. */
    @Override
    public double risk(double bound) {
      double target = best.target();
      double product = c * c * Math.abs(bound);
      if (bound >= 0) {
        double mostSpread = best.value() + moments.mostReturn();
        boolean exact = legs.mandate.costRate() == 0 && mostSpread > 0;
        return exact ? Math.min(best.value(), target + product / (2 * mostSpread)) : target;
      }
      double leastSpread = c * moments.leastDeviation();
      double shortfall = Math.sqrt(leastSpread * leastSpread + product) - leastSpread;
      double leastSum = target + moments.leastReturn();
      if (leastSum > Math.sqrt(product)) {
        shortfall = Math.min(shortfall, leastSum - Math.sqrt(leastSum * leastSum - product));
      }
      return target - shortfall;
    }
  }

  /**
   * For σ in a band [a, b], {@code σ² ≤ (a + b)σ − ab}. So with the return m net of costs, {@code
   * σ² − (a + b)·m/c + ab} is at most {@code (a + b)/c} times the risk. Its matrix is Q itself, at
   * the price of branching on σ.
   */
  record Secant(Legs legs, Band band, double target, double c) implements Yardstick {
    @Override
    public Quadratic quadratic() {
      double trade = slope() * legs.mandate.costRate();
      return new Quadratic(
          0, -slope(), legs.mean, trade, band.low() * band.high() - slope() * target);
    }

    @Override
    public double cutoff() {
      return 0;
    }

    @Override
    public double risk(double bound) {
      return target + bound / slope();
    }

    private double slope() {
      return (band.low() + band.high()) / c;
    }
  }

  /**
   * For any y and any S ≥ σ(y), {@code σ(x) ≥ yᵀQx/S}. The dual bound on {@code σ² − (2s/c)·m} at
   * y, with no diagonal split off, bounds that same linear function.
   *
   * @param variance σ²(y)
   */
  record Tangent(Legs legs, Moments moments, double target, double c, double s, double variance)
      implements Yardstick {
    @Override
    public Quadratic quadratic() {
      return Quadratic.meanVariance(legs, 2 * s / c);
    }

    @Override
    public double cutoff() {
      return (target - offset()) / rate();
    }

    /** Returns a cutoff that holds whatever y is, so that it can end a solve. */
    double safeCutoff() {
      double farthest = Math.max(s, moments.mostDeviation() - s);
      return farthest * farthest - s * s + 2 * s / c * target;
    }

    @Override
    public double risk(double bound) {
      double risk = offset() + rate() * bound;
      return bound >= safeCutoff() ? Math.max(risk, target) : risk;
    }

    private double rate() {
      return c / (2 * Math.max(s, Math.sqrt(variance)));
    }

    private double offset() {
      return rate() * variance - (1 - 2 * s / c * rate()) * moments.mostReturn();
    }
  }
}
