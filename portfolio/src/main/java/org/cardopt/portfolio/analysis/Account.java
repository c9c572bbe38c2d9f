package org.cardopt.portfolio.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cardopt.portfolio.RiskMeasure;
import org.cardopt.portfolio.market.Market;
import org.cardopt.portfolio.market.ReturnSeries;

/**
 * The books of one strategy. A trade takes its cost out of wealth; a period with returns r then
 * multiplies wealth by 1 + xᵀr and lets each weight drift to xᵢ(1 + rᵢ)/(1 + xᵀr). What the weights
 * lack of 1 is cash, which earns nothing.
 */
final class Account {
  /** A loss must pass the prediction by more than round-off, or cash would seem to breach it. */
  private static final double ROUND_OFF = 1e-12;

  private final ReturnSeries series;
  private final RiskMeasure valueAtRisk;
  private final double[] weights;
  private final List<Rebalance> rebalances = new ArrayList<>();
  private final DoubleStream.Builder returns = DoubleStream.builder();
  private final DoubleStream.Builder predictions = DoubleStream.builder();
  private final List<Integer> breaches = new ArrayList<>();
  private int periodsHeld;
  private double unpaidCost;

  /** Whether all wealth is lost, which short positions make possible. */
  private boolean ruined;

  Account(ReturnSeries series, RiskMeasure valueAtRisk, Map<String, Double> holdings) {
    this.series = series;
    this.valueAtRisk = valueAtRisk;
    weights =
        series.names().stream().mapToDouble(name -> holdings.getOrDefault(name, 0.0)).toArray();
  }

  double[] weightVector() {
    return weights.clone();
  }

  Map<String, Double> holdings() {
    Map<String, Double> held = new LinkedHashMap<>();
    IntStream.range(0, weights.length)
        .filter(i -> weights[i] != 0)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -weights[i]))
        .forEach(i -> held.put(series.names().get(i), weights[i]));
    return Collections.unmodifiableMap(held);
  }

  void trade(int period, Decision decision, double costRate) {
    if (ruined) {
      return;
    }
    double[] target = decision.target().orElse(weights);
    double turnover = 0;
    for (int i = 0; i < weights.length; i++) {
      turnover += Math.abs(target[i] - weights[i]);
      weights[i] = target[i];
    }
    unpaidCost = costRate * turnover;
    rebalances.add(new Rebalance(period, decision, holdings(), turnover, unpaidCost));
  }

  /** Lives through one period, whose value at risk is predicted from the latest estimate. */
  void hold(int period, Market estimate) {
    double gain = 0;
    double expected = 0;
    boolean invested = false;
    for (int i = 0; i < weights.length; i++) {
      gain += weights[i] * series.get(period, i);
      expected += weights[i] * estimate.mean(i);
      invested |= weights[i] != 0;
    }
    double predicted =
        invested ? valueAtRisk.value(expected, estimate.varianceOf(weights)) : Double.NaN;
    if (-gain > predicted + ROUND_OFF) {
      breaches.add(periodsHeld);
    }
    predictions.add(predicted);
    periodsHeld++;
    if (gain <= -1 || unpaidCost >= 1) {
      ruined = true;
      returns.add(-1);
      Arrays.fill(weights, 0);
    } else {
      returns.add(gain - unpaidCost * (1 + gain));
      for (int i = 0; i < weights.length; i++) {
        weights[i] *= (1 + series.get(period, i)) / (1 + gain);
      }
    }
    unpaidCost = 0;
  }

  TrackRecord close() {
    return new TrackRecord(
        returns.build().toArray(),
        predictions.build().toArray(),
        breaches,
        valueAtRisk.beta().orElseThrow(),
        rebalances);
  }
}
