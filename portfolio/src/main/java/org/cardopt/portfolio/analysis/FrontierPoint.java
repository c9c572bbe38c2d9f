package org.cardopt.portfolio.analysis;

import org.cardopt.portfolio.PortfolioProblem;
import org.cardopt.portfolio.PortfolioResult;

/** One solve of a {@link Frontier}. It may have found no portfolio. Immutable. */
public final class FrontierPoint {
  private final PortfolioProblem problem;
  private final PortfolioResult result;

  FrontierPoint(PortfolioProblem problem, PortfolioResult result) {
    this.problem = problem;
    this.result = result;
  }

  /** Returns the problem, with this point's least return or number of assets. */
  public PortfolioProblem problem() {
    return problem;
  }

  /** Returns what the solver found. */
  public PortfolioResult result() {
    return result;
  }
}
