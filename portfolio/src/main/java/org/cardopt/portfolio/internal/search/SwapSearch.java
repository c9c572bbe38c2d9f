package org.cardopt.portfolio.internal.search;

import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cardopt.backend.SolveClock;
import org.cardopt.backend.SolveOptions;
import org.cardopt.backend.Termination;
import org.cardopt.portfolio.internal.Outcome;
import org.cardopt.portfolio.internal.limits.Mandate;
import org.jspecify.annotations.Nullable;

/**
 * The fast search. It solves the convex relaxation as far as that is cheap, which settles a problem
 * whose counts do not bind. Otherwise it rounds the relaxation and walks from there and from many
 * kicks.
 */
public final class SwapSearch {
  /** Up to this size the tree search is about as quick as the walks, and removes all doubt. */
  private static final int SMALL_MARKET = 16;

  private static final int LARGE_MARKET = 1000;
  private static final int MOST_POOLS = 8;
  private static final long SMALL_MARKET_NODES = 20_000;
  private static final long WORK_TO_DECIDE = 1_000_000_000;

  /** The walks are skipped only on a proof this tight, whatever gap the user would accept. */
  private static final double TIGHT_GAP = 1e-8;

  private final SearchSpace space;
  private final SolveOptions options;
  private final SolveClock clock;
  private final SplittableRandom random;
  private final boolean usesPools;
  private long work;

  /** Prepares a search for a mandate without nonlinear limits. */
  public SwapSearch(Mandate mandate, SolveOptions options, SolveClock clock) {
    this(mandate, options, clock, mandate.size() > LARGE_MARKET);
  }

  private SwapSearch(Mandate mandate, SolveOptions options, SolveClock clock, boolean usesPools) {
    this.usesPools = usesPools;
    space = new SearchSpace(mandate);
    this.options = options;
    this.clock = clock;
    random = new SplittableRandom(options.seed());
  }

  /** Returns the best weights found, also starting from the hint, which need not be feasible. */
  public Outcome solve(double @Nullable [] hint) {
    Outcome walked = walk(hint);
    if (walked.termination() != Termination.LOCALLY_OPTIMAL
        && walked.termination() != Termination.LOCALLY_INFEASIBLE) {
      return walked;
    }
    if (space.problem.assets <= SMALL_MARKET) {
      Outcome tree =
          new TreeSearch(space, clock).optimise(walked.weights(), TIGHT_GAP, SMALL_MARKET_NODES);
      boolean spent =
          tree.termination() == Termination.NODE_LIMIT
              || tree.termination() == Termination.NUMERICAL_FAILURE;
      return spent ? heuristic(tree.weights(), tree.bound()) : tree;
    }
    if (walked.weights() != null) {
      return walked;
    }
    Outcome decided = new TreeSearch(space, clock).decide(WORK_TO_DECIDE);
    double[] feasible = decided.weights();
    if (feasible != null) {
      return heuristic(better(feasible, walk(feasible).weights()), walked.bound());
    }
    return decided.termination() == Termination.INFEASIBLE
        ? decided
        : heuristic(null, Double.NEGATIVE_INFINITY);
  }

  /** Returns the plain branch and bound's result from the incumbent, within the options' limits. */
  public Outcome prove(double @Nullable [] incumbent) {
    return new TreeSearch(space, clock)
        .optimise(incumbent, options.gap(), options.nodeLimit().orElse(Long.MAX_VALUE));
  }

  /** Returns what the plain branch and bound adds to a result in about so many operations. */
  public Outcome tighten(Outcome found, long workLimit) {
    TreeSearch tree = new TreeSearch(space, clock);
    return tree.optimise(found.weights(), options.gap(), () -> tree.work() > workLimit)
        .withBoundAtLeast(found.bound());
  }

  /** Returns whether a tree search of about so many operations proves that nothing is feasible. */
  public boolean refutes(long workLimit) {
    return new TreeSearch(space, clock).decide(workLimit).termination() == Termination.INFEASIBLE;
  }

