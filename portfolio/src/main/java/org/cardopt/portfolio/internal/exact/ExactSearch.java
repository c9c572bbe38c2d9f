package org.cardopt.portfolio.internal.exact;

import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cardopt.backend.SolveClock;
import org.cardopt.backend.SolveOptions;
import org.cardopt.backend.Termination;
import org.cardopt.portfolio.internal.Outcome;
import org.cardopt.portfolio.internal.exact.Relaxation.Accuracy;
import org.cardopt.portfolio.internal.limits.Mandate;
import org.cardopt.portfolio.internal.search.PinnedSearch;
import org.jspecify.annotations.Nullable;

/** Proves a portfolio optimal, or finds a better one, or says how much better one could be. */
public final class ExactSearch {
  /** A finished search within this gap is a proof, even if a smaller gap was asked for. */
  private static final double ROUND_OFF_GAP = 10 * Incumbent.LEAST_GAP;

  private static final double WORTH_SHOWING = 0.25;

  private final Mandate mandate;
  private final double @Nullable [] incumbent;
  private final SolveOptions options;
  private final SolveClock clock;
  private final Effort effort;
  private Legs legs;
  private Columns covariance;
  private double rootBound = Double.NEGATIVE_INFINITY;
  private double screenedBound = Double.POSITIVE_INFINITY;

  private ExactSearch(
      Mandate mandate,
      double @Nullable [] incumbent,
      SolveOptions options,
      SolveClock clock,
      long work) {
    this.mandate = mandate;
    this.incumbent = incumbent;
    this.options = options;
    this.clock = clock;
    effort = new Effort(work, () -> clock.stopReason().isPresent());
    legs = Legs.of(mandate, Coordinates.suiting(mandate, incumbent));
    covariance = new CovarianceCache(legs);
  }

  /**
   * Returns whether the search takes the problem: any without a nonlinear constraint or more than a
   * thousand assets that must be held.
   */
  public static boolean covers(Mandate mandate) {
    long required = IntStream.range(0, mandate.size()).filter(i -> mandate.required()[i]).count();
    return mandate.nonlinear().isEmpty() && required <= 1_000;
  }

  /**
   * Searches until the gap of the options is proved or one of their limits is met.
   *
   * @param incumbent feasible weights, or null if none are known
   */
  public static Outcome solve(
      Mandate mandate, double @Nullable [] incumbent, SolveOptions options, SolveClock clock) {
    if (!covers(mandate)) {
      throw new IllegalArgumentException("the perspective search does not take these limits");
    }
    return new ExactSearch(mandate, incumbent, options, clock, Long.MAX_VALUE).run(treeBytes());
  }

  /**
   * Returns what a search on one thread proves with the given work, the same every time; or
   * nothing, if that is too little to show. The weights are the incumbent's, or better.
   *
   * @param work in units of roughly a third of a nanosecond
   * @param remaining the gap, the time left and the cancellation
   */
  public static Optional<Outcome> quickBound(
      Mandate mandate, double[] incumbent, long work, SolveOptions remaining) {
    if (!covers(mandate) || mandate.size() > Splitter.LARGEST) {
      return Optional.empty();
    }
    SolveOptions quiet = remaining.withThreads(1).withListener(progress -> {});
    Outcome outcome =
        new ExactSearch(mandate, incumbent, quiet, SolveClock.start(quiet), work).run(treeBytes());
    double value = mandate.objective(Objects.requireNonNull(outcome.weights()));
    return mandate.gap(value, outcome.bound()) <= WORTH_SHOWING
        ? Optional.of(outcome)
        : Optional.empty();
  }

  /** As {@link #solve}, with a given memory for the open nodes. */
  static Outcome solve(
      Mandate mandate, double @Nullable [] incumbent, SolveOptions options, long treeBytes) {
    return new ExactSearch(mandate, incumbent, options, SolveClock.start(options), Long.MAX_VALUE)
        .run(treeBytes);
  }

