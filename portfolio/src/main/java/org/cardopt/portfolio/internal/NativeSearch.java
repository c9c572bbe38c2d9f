package org.cardopt.portfolio.internal;

import org.cardopt.backend.SolveClock;
import org.cardopt.backend.SolveOptions;
import org.cardopt.backend.Termination;
import org.cardopt.portfolio.internal.exact.ExactSearch;
import org.cardopt.portfolio.internal.limits.Mandate;
import org.cardopt.portfolio.internal.search.SwapSearch;
import org.jspecify.annotations.Nullable;

/** The methods auto and exact, which need no backend. */
public final class NativeSearch {
  private static final long NODES_FOR_A_START = 500;

  /**
   * The perspective search sees either κ or a cap on trades, and the plain one both, which settles
   * a small market sooner.
   */
  private static final long WORK_FOR_PLAIN_SEARCH = 50_000_000;

  private final Mandate mandate;
  private final SolveOptions options;
  private final SolveClock clock;
  private final SwapSearch swaps;

  /** Prepares the searches for a mandate without nonlinear limits. */
  public NativeSearch(Mandate mandate, SolveOptions options, SolveClock clock) {
    this.mandate = mandate;
    this.options = options;
    this.clock = clock;
    swaps = new SwapSearch(mandate, options, clock);
  }

  /** Returns the swap search's result, with a bound where one is cheap. */
  public Outcome auto(double @Nullable [] hint) {
    Outcome found = search(hint);
    double[] incumbent = found.weights();
    if (incumbent == null || isSettled(found)) {
      return found;
    }
    return ExactSearch.quickBound(mandate, incumbent, swaps.work(), clock.remaining())
        .map(
            bounded ->
                new Outcome(
                    bounded.weights(),
                    Math.max(found.bound(), bounded.bound()),
                    found.termination(),
                    bounded.nodes()))
        .orElse(found);
  }

  /** Returns the result of a branch and bound that starts from the swap search's. */
  public Outcome exact(double @Nullable [] hint) {
    Outcome found = search(hint);
    // The plain search's nodes are not counted, so it stays out where the user limits them.
    boolean triesPlain =
        mandate.limitsTrades() && options.nodeLimit().isEmpty() && !isSettled(found);
    return prove(triesPlain ? swaps.tighten(found, WORK_FOR_PLAIN_SEARCH) : found);
  }

  private Outcome search(double @Nullable [] hint) {
    Outcome found = swaps.solve(hint);
    return mandate.maxAssets() == 1 ? found.withBoundAtLeast(SingleAsset.bound(mandate)) : found;
  }

  Outcome prove(Outcome found) {
    if (isSettled(found)) {
      return found;
    }
    if (!ExactSearch.covers(mandate)) {
      return swaps.prove(found.weights()).withBoundAtLeast(found.bound());
    }
    double[] incumbent = found.weights() == null ? anyPortfolio() : found.weights();
    return ExactSearch.solve(mandate, incumbent, options, clock).withBoundAtLeast(found.bound());
  }

  /**
   * The tree screens and splits against its first incumbent, so a short search for one comes first.
   */
  private double @Nullable [] anyPortfolio() {
    long nodes = Math.min(NODES_FOR_A_START, options.nodeLimit().orElse(Long.MAX_VALUE));
    double[] first =
        ExactSearch.solve(mandate, null, options.withNodeLimit(nodes), clock).weights();
    double[] walked = first == null ? null : swaps.solve(first).weights();
    return walked == null ? first : walked;
  }

  private boolean isSettled(Outcome found) {
    double[] incumbent = found.weights();
    boolean proved =
        incumbent != null
            && mandate.gap(mandate.objective(incumbent), found.bound()) <= options.gap();
    return proved
        || found.termination() == Termination.INFEASIBLE
        || clock.stopReason().isPresent();
  }
}
