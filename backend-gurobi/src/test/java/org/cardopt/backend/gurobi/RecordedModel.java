package org.cardopt.backend.gurobi;

import com.gurobi.gurobi.GRB;
import com.gurobi.gurobi.GRBException;
import com.gurobi.gurobi.GRBLinExpr;
import com.gurobi.gurobi.GRBQuadExpr;
import com.gurobi.gurobi.GRBVar;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.cardopt.model.Constraint;
import org.cardopt.model.Expression;
import org.cardopt.model.Model;
import org.cardopt.model.QuadraticTerm;

/** The model that the calls on a GRBModel describe, read by the rules of Gurobi's manual. */
final class RecordedModel {
  private final Model.Builder builder = Model.builder();
  private final IdentityHashMap<Object, Integer> indices = new IdentityHashMap<>();
  private final List<double[]> bounds = new ArrayList<>();
  private int rows;

  int indexOf(Object variableOrConstraint) {
    return indices.get(variableOrConstraint);
  }

  void addVariable(GRBVar handle, double lower, double upper, char type) {
    if (Double.isInfinite(lower) || Double.isInfinite(upper)) {
      throw new AssertionError("Gurobi's infinity is GRB.INFINITY");
    }
    double[] range = {limit(lower), limit(upper)};
    bounds.add(range);
    indices.put(
        handle, type == GRB.BINARY ? builder.addBinary() : builder.addVariable(range[0], range[1]));
  }

  private static double limit(double value) {
    return Math.abs(value) >= 1e20 ? value * Double.POSITIVE_INFINITY : value;
  }

  void setObjective(Object expression, int sense) throws GRBException {
    builder.minimize(read(expression).times(sense));
  }

  void addConstraint(Object handle, Object left, char sense, double right) throws GRBException {
    Expression expression = read(left);
    builder.add(
        switch (sense) {
          case GRB.EQUAL -> expression.equalTo(right);
          case GRB.GREATER_EQUAL -> expression.atLeast(right);
          case GRB.LESS_EQUAL ->
              isCone(expression, right) ? cone(expression) : expression.atMost(right);
          default -> throw new AssertionError("no such sense: " + sense);
        });
    indices.put(handle, rows++);
  }

  Model model() {
    return builder
        .build()
        .withBounds(
            bounds.stream().mapToDouble(range -> range[0]).toArray(),
            bounds.stream().mapToDouble(range -> range[1]).toArray());
  }

  /** Gurobi takes wᵀw ≤ v² as convex only in exactly this form, and only if v ≥ 0. */
  private boolean isCone(Expression expression, double right) {
    List<QuadraticTerm> terms = expression.quadraticTerms();
    List<QuadraticTerm> negative = terms.stream().filter(t -> t.coefficient() < 0).toList();
    return right == 0
        && expression.constantTerm() == 0
        && expression.linearTerms().isEmpty()
        && terms.stream().allMatch(t -> t.first() == t.second() && Math.abs(t.coefficient()) == 1)
        && negative.size() == 1
        && bounds.get(negative.get(0).first())[0] >= 0;
  }

  private static Constraint cone(Expression squares) {
    List<QuadraticTerm> terms = squares.quadraticTerms();
    int[] w =
        terms.stream().filter(t -> t.coefficient() > 0).mapToInt(QuadraticTerm::first).toArray();
    int v = terms.stream().filter(t -> t.coefficient() < 0).findAny().orElseThrow().first();
    return Expression.euclideanNorm(w).minus(Expression.variable(v)).atMost(0);
  }

  private Expression read(Object expression) throws GRBException {
    List<Expression> parts = new ArrayList<>();
    if (expression instanceof GRBQuadExpr quadratic) {
      for (int k = 0; k < quadratic.size(); k++) {
        parts.add(
            Expression.product(indexOf(quadratic.getVar1(k)), indexOf(quadratic.getVar2(k)))
                .times(quadratic.getCoeff(k)));
      }
      parts.add(read(quadratic.getLinExpr()));
    } else {
      GRBLinExpr linear = (GRBLinExpr) expression;
      for (int k = 0; k < linear.size(); k++) {
        parts.add(Expression.variable(indexOf(linear.getVar(k))).times(linear.getCoeff(k)));
      }
      parts.add(Expression.constant(linear.getConstant()));
    }
    return Expression.sum(parts);
  }
}