  private static long treeBytes() {
    return Math.min(1L << 27, Runtime.getRuntime().maxMemory() / 8);
  }

  private Outcome run(long treeBytes) {
    Incumbent best =
        incumbent == null
            ? Incumbent.none(Moments.of(legs), mandate)
            : Incumbent.of(mandate, incumbent, options.gap());
    double[] start = incumbent == null ? new double[mandate.size()] : incumbent;
    if (incumbent != null) {
      screen(best, legs.sizes(incumbent));
    }
    var tree = new Tree(legs, best, options.gap(), screenedBound, treeBytes);
    WarmStart warm = WarmStart.at(legs, legs.sizes(start));
    double deviation =
        Math.sqrt(
            incumbent == null ? legs.typicalVariance : mandate.market().varianceOf(incumbent));
    Moments moments = moments(best, warm);
    Band band = new Band(moments.leastDeviation(), moments.mostDeviation());
    tree.add(new Node(new Choices(legs), band, rootBound, warm, deviation));
    PinnedSearch pinned =
        mandate.limitsTrades() ? new PinnedSearch(mandate, options.gap(), clock) : null;
    long nodes =
        new Crew(
                tree,
                options.withThreads(threads()),
                clock,
                each -> new NodeSolver(legs, covariance, moments, tree, pinned, each))
            .run(effort);
    return outcome(tree, nodes);
  }

  /**
   * Returns as many of the threads asked for as half the heap holds, with their matrices at most.
   */
  private int threads() {
    long order = Math.min(legs.size, Point.LARGEST_SUPPORT);
    long bytes = 64 * order * order + 8 * order * legs.size + 1_000_000;
    return (int)
        Math.max(1, Math.min(options.threads(), Runtime.getRuntime().maxMemory() / 2 / bytes));
  }

  private void screen(Incumbent best, double[] sizes) {
    if (Screening.isPromising(legs, covariance, sizes, effort)) {
      Screening screening = Screening.of(legs, covariance, best, sizes, effort);
      rootBound = screening.bound();
      screenedBound = screening.boundOfOthers();
      legs = legs.select(screening.survivors());
      covariance = new CovarianceCache(legs);
    }
  }

  /** Finds the least deviation too, unless the returns are too small for it to matter. */
  private Moments moments(Incumbent best, WarmStart start) {
    Moments moments = Moments.of(legs);
    var choices = new Choices(legs);
    boolean returnsMatter =
        moments.mostReturn() - moments.leastReturn() > 0.02 * best.target()
            || mandate.costRate() > 0;
    if (mandate.risk().isVariance()
        || !returnsMatter
        || legs.size > Splitter.LARGEST
        || !choices.propagate()) {
      return moments;
    }
    var relaxation = new Relaxation(legs, covariance, effort);
    relaxation.startFrom(start);
    double ceiling = moments.mostDeviation() * moments.mostDeviation();
    double least =
        relaxation.solve(
            choices,
            Split.of(new double[legs.size]),
            Quadratic.meanVariance(legs, 0),
            ceiling,
            Accuracy.BOUND);
    return moments.withLeastVariance(Math.min(least, ceiling));
  }

  private Outcome outcome(Tree tree, long nodes) {
    Incumbent best = tree.best();
    if (!best.exists() && tree.bound() >= best.target()) {
      return Outcome.infeasible(nodes);
    }
    double bound = Math.min(tree.bound(), best.value());
    double gap = tree.isFinished() ? Math.max(options.gap(), ROUND_OFF_GAP) : options.gap();
    Termination termination;
    if (best.exists() && (bound >= best.target() || mandate.gap(best.value(), bound) <= gap)) {
      termination = Termination.OPTIMAL;
    } else {
      termination =
          tree.isFinished()
              ? Termination.NUMERICAL_FAILURE
              : Objects.requireNonNull(tree.stopReason());
    }
    return new Outcome(best.weights(), bound, termination, nodes);
  }
}
