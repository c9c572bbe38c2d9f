package org.cardopt.examples;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.cardopt.portfolio.Portfolio;
import org.cardopt.portfolio.PortfolioProblem;
import org.cardopt.portfolio.PortfolioSolver;
import org.cardopt.portfolio.RiskMeasure;
import org.cardopt.portfolio.analysis.AnnualFigures;
import org.cardopt.portfolio.io.DataReader;
import org.cardopt.portfolio.market.Estimator;
import org.cardopt.portfolio.market.Market;
import org.cardopt.portfolio.market.ReturnSeries;

/**
 * With fewer periods than assets, compares the volatility that each estimator promises with the one
 * that followed. The argument is the folder of the sample data.
 */
public final class Estimators {
  private Estimators() {}

  public static void main(String[] args) {
    Path data = Path.of(args.length > 0 ? args[0] : "examples/data");
    ReturnSeries returns = DataReader.defaults().prices(data.resolve("prices.csv"));
    ReturnSeries known = returns.window(0, 40);
    Market future = Estimator.sample().estimate(returns.window(40, returns.periods()));
    double days = returns.periodsPerYear().orElseThrow();

    for (Estimator estimator :
        List.of(Estimator.sample(), Estimator.ledoitWolf(), Estimator.ewma(20))) {
      PortfolioProblem problem =
          PortfolioProblem.on(estimator.estimate(known))
              .minimizing(RiskMeasure.variance())
              .withMaxAssets(15);
      Portfolio promised = PortfolioSolver.defaults().solve(problem).portfolio().orElseThrow();
      Portfolio realised = problem.withMarket(future).evaluate(promised.weightVector());
      System.out.printf(
          Locale.ROOT,
          "%s: volatility per year promised %.4f, realised %.4f%n",
          estimator,
          AnnualFigures.of(promised, problem.risk(), days).volatility(),
          AnnualFigures.of(realised, problem.risk(), days).volatility());
    }
  }
}
