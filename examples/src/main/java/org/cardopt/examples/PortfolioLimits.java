package org.cardopt.examples;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.cardopt.portfolio.Group;
import org.cardopt.portfolio.Portfolio;
import org.cardopt.portfolio.PortfolioProblem;
import org.cardopt.portfolio.PortfolioResult;
import org.cardopt.portfolio.PortfolioSolver;
import org.cardopt.portfolio.io.DataReader;
import org.cardopt.portfolio.market.Estimator;
import org.cardopt.portfolio.market.Market;
import org.cardopt.portfolio.market.ReturnSeries;

/**
 * Limits by asset and group name, the ones that bind, and a conflict. The argument is the folder of
 * the sample data.
 */
public final class PortfolioLimits {
  private PortfolioLimits() {}

  public static void main(String[] args) {
    Path data = Path.of(args.length > 0 ? args[0] : "examples/data");
    ReturnSeries returns = DataReader.defaults().prices(data.resolve("prices.csv"));
    Market market = Estimator.sample().estimate(returns);
    Map<String, List<String>> sectors = DataReader.defaults().groups(data.resolve("groups.csv"));
    List<String> health =
        market.names().stream()
            .filter(asset -> sectors.getOrDefault(asset, List.of()).contains("Health"))
            .toList();

    PortfolioProblem problem =
        PortfolioProblem.on(market)
            .withMaxAssets(12)
            .withBuyIn(0.03)
            .withMaxWeight(0.25)
            .withMaxWeights(Map.of("HLZV", 0.1))
            .withRequiredAssets(List.of("HLKR"))
            .withMinReturn(0.0006)
            .withMaxShort(0.1)
            .withMaxGrossExposure(1.2)
            .withGroup(
                Group.of("Health", health).withMinWeight(0.1).withMaxWeight(0.2).withMaxAssets(2))
            // Any linear row: here, no more of DKQW than of VKFX.
            .withLinearLimit(
                "DKQW less VKFX", Map.of("DKQW", 1.0, "VKFX", -1.0), Double.NEGATIVE_INFINITY, 0);
    Portfolio best = PortfolioSolver.defaults().solve(problem).portfolio().orElseThrow();
    System.out.printf(Locale.ROOT, "expected return per day: %.4f%n", best.expectedReturn());
    best.bindingLimits().forEach(limit -> System.out.println("binds: " + limit));

    // Impossible limits are a result, not an exception.
    PortfolioResult impossible = PortfolioSolver.defaults().solve(problem.withMaxAssets(3));
    System.out.println(impossible.status() + ": " + impossible.conflicts());
  }
}
