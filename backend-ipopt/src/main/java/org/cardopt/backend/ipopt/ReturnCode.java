package org.cardopt.backend.ipopt;

import java.util.Arrays;
import java.util.Locale;
import org.cardopt.backend.Termination;

/** Ipopt's ApplicationReturnStatus, and what each says of a model that may not be convex. */
enum ReturnCode {
  SOLVE_SUCCEEDED(0, Termination.LOCALLY_OPTIMAL),
  SOLVED_TO_ACCEPTABLE_LEVEL(1, Termination.LOCALLY_OPTIMAL),
  INFEASIBLE_PROBLEM_DETECTED(2, Termination.LOCALLY_INFEASIBLE),
  SEARCH_DIRECTION_BECOMES_TOO_SMALL(3),
  DIVERGING_ITERATES(4, Termination.UNBOUNDED),
  USER_REQUESTED_STOP(5, Termination.INTERRUPTED),
  FEASIBLE_POINT_FOUND(6),
  MAXIMUM_ITERATIONS_EXCEEDED(-1, Termination.ITERATION_LIMIT),
  RESTORATION_FAILED(-2),
  ERROR_IN_STEP_COMPUTATION(-3),
  MAXIMUM_CPU_TIME_EXCEEDED(-4, Termination.TIME_LIMIT),
  MAXIMUM_WALL_TIME_EXCEEDED(-5, Termination.TIME_LIMIT),
  NOT_ENOUGH_DEGREES_OF_FREEDOM(-10),
  INVALID_PROBLEM_DEFINITION(-11),
  INVALID_OPTION(-12),
  INVALID_NUMBER_DETECTED(-13),
  UNRECOVERABLE_EXCEPTION(-100),
  NON_IPOPT_EXCEPTION_THROWN(-101),
  INSUFFICIENT_MEMORY(-102),
  INTERNAL_ERROR(-199);

  private final int code;
  private final Termination termination;

  ReturnCode(int code) {
    this(code, Termination.NUMERICAL_FAILURE);
  }

  ReturnCode(int code, Termination termination) {
    this.code = code;
    this.termination = termination;
  }

  static ReturnCode of(int code) {
    return Arrays.stream(values()).filter(v -> v.code == code).findFirst().orElse(INTERNAL_ERROR);
  }

  Termination termination() {
    return termination;
  }

  String message() {
    return "Ipopt: " + name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