  /**
   * Returns a count of the arithmetic that the walks have done, which does not depend on the clock.
   */
  public long work() {
    return work;
  }

  /**
   * Returns the best weights for the assets and trades that the given ones choose, or null if none
   * is feasible.
   */
  public double @Nullable [] reweigh(double[] weights) {
    Candidate choice = Starts.rounded(space, weights, random);
    return space.bestWeights(choice.selection, weights);
  }

  /** The relaxation and the walks alone, with no tree search. */
  Outcome walk(double @Nullable [] hint) {
    byte[] masks = space.stances.allAllowed();
    if (!space.rules.propagate(masks)) {
      return Outcome.infeasible(0);
    }
    ConvexRelaxation relaxation = new ConvexRelaxation(space);
    long enough = 3L * space.rules.max[0] + 20;
    boolean converged =
        relaxation.solve(
            masks,
            () ->
                clock.stopReason().isPresent()
                    || (relaxation.support.isFeasible()
                        && relaxation.support.size() - space.problem.rows > enough));
    if (relaxation.bound == Double.POSITIVE_INFINITY) {
      return Outcome.infeasible(0);
    }
    double bound = converged ? relaxation.bound : Double.NEGATIVE_INFINITY;
    double[] relaxed = new double[space.problem.assets];
    relaxation.support.writeWeights(relaxed);
    List<Candidate> seeds =
        Stream.of(hint, relaxed)
            .filter(Objects::nonNull)
            .map(weights -> Starts.rounded(space, weights, random))
            .filter(seed -> seed.selection.excess() == 0)
            .toList();
    if (seeds.isEmpty()) {
      return heuristic(null, bound);
    }
    Candidate last = seeds.get(seeds.size() - 1);
    double[] rounded = space.bestWeights(last.selection, last.weights);
    if (rounded != null
        && converged
        && space.mandate.gap(space.mandate.objective(rounded), bound) <= TIGHT_GAP) {
      return new Outcome(rounded, bound, Termination.OPTIMAL, 0);
    }
    if (usesPools && space.rules.max[0] < space.problem.assets / 10) {
      return heuristic(better(walkInPools(seeds, relaxed), rounded), bound);
    }
    MultiStart starts = new MultiStart(space, options, clock);
    Candidate best = starts.search(seeds, random);
    work += starts.work;
    return heuristic(better(space.bestWeights(best.selection, best.weights), rounded), bound);
  }

  /**
   * Walks among a pool of assets, and draws a new pool around the result for as long as that gains.
   */
  private double @Nullable [] walkInPools(List<Candidate> seeds, double[] relaxed) {
    Pool pool = new Pool(space);
    pool.keep(relaxed);
    Candidate centre = seeds.get(0);
    double[] best = null;
    for (int round = 0; round < MOST_POOLS && clock.stopReason().isEmpty(); round++) {
      int[] assets = pool.around(centre);
      SwapSearch inner =
          new SwapSearch(
              space.mandate.select(assets), options.withSeed(random.nextLong()), clock, false);
      double[] found = inner.walk(Mandate.pick(centre.weights, assets)).weights();
      work += inner.work;
      if (found == null) {
        break;
      }
      double[] weights = new double[space.problem.assets];
      IntStream.range(0, assets.length).forEach(k -> weights[assets[k]] = found[k]);
      if (best != null
          && space.mandate.gap(space.mandate.objective(best), space.mandate.objective(weights))
              <= TIGHT_GAP) {
        break;
      }
      best = weights;
      centre = Starts.rounded(space, weights, random);
    }
    return best;
  }

  private double @Nullable [] better(double @Nullable [] first, double @Nullable [] second) {
    if (first == null || second == null) {
      return first == null ? second : first;
    }
    return space.mandate.objective(second) < space.mandate.objective(first) ? second : first;
  }

  private Outcome heuristic(double @Nullable [] weights, double bound) {
    Termination ended =
        weights == null ? Termination.LOCALLY_INFEASIBLE : Termination.LOCALLY_OPTIMAL;
    return new Outcome(weights, bound, clock.stopReason().orElse(ended), 0);
  }
}
