package org.cardopt.model;

/**
 * What a model may need of an engine beyond continuous variables, their bounds and a linear
 * objective. A backend takes only the features that it declares. More may be added.
 */
public enum Feature {
  /** Linear rows. */
  LINEAR_CONSTRAINTS("linear constraints"),
  /** Variables that are 0 or 1. */
  BINARY_VARIABLES("binary variables"),
  /** Convex quadratic terms in the objective. */
  QUADRATIC_OBJECTIVE("a convex quadratic objective"),
  /** Quadratic rows whose feasible set is convex. */
  QUADRATIC_CONSTRAINTS("convex quadratic constraints"),
  /** Quadratic terms that are not convex, such as x·y, in the objective or in a row. */
  BILINEAR_TERMS("bilinear or other non-convex quadratic terms"),
  /** Norms in the objective. */
  NORM_OBJECTIVE("a norm in the objective"),
  /** Norms in a row. */
  SECOND_ORDER_CONES("second-order cones"),
  /** Functions given by callbacks, with or without second derivatives. */
  SMOOTH_CALLBACKS("smooth callbacks");

  private final String description;

  Feature(String description) {
    this.description = description;
  }

  /** Returns the feature in plain words. */
  public String description() {
    return description;
  }
}
