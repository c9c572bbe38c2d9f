package org.cardopt.formulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cardopt.internal.numeric.Vectors;
import org.cardopt.model.Expression;
import org.cardopt.model.Model;
import org.cardopt.model.NormTerm;

/**
 * The paper's cone form. Each norm c·sqrt(xᵀQx) of the objective becomes c·v, with
 *
 * <pre>  w = Fx,   ‖w‖ ≤ v,   FᵀF = Q.</pre>
 *
 * F has as many rows as Q has rank, so Q may be singular. New variables and rows follow the old.
 */
public final class ConeFormulation {
  @SuppressWarnings("ArrayRecordComponent")
  private record Cone(List<Expression> images, int[] w, int v) {}

  private final List<Cone> cones = new ArrayList<>();
  private final Model model;

  /** Reformulates the model. */
  public ConeFormulation(Model original) {
    Model.Builder builder = original.toBuilder();
    List<Expression> objective = new ArrayList<>(List.of(original.objective().withoutNorms()));
    for (NormTerm term : original.objective().normTerms()) {
      List<Expression> images =
          Arrays.stream(term.factor())
              .map(row -> Expression.linear(term.variables(), row))
              .toList();
      if (!images.isEmpty()) {
        Cone cone = addCone(builder, images);
        cones.add(cone);
        objective.add(Expression.variable(cone.v()).times(term.weight()));
      }
    }
    model = builder.minimize(Expression.sum(objective)).build();
  }

  private static Cone addCone(Model.Builder builder, List<Expression> images) {
    int[] w =
        builder.addVariables(images.size(), Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    int v = builder.addVariable(0, Double.POSITIVE_INFINITY);
    for (int k = 0; k < w.length; k++) {
      builder.add(images.get(k).minus(Expression.variable(w[k])).equalTo(0));
    }
    builder.add(Expression.euclideanNorm(w).minus(Expression.variable(v)).atMost(0));
    return new Cone(images, w, v);
  }

  /** Returns the model in cone form. */
  public Model model() {
    return model;
  }

  /** Returns x followed by the w and v that go with it. */
  public double[] extend(double[] x) {
    double[] point = Arrays.copyOf(x, model.variableCount());
    for (Cone cone : cones) {
      for (int k = 0; k < cone.w().length; k++) {
        point[cone.w()[k]] = cone.images().get(k).value(x);
      }
      point[cone.v()] = Vectors.norm(Vectors.pick(point, cone.w()));
    }
    return point;
  }
}
