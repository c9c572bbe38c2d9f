package org.cardopt.portfolio.internal.exact;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.cardopt.backend.SolveClock;
import org.cardopt.backend.SolveOptions;
import org.cardopt.backend.Termination;

/**
 * Runs the threads of one search. The caller is the first; the others start if it is not soon done.
 */
final class Crew {
  /** The work between two visits to the shared tree: about a millisecond. */
  private static final long SHIFT = 2_000_000;

  private static final long REPORT_NANOS = 100_000_000;

  private final Tree tree;
  private final SolveOptions options;
  private final SolveClock clock;
  private final Function<Effort, NodeSolver> solvers;
  private final AtomicLong nodes = new AtomicLong();
  private final AtomicLong lastReport = new AtomicLong(System.nanoTime() - REPORT_NANOS);
  private final List<CompletableFuture<?>> helpers = new ArrayList<>();

  Crew(Tree tree, SolveOptions options, SolveClock clock, Function<Effort, NodeSolver> solvers) {
    this.tree = tree;
    this.options = options;
    this.clock = clock;
    this.solvers = solvers;
  }

  /** Searches until the tree is finished or stopped, and returns the number of nodes solved. */
  long run(Effort effort) {
    try {
      work(effort, this::startHelpers);
    } finally {
      joinHelpers();
    }
    report();
    return nodes.get();
  }

  private void startHelpers() {
    while (helpers.size() < options.threads() - 1
        && !tree.isFinished()
        && tree.stopReason() == null) {
      helpers.add(
          CompletableFuture.runAsync(
              () -> work(new Effort(Long.MAX_VALUE, this::mustStop), () -> {}), Crew::startThread));
    }
  }

  private static void startThread(Runnable task) {
    var thread = new Thread(task, "cardopt-exact");
    thread.setDaemon(true);
    thread.start();
  }

  private void joinHelpers() {
    try {
      CompletableFuture.allOf(helpers.toArray(CompletableFuture[]::new)).join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  private boolean mustStop() {
    return tree.stopReason() != null || clock.stopReason().isPresent();
  }

  private void work(Effort effort, Runnable afterShift) {
    try {
      NodeSolver solver = solvers.apply(effort);
      Deque<Node> mine = new ArrayDeque<>();
      for (Node node = tree.take(); node != null; node = tree.take()) {
        double taken = node.bound;
        mine.push(node);
        while (!mine.isEmpty()) {
          dive(solver, mine, effort);
          taken = tree.handBack(taken, mine, solver.closedBound());
          afterShift.run();
          reportIfDue();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      // Whatever ends one thread ends all. The reason counts only if nodes are left open.
      tree.stop(Termination.INTERRUPTED);
    }
  }

  private void dive(NodeSolver solver, Deque<Node> mine, Effort effort) {
    long end = effort.spent() + SHIFT;
    while (!mine.isEmpty() && effort.spent() < end && tree.stopReason() == null) {
      if (mine.element().bound >= tree.best().target()) {
        solver.close(mine.pop().bound);
      } else if (effort.isExhausted()) {
        tree.stop(clock.stopReason().orElse(Termination.INTERRUPTED));
      } else if (nodes.incrementAndGet() > options.nodeLimit().orElse(Long.MAX_VALUE)) {
        nodes.decrementAndGet();
        tree.stop(Termination.NODE_LIMIT);
      } else {
        solver.solve(mine.pop(), mine);
        if (tree.isWanted() && mine.size() > 1) {
          return;
        }
      }
    }
  }

  private void reportIfDue() {
    long last = lastReport.get();
    long now = System.nanoTime();
    if (now - last >= REPORT_NANOS && lastReport.compareAndSet(last, now)) {
      report();
    }
  }

  private synchronized void report() {
    double bound = tree.bound();
    Incumbent best = tree.best();
    clock.report(
        nodes.get(),
        best.exists() ? best.value() : Double.NaN,
        bound < best.value() || best.exists() ? Math.min(bound, best.value()) : Double.NaN);
  }
}
