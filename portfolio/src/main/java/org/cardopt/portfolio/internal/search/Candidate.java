package org.cardopt.portfolio.internal.search;

/** A selection with weights for it: where a walk starts, and then the best that it has seen. */
final class Candidate {
  final Selection selection;
  final double[] weights;
  double merit = Double.POSITIVE_INFINITY;
  long work;

  Candidate(SearchSpace space) {
    selection = new Selection(space.rules);
    weights = new double[space.problem.assets];
  }

  void copyFrom(Candidate other) {
    selection.copyFrom(other.selection);
    System.arraycopy(other.weights, 0, weights, 0, weights.length);
  }
}
