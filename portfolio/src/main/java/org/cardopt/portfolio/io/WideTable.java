package org.cardopt.portfolio.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.cardopt.portfolio.io.Grid.Kind;
import org.cardopt.portfolio.market.internal.Names;

/** Reads a series with a row for each period and a column for each asset, or for each field. */
final class WideTable {
  /** A column of values: whose it is, and which field if the table has several. */
  private record Column(int index, String asset, String field) {}

  private final Table table;
  private final Grid grid;
  private final Header header;
  private final Settings settings;

  WideTable(Table table, Settings settings) {
    this.table = table;
    this.grid = table.grid();
    this.header = table.header();
    this.settings = settings;
  }

  /** Reads the table; {@code soleName} names the asset of a download that has only fields. */
  Panel read(Quantity quantity, String soleName) {
    Timeline timeline = timeline();
    List<Column> columns = withChosenField(columns(soleName), quantity);
    int[] indices = columns.stream().mapToInt(Column::index).toArray();
    Panel panel = new Panel(table, indices, names(columns), timeline, quantity, settings);
    int[] body = table.body();
    for (int k = 0; k < body.length; k++) {
      for (int asset = 0; asset < indices.length; asset++) {
        panel.read(body[k], indices[asset], timeline.periodOf(k), asset);
      }
    }
    return panel;
  }

  private Timeline timeline() {
    int[] body = table.body();
    SizeLimits.require(grid.origin(), body.length, SizeLimits.PERIODS, "periods");
    List<Integer> texts = new ArrayList<>(table.textColumns());
    int column = table.timeColumn();
    Timeline timeline;
    if (column != Header.NONE) {
      timeline = Timeline.of(grid, body, column, body, settings);
      requireOneRowAPeriod(timeline);
    } else if (texts.remove(Integer.valueOf(0))) {
      requireLabelsInOrder();
      grid.origin().note("column 1 holds no dates that can be read; rows are taken oldest first");
      timeline = Timeline.labelled(Arrays.stream(body).mapToObj(this::label).toList());
    } else {
      timeline = Timeline.numbered(body.length);
    }
    texts.forEach(this::skipText);
    return timeline;
  }

  /** Labels with a year in them are dates in an unknown form, and may run newest first. */
  private void requireLabelsInOrder() {
    int[] body = table.body();
    for (int k = 1; k < body.length; k++) {
      String label = label(body[k]);
      if (label.compareTo(label(body[k - 1])) <= 0
          && label.matches("(.*\\D)?(19|20)\\d\\d(\\D.*)?")) {
        throw grid.error(
            body[k], 0, Words.quote(label) + " is not a date in a known form, such as 2024-01-31");
      }
    }
  }

  private String label(int row) {
    return Words.name(grid.text(row, 0));
  }

  private void requireOneRowAPeriod(Timeline timeline) {
    int[] body = table.body();
    int[] seenAt = new int[timeline.periods()];
    Arrays.fill(seenAt, -1);
    for (int k = 0; k < body.length; k++) {
      int period = timeline.periodOf(k);
      if (seenAt[period] >= 0) {
        throw grid.error(
            body[k],
            "duplicate date "
                + timeline.labels().get(period)
                + ", as in "
                + grid.place(seenAt[period]));
      }
      seenAt[period] = body[k];
    }
    if (!timeline.isInSequence()) {
      grid.origin().note("the rows were not in the order of their dates, and have been sorted");
    }
  }

  /** Skips a column of remarks, but not one of numbers that could not be read. */
  private void skipText(int column) {
    boolean hasNumbers =
        Arrays.stream(table.body()).anyMatch(row -> grid.kind(row, column) == Kind.NUMBER);
    for (int row : table.body()) {
      String cell = grid.text(row, column);
      if (grid.kind(row, column) == Kind.TEXT
          && (hasNumbers || !header.exists() || cell.matches("\\W*\\d[^:]*|.*\\d[.,]\\d.*"))) {
        throw grid.error(row, column, Words.quote(cell) + " is not a number");
      }
    }
    grid.origin()
        .note("skipped the column " + Words.quote(header.name(column)) + ", which is text");
  }

  private List<Column> columns(String soleName) {
    List<Integer> indices = table.valueColumns();
    if (indices.isEmpty()) {
      throw grid.origin().error("it has no column of values");
    }
    if (header.hasFields()) {
      return indices.stream().map(c -> new Column(c, header.name(c), header.field(c))).toList();
    }
    long fields = indices.stream().filter(c -> Fields.isField(table.heading(c))).count();
    // LOW and OPEN are tickers, so a few such headings prove nothing.
    if (fields > 2 ? 2 * fields > indices.size() : fields == 2 && isCloseAndVolume(indices)) {
      return indices.stream().map(c -> new Column(c, soleName, header.name(c))).toList();
    }
    List<String> headings = indices.stream().map(header::name).toList();
    List<JoinedHeading> joined = JoinedHeading.splitAll(headings);
    return IntStream.range(0, indices.size())
        .mapToObj(k -> new Column(indices.get(k), joined.get(k).asset(), joined.get(k).field()))
        .toList();
  }

  private boolean isCloseAndVolume(List<Integer> indices) {
    return indices.size() == 2
        && indices.stream().anyMatch(c -> table.heading(c).contains("close"));
  }

  private List<Column> withChosenField(List<Column> columns, Quantity quantity) {
    Set<String> fields = new LinkedHashSet<>();
    Set<String> assets = new LinkedHashSet<>();
    columns.forEach(column -> fields.add(column.field()));
    if (fields.equals(Set.of(""))) {
      if (settings.column != null) {
        throw grid.origin()
            .error("--column chooses a field such as 'Close', but here each column is an asset");
      }
      return columns;
    }
    String chosen = Fields.choose(fields, quantity, grid.origin(), settings);
    List<Column> kept = columns.stream().filter(column -> column.field().equals(chosen)).toList();
    columns.forEach(column -> assets.add(column.asset()));
    kept.forEach(column -> assets.remove(column.asset()));
    if (!assets.isEmpty()) {
      throw grid.origin()
          .error(
              "there is no "
                  + Words.quote(chosen)
                  + " for "
                  + Words.list(assets)
                  + "; choose another field with --column");
    }
    return kept;
  }

  private List<String> names(List<Column> columns) {
    if (!header.exists()) {
      return Names.numbered(columns.size());
    }
    Map<String, Integer> seenAt = new HashMap<>();
    for (Column column : columns) {
      if (column.asset().isBlank()) {
        throw header.error(column.index(), "a column of numbers has no name");
      }
      Integer earlier = seenAt.putIfAbsent(column.asset(), column.index());
      if (earlier != null) {
        throw header.error(
            column.index(),
            "duplicate name " + Words.quote(column.asset()) + ", as in column " + (earlier + 1));
      }
    }
    return columns.stream().map(Column::asset).toList();
  }
}
