package org.cardopt.portfolio.internal.exact;

import java.util.Comparator;
import java.util.Deque;
import java.util.PriorityQueue;
import org.cardopt.backend.Termination;
import org.jspecify.annotations.Nullable;

/**
 * What the threads share: the incumbent and the open nodes. A thread takes the node of least bound,
 * searches below it depth first for a while, and hands back what is still open. Once the open nodes
 * fill their memory it keeps them instead, but for one whenever another thread is idle.
 */
final class Tree {
  private final Legs legs;
  private final double gap;
  private final PriorityQueue<Node> open =
      new PriorityQueue<>(Comparator.comparingDouble(node -> node.bound));
  private final PriorityQueue<Double> inHand = new PriorityQueue<>();
  private long freeBytes;
  private double closedBound;
  private volatile Incumbent best;
  private volatile boolean wanted;
  private volatile @Nullable Termination stop;

  Tree(Legs legs, Incumbent best, double gap, double closedBound, long bytes) {
    this.legs = legs;
    this.best = best;
    this.gap = gap;
    this.closedBound = closedBound;
    freeBytes = bytes;
  }

  Incumbent best() {
    return best;
  }

  /** Takes feasible weights, if they are better than the incumbent. */
  void offer(double[] weights) {
    Incumbent offered = Incumbent.of(legs.mandate, weights, gap);
    synchronized (this) {
      if (offered.value() < best.value()) {
        best = offered;
      }
    }
  }

  synchronized void add(Node node) {
    open.add(node);
    freeBytes -= node.bytes(legs.size);
  }

  /** Returns the open node of least bound, waiting while others may make one; null at the end. */
  synchronized @Nullable Node take() throws InterruptedException {
    while (open.isEmpty() && !inHand.isEmpty() && stop == null) {
      wanted = true;
      wait();
    }
    Node node = stop == null ? open.poll() : null;
    if (node != null) {
      freeBytes += node.bytes(legs.size);
      inHand.add(node.bound);
    }
    return node;
  }

  /**
   * Takes back as many of a thread's nodes as it should.
   *
   * @param taken the bound under which the thread holds them
   * @return the bound under which it holds the rest
   */
  synchronized double handBack(double taken, Deque<Node> nodes, double leastClosed) {
    closedBound = Math.min(closedBound, leastClosed);
    inHand.remove(taken);
    while (!nodes.isEmpty() && (freeBytes > 0 || stop != null || (wanted && open.isEmpty()))) {
      add(nodes.removeLast());
    }
    double least = Double.POSITIVE_INFINITY;
    for (Node node : nodes) {
      least = Math.min(least, node.bound);
    }
    if (!nodes.isEmpty()) {
      inHand.add(least);
    }
    wanted = false;
    notifyAll();
    return least;
  }

  /** Returns whether a thread waits for a node. */
  boolean isWanted() {
    return wanted;
  }

  synchronized boolean isFinished() {
    return open.isEmpty() && inHand.isEmpty();
  }

  synchronized void stop(Termination reason) {
    if (stop == null) {
      stop = reason;
    }
    notifyAll();
  }

  @Nullable Termination stopReason() {
    return stop;
  }

  /** Returns the least bound of all nodes, closed or open. */
  synchronized double bound() {
    double bound = closedBound;
    if (!open.isEmpty()) {
      bound = Math.min(bound, open.element().bound);
    }
    return inHand.isEmpty() ? bound : Math.min(bound, inHand.element());
  }
}
