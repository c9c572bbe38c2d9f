package org.cardopt.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cardopt.portfolio.Group;
import org.cardopt.portfolio.io.DataReader;
import org.cardopt.portfolio.io.GroupLimits;
import org.cardopt.portfolio.market.Market;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags for groups of assets, such as sectors. */
final class GroupOptions {
  @Option(
      names = "--groups",
      paramLabel = "FILE",
      description = "Each asset's groups, in columns asset, group. Groups may overlap.")
  @Nullable Path groups;

  @Option(
      names = "--group-limits",
      paramLabel = "FILE",
      description =
          "Limits for groups, in columns group, min_weight, max_weight, min_count, max_count.")
  @Nullable Path limits;

  /** Returns the groups with their limits, in the order of the file. */
  List<Group> read(Market market, DataReader reader, Notes notes) {
    if (groups == null) {
      Flags.refuseIf(limits != null, "--group-limits needs --groups");
      return List.of();
    }
    Map<String, List<String>> members = new LinkedHashMap<>();
    Map<String, List<String>> groupsOfAssets = reader.groups(groups);
    groupsOfAssets.forEach(
        (asset, names) -> {
          Flags.blame("--groups " + groups, () -> market.indexOf(asset));
          names.forEach(name -> members.computeIfAbsent(name, n -> new ArrayList<>()).add(asset));
        });
    Path file = limits;
    Map<String, GroupLimits> stated =
        file == null
            ? Map.of()
            : Flags.blame("--group-limits", () -> reader.groupLimits(file, members.keySet()));
    List<String> ungrouped =
        market.names().stream()
            .filter(asset -> groupsOfAssets.getOrDefault(asset, List.of()).isEmpty())
            .toList();
    if (limits != null && !ungrouped.isEmpty()) {
      notes.add("no group limit applies to assets that are in no group: " + Format.some(ungrouped));
    }
    return members.entrySet().stream()
        .map(
            entry ->
                limited(Group.of(entry.getKey(), entry.getValue()), stated.get(entry.getKey())))
        .toList();
  }

  private static Group limited(Group plain, @Nullable GroupLimits limits) {
    Group group = plain;
    if (limits != null) {
      group =
          limits.minWeight().isEmpty()
              ? group
              : group.withMinWeight(limits.minWeight().getAsDouble());
      group =
          limits.maxWeight().isEmpty()
              ? group
              : group.withMaxWeight(limits.maxWeight().getAsDouble());
      group =
          limits.minAssets().isEmpty() ? group : group.withMinAssets(limits.minAssets().getAsInt());
      group =
          limits.maxAssets().isEmpty() ? group : group.withMaxAssets(limits.maxAssets().getAsInt());
    }
    return group;
  }
}
