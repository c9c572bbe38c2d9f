package org.cardopt.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import org.cardopt.portfolio.PortfolioProblem;
import org.cardopt.portfolio.io.AssetBounds;
import org.cardopt.portfolio.io.Instance;

/** Gathers the limits of single assets from an instance and a file. The tighter one holds. */
final class AssetLimits {
  private final Map<String, Double> minWeights = new LinkedHashMap<>();
  private final Map<String, Double> maxWeights = new LinkedHashMap<>();
  private final Map<String, Double> buyIns = new LinkedHashMap<>();

  void addUpperBounds(Instance instance) {
    instance.upperBounds().ifPresent(values -> putAll(instance, values, maxWeights));
  }

  void addBuyIns(Instance instance) {
    instance.buyIns().ifPresent(values -> putAll(instance, values, buyIns));
  }

  void add(Map<String, AssetBounds> file) {
    file.forEach(
        (asset, bounds) -> {
          bounds.minWeight().ifPresent(value -> minWeights.put(asset, value));
          bounds.maxWeight().ifPresent(value -> maxWeights.merge(asset, value, Math::min));
          bounds.buyIn().ifPresent(value -> buyIns.merge(asset, value, Math::max));
        });
  }

  boolean allowsShorts() {
    return minWeights.values().stream().anyMatch(weight -> weight < 0);
  }

  PortfolioProblem applyTo(PortfolioProblem problem) {
    return problem.withMinWeights(minWeights).withMaxWeights(maxWeights).withBuyIns(buyIns);
  }

  private static void putAll(Instance instance, double[] values, Map<String, Double> limits) {
    for (int i = 0; i < values.length; i++) {
      limits.put(instance.market().names().get(i), values[i]);
    }
  }
}
