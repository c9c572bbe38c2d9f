package org.cardopt.portfolio;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cardopt.portfolio.internal.limits.GroupCount;
import org.cardopt.portfolio.internal.limits.GroupWeight;
import org.cardopt.portfolio.internal.limits.Limit;
import org.cardopt.portfolio.internal.limits.Side;

/** A named set of assets, such as a sector, with limits on its weight and its count. Immutable. */
public final class Group {
  private final String name;
  private final List<String> assets;
  private final Map<String, Limit> limits;

  private Group(String name, List<String> assets, Map<String, Limit> limits) {
    this.name = name;
    this.assets = assets;
    this.limits = limits;
  }

  /** Returns a group without limits. Groups may overlap. */
  public static Group of(String name, Collection<String> assets) {
    return new Group(
        Objects.requireNonNull(name, "name"), List.copyOf(new LinkedHashSet<>(assets)), Map.of());
  }

  /**
   * Returns a copy whose weights add up to at least the given share, short positions counted
   * negative.
   */
  public Group withMinWeight(double weight) {
    return with(
        new GroupWeight(
            name, assets, Side.AT_LEAST, Checks.finite(weight, "the least weight of " + name)));
  }

  /**
   * Returns a copy whose weights add up to at most the given share, short positions counted
   * negative.
   */
  public Group withMaxWeight(double weight) {
    return with(
        new GroupWeight(
            name, assets, Side.AT_MOST, Checks.finite(weight, "the largest weight of " + name)));
  }

  /**
   * Returns a copy of which at least so many assets are held. A member without a buy-in then has
   * one of {@link PortfolioProblem#SMALLEST_HOLDING}, so that dust does not meet the count.
   */
  public Group withMinAssets(int count) {
    return with(
        new GroupCount(
            name, assets, Side.AT_LEAST, Checks.atLeast(count, 0, "the least count of " + name)));
  }

  /** Returns a copy of which at most so many assets are held. */
  public Group withMaxAssets(int count) {
    return with(
        new GroupCount(
            name, assets, Side.AT_MOST, Checks.atLeast(count, 0, "the largest count of " + name)));
  }

  /** Returns the group's name. */
  public String name() {
    return name;
  }

  /** Returns the names of its assets. */
  public List<String> assets() {
    return assets;
  }

  Collection<Limit> limits() {
    return limits.values();
  }

  private Group with(Limit limit) {
    Map<String, Limit> copy = new LinkedHashMap<>(limits);
    copy.put(limit.key(), limit);
    return new Group(name, assets, copy);
  }
}
