package org.cardopt.portfolio.internal.exact;

/**
 * The multiplier λ of Σz ≤ κ at a point, with each z at its best.
 *
 * <p>A free leg costs {@code d·x²/z + λz}. With p = sqrt(λ/d) clamped to [least, most], the best z
 * is min(1, x/p), so the cost is linear up to p and quadratic beyond. As for the rows, λ is an
 * anchor plus a stiffness times the violation. In τ = sqrt(λ), Σz is piecewise a + b/τ; the root is
 * found by walking the pieces from the last one. Where a node needs Σz to be higher, λ is negative.
 */
final class CountPrice {
  /** A smaller p is taken for 0. */
  private static final double LEAST_BEND = 1e-12;

  private final Legs legs;
  private final Point point;
  private double anchor;
  private double stiffness = 1;
  private double price;
  private double tau;
  private double constantPart;
  private double inversePart;
  private double pieceStart;
  private double pieceEnd;

  CountPrice(Legs legs, Point point) {
    this.legs = legs;
    this.point = point;
  }

  void anchorAt(double newAnchor, double newStiffness) {
    anchor = newAnchor;
    price = newAnchor;
    stiffness = newStiffness;
    tau = Math.sqrt(Math.max(0, price));
  }

  double price() {
    return price;
  }

  /** Returns p for a free leg. */
  double bend(int leg) {
    double root = point.split.root[leg];
    if (tau >= root * point.most[leg] && price >= 0) {
      return point.most[leg];
    }
    double bend = tau <= root * legs.least[leg] ? legs.least[leg] : tau / root;
    return bend < LEAST_BEND ? 0 : bend;
  }

  /** Returns the slope of a free leg's cost below its bend. */
  double raySlope(int leg, double bend) {
    return point.split.diagonal[leg] * bend + price / bend;
  }

  /** Returns dλ/dΣz at fixed p: the weight of the rank-one term that κ adds to the Hessian. */
  double curvature() {
    if (price < 0) {
      return stiffness;
    }
    return price == 0 ? 0 : 1 / (inversePart / (2 * tau * tau * tau) + 1 / stiffness);
  }

  double residual() {
    return Math.abs(price() - anchor) / stiffness;
  }

  /** Finds λ at the present point. */
  void update() {
    int need = point.choices.need();
    price = need == 0 ? 0 : Math.min(0, anchor + stiffness * (mostHeld() - need));
    if (price < 0 || point.choices.freeCount() <= point.choices.room()) {
      tau = 0;
    } else {
      walkToRoot();
      price = tau * tau;
    }
  }

  /** Returns the greatest Σz over the free legs that their least sizes allow at the point. */
  double mostHeld() {
    double sum = 0;
    for (int k = 0; k < point.supportSize; k++) {
      int j = point.support[k];
      if (point.choices.isFree(j) && point.x[j] > 0) {
        sum += point.x[j] >= legs.least[j] ? 1 : point.x[j] / legs.least[j];
      }
    }
    return sum;
  }

  private void walkToRoot() {
    int heading = 0;
    while (true) {
      findPiece();
      if (pieceEnd < Double.POSITIVE_INFINITY && excess(pieceEnd) > 0) {
        tau = pieceEnd;
        if (heading < 0) {
          return;
        }
        heading = 1;
      } else if (pieceStart > 0 && heading <= 0 && excess(pieceStart) < 0) {
        tau = Math.nextDown(pieceStart);
        heading = -1;
      } else {
        tau = Math.max(pieceStart, rootOfPiece());
        return;
      }
    }
  }

  private double excess(double at) {
    return constantPart + inversePart / at - at * at / stiffness;
  }

  private void findPiece() {
    double whole = -point.choices.room();
    double inverse = 0;
    double start = 0;
    double end = Double.POSITIVE_INFINITY;
    for (int k = 0; k < point.supportSize; k++) {
      int j = point.support[k];
      double x = point.x[j];
      if (x <= 0 || !point.choices.isFree(j)) {
        continue;
      }
      double root = point.split.root[j];
      double first = root * (x > legs.least[j] ? x : legs.least[j]);
      double last = root * point.most[j];
      if (tau < first) {
        whole += x >= legs.least[j] ? 1 : x / legs.least[j];
        end = first < end ? first : end;
      } else if (tau < last) {
        inverse += x * root;
        start = first > start ? first : start;
        end = last < end ? last : end;
      } else {
        whole += x / point.most[j];
        start = last > start ? last : start;
      }
    }
    constantPart = whole + anchor / stiffness;
    inversePart = inverse;
    pieceStart = start;
    pieceEnd = end;
  }

  /** Solves τ³/stiffness = aτ + b by Newton's method from above, where it converges steadily. */
  private double rootOfPiece() {
    if (inversePart == 0) {
      return Math.sqrt(Math.max(0, constantPart * stiffness));
    }
    double root = constantPart < 0 ? Math.min(pieceEnd, -inversePart / constantPart) : pieceEnd;
    while (true) {
      double square = root * root / stiffness;
      double step = (root * (square - constantPart) - inversePart) / (3 * square - constantPart);
      if (!(step > 1e-15 * root)) {
        return root;
      }
      root -= step;
    }
  }
}
