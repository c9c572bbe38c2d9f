package org.cardopt.portfolio.io;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cardopt.portfolio.market.internal.Names;
import org.jspecify.annotations.Nullable;

/** The periods of a table, oldest first, and the period to which each of its rows belongs. */
final class Timeline {
  /** A point in time as a cell gives it. Stamps with one key are one period. */
  record Stamp(long key, String label, @Nullable LocalDate date) {}

  private final int[] periodOfRow;
  private final List<String> labels;
  private final List<LocalDate> dates;

  private Timeline(int[] periodOfRow, List<String> labels, List<LocalDate> dates) {
    this.periodOfRow = periodOfRow;
    this.labels = labels;
    this.dates = dates;
  }

  /** Takes the rows in the order of the file. */
  static Timeline numbered(int rows) {
    return labelled(Names.numbered(rows));
  }

  /** Takes the rows in the order of the file, under labels that say nothing of time. */
  static Timeline labelled(List<String> labels) {
    return new Timeline(IntStream.range(0, labels.size()).toArray(), labels, List.of());
  }

  /**
   * Orders the rows by a column of dates, or of numbers that count periods.
   *
   * @param oneAsset rows of a single asset, which show whether a day has several periods
   */
  static Timeline of(Grid grid, int[] rows, int column, int[] oneAsset, Settings settings) {
    Map<String, Integer> distinct = new HashMap<>();
    List<Integer> firstRows = new ArrayList<>();
    int[] stampOfRow = new int[rows.length];
    for (int k = 0; k < rows.length; k++) {
      stampOfRow[k] = distinct.computeIfAbsent(grid.text(rows[k], column), t -> distinct.size());
      if (stampOfRow[k] == firstRows.size()) {
        firstRows.add(rows[k]);
        SizeLimits.require(grid.origin(), firstRows.size(), SizeLimits.PERIODS, "periods");
      }
    }
    int[] probe =
        Arrays.stream(oneAsset).map(r -> distinct.getOrDefault(grid.text(r, column), 0)).toArray();
    List<Stamp> stamps = new TimeColumn(grid, column, firstRows).stamps(probe, settings);
    long[] keys = stamps.stream().mapToLong(Stamp::key).sorted().distinct().toArray();
    Stamp[] ordered = new Stamp[keys.length];
    stamps.forEach(stamp -> ordered[Arrays.binarySearch(keys, stamp.key())] = stamp);
    Arrays.setAll(stampOfRow, k -> Arrays.binarySearch(keys, stamps.get(stampOfRow[k]).key()));
    List<LocalDate> dates = new ArrayList<>();
    for (Stamp stamp : ordered) {
      if (stamp.date() != null) {
        dates.add(stamp.date());
      }
    }
    return new Timeline(stampOfRow, Arrays.stream(ordered).map(Stamp::label).toList(), dates);
  }

  int periods() {
    return labels.size();
  }

  /** Returns the period of the k-th row that the timeline was made from. */
  int periodOf(int k) {
    return periodOfRow[k];
  }

  /** Tells whether the rows run oldest first or newest first. */
  boolean isInSequence() {
    return DateOrders.isMonotonic(Arrays.stream(periodOfRow).asLongStream().toArray());
  }

  List<String> labels() {
    return labels;
  }

  /** Returns one date a period, or none if the periods are not days or longer. */
  List<LocalDate> dates() {
    return dates;
  }
}
