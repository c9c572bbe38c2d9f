package org.cardopt.formulation;

import java.util.ArrayList;
import java.util.List;
import org.cardopt.CardinalityProblem;
import org.cardopt.model.Constraint;
import org.cardopt.model.Expression;
import org.cardopt.model.Model;
import org.cardopt.model.SmoothFunction;

/**
 * The Kanzow–Schwartz regularisation:
 *
 * <pre>
 *   φ(xᵢ, yᵢ; t) ≤ 0,   φ(−xᵢ, yᵢ; t) ≤ 0,   0 ≤ y ≤ 1,   Σ y ≥ n − κ,
 *
 *   φ(a, b; t) = (a − t)(b − t)              if a + b ≥ 2t,
 *                −½[(a − t)² + (b − t)²]     otherwise.
 * </pre>
 *
 * φ ≤ 0 says min(a, b) ≤ t. The row that the sign of xᵢ makes redundant is dropped.
 */
public final class KanzowSchwartzFormulation {
  private KanzowSchwartzFormulation() {}

  /** Returns the model for t, over the problem's variables followed by y. */
  public static Model model(CardinalityProblem problem, double t) {
    return Complementarity.model(
        problem,
        pair -> {
          List<Constraint> rows = new ArrayList<>();
          if (pair.canBePositive()) {
            rows.add(Expression.smooth(new Phi(1, t), pair.x(), pair.y()).atMost(0));
          }
          if (pair.canBeNegative()) {
            rows.add(Expression.smooth(new Phi(-1, t), pair.x(), pair.y()).atMost(0));
          }
          return rows;
        });
  }

  /** φ(sign·x, y; t). Its gradient is continuous; its Hessian jumps where the pieces meet. */
  private record Phi(double sign, double t) implements SmoothFunction.WithHessian {
    @Override
    public double value(double[] xy) {
      double a = sign * xy[0] - t;
      double b = xy[1] - t;
      return a + b >= 0 ? a * b : -(a * a + b * b) / 2;
    }

    @Override
    public void gradient(double[] xy, double[] gradient) {
      double a = sign * xy[0] - t;
      double b = xy[1] - t;
      gradient[0] = sign * (a + b >= 0 ? b : -a);
      gradient[1] = a + b >= 0 ? a : -b;
    }

    @Override
    public void hessian(double[] xy, double[][] hessian) {
      if ((sign * xy[0] - t) + (xy[1] - t) >= 0) {
        hessian[1][0] = sign;
      } else {
        hessian[0][0] = -1;
        hessian[1][1] = -1;
      }
    }
  }
}
