package org.cardopt.backend.ojalgo.qp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Symmetric Gaussian elimination of chosen nodes of a sparse matrix, one or two at a time. What is
 * left is the Schur complement on the other nodes.
 */
final class SparseElimination {
  /** The off-diagonal entries of one node. One neighbour may come several times until tidied. */
  static final class Edges {
    int[] nodes = new int[4];
    double[] values = new double[4];
    int count;

    private void append(int node, double value) {
      if (count == nodes.length) {
        nodes = Arrays.copyOf(nodes, 2 * count);
        values = Arrays.copyOf(values, 2 * count);
      }
      nodes[count] = node;
      values[count++] = value;
    }
  }

  /** The inverse [p q; q r] of a pivot block, and its columns. A single node has q = r = 0. */
  private static final class Pivot {
    int first;
    int second;
    double p;
    double q;
    double r;
    int[] neighbours = {};
    double[] toFirst = {};
    double[] toSecond = {};
  }

  private static final Edges NONE = new Edges();

  final double[] diagonal;
  private final Edges[] edges;
  private final boolean[] gone;
  private final int[] position;
  private final List<Pivot> pivots = new ArrayList<>();
  private int negativePivots;

  /** Starts from a diagonal matrix. Nodes with an infinite entry take no part. */
  SparseElimination(double[] diagonal) {
    this.diagonal = diagonal;
    edges = new Edges[diagonal.length];
    gone = new boolean[diagonal.length];
    position = new int[diagonal.length];
    Arrays.fill(position, -1);
    for (int k = 0; k < diagonal.length; k++) {
      gone[k] = Double.isInfinite(diagonal[k]);
      edges[k] = gone[k] ? NONE : new Edges();
    }
  }

  boolean isLeft(int node) {
    return !gone[node];
  }

  int negativePivots() {
    return negativePivots;
  }

  /** Adds to the entries (a, b) and (b, a). */
  void connect(int a, int b, double value) {
    if (value != 0 && !gone[a] && !gone[b]) {
      edges[a].append(b, value);
      edges[b].append(a, value);
    }
  }

  /** Returns an upper bound on the number of neighbours, at no cost. */
  int roughDegree(int node) {
    return edges[node].count;
  }

  /** Returns the node's entries, with each neighbour that is left just once. */
  Edges neighbours(int node) {
    Edges list = edges[node];
    int kept = 0;
    for (int k = 0; k < list.count; k++) {
      int other = list.nodes[k];
      if (position[other] >= 0) {
        list.values[position[other]] += list.values[k];
      } else if (!gone[other]) {
        position[other] = kept;
        list.nodes[kept] = other;
        list.values[kept++] = list.values[k];
      }
    }
    list.count = kept;
    for (int k = 0; k < kept; k++) {
      position[list.nodes[k]] = -1;
    }
    return list;
  }

  void eliminate(int node) {
    Pivot pivot = new Pivot();
    pivot.first = node;
    pivot.second = node;
    pivot.p = 1 / diagonal[node];
    negativePivots += diagonal[node] < 0 ? 1 : 0;
    gone[node] = true;
    apply(pivot, neighbours(node), NONE);
  }

  /**
   * Eliminates two nodes joined by the given entry, which is stable though both diagonals vanish.
   */
  void eliminate(int first, int second, double entry) {
    double determinant = diagonal[first] * diagonal[second] - entry * entry;
    Pivot pivot = new Pivot();
    pivot.first = first;
    pivot.second = second;
    pivot.p = diagonal[second] / determinant;
    pivot.q = -entry / determinant;
    pivot.r = diagonal[first] / determinant;
    negativePivots += determinant < 0 ? 1 : diagonal[first] < 0 ? 2 : 0;
    gone[first] = true;
    gone[second] = true;
    apply(pivot, neighbours(first), neighbours(second));
  }

  private void apply(Pivot pivot, Edges first, Edges second) {
    gatherColumns(pivot, first, second);
    int[] nodes = pivot.neighbours;
    for (int a = 0; a < nodes.length; a++) {
      double u = pivot.p * pivot.toFirst[a] + pivot.q * pivot.toSecond[a];
      double v = pivot.q * pivot.toFirst[a] + pivot.r * pivot.toSecond[a];
      diagonal[nodes[a]] -= u * pivot.toFirst[a] + v * pivot.toSecond[a];
      for (int b = 0; b < a; b++) {
        connect(nodes[a], nodes[b], -(u * pivot.toFirst[b] + v * pivot.toSecond[b]));
      }
    }
    pivots.add(pivot);
  }

  private static void gatherColumns(Pivot pivot, Edges first, Edges second) {
    int count = first.count;
    int[] nodes = Arrays.copyOf(first.nodes, count + second.count);
    pivot.toFirst = new double[nodes.length];
    pivot.toSecond = new double[nodes.length];
    System.arraycopy(first.values, 0, pivot.toFirst, 0, count);
    for (int k = 0; k < second.count; k++) {
      int at = 0;
      while (at < count && nodes[at] != second.nodes[k]) {
        at++;
      }
      count = Math.max(count, at + 1);
      nodes[at] = second.nodes[k];
      pivot.toSecond[at] = second.values[k];
    }
    pivot.neighbours = count == nodes.length ? nodes : Arrays.copyOf(nodes, count);
  }

  /** Turns a right-hand side into that of the nodes that are left. */
  void forward(double[] vector) {
    for (Pivot pivot : pivots) {
      double u = pivot.p * vector[pivot.first] + pivot.q * vector[pivot.second];
      double v = pivot.q * vector[pivot.first] + pivot.r * vector[pivot.second];
      for (int k = 0; k < pivot.neighbours.length; k++) {
        vector[pivot.neighbours[k]] -= u * pivot.toFirst[k] + v * pivot.toSecond[k];
      }
    }
  }

  /** Completes the solution, once the nodes that are left hold theirs. */
  void backward(double[] vector) {
    for (int index = pivots.size() - 1; index >= 0; index--) {
      Pivot pivot = pivots.get(index);
      double u = vector[pivot.first];
      double v = vector[pivot.second];
      for (int k = 0; k < pivot.neighbours.length; k++) {
        u -= pivot.toFirst[k] * vector[pivot.neighbours[k]];
        v -= pivot.toSecond[k] * vector[pivot.neighbours[k]];
      }
      vector[pivot.second] = pivot.q * u + pivot.r * v;
      vector[pivot.first] = pivot.p * u + pivot.q * v;
    }
  }
}
