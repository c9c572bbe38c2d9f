package org.cardopt.portfolio.io;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cardopt.portfolio.io.Grid.Kind;

/** A series in a grid: its header, its rows, its columns of time and its other columns. */
final class Table {
  private final Grid grid;
  private final Layout layout;
  private final Header header;
  private final int[] body;
  private final Clock clock;
  private final List<Integer> others;

  Table(Grid file, Settings settings) {
    this.grid = DatesAcross.turnedDown(file);
    this.layout = new Layout(grid);
    this.header = new Header(grid, layout, settings);
    this.body = StackedTables.body(grid, layout, header);
    requirePeriodsInRows();
    int width = new RowWidths(grid, layout, header, body).require();
    this.clock = new Clock(grid, layout, header, body, width);
    this.others =
        IntStream.range(0, width)
            .filter(
                column ->
                    !clock.uses(column) && (header.heads(column) || !grid.isEmpty(body, column)))
            .boxed()
            .toList();
  }

  Grid grid() {
    return grid;
  }

  Header header() {
    return header;
  }

  int[] body() {
    return body;
  }

  Clock clock() {
    return clock;
  }

  /** Returns the columns of numbers, with those that have a name and nothing else. */
  List<Integer> valueColumns() {
    return others.stream().filter(column -> layout.kind(column) != Kind.TEXT).toList();
  }

  List<Integer> textColumns() {
    return others.stream().filter(column -> layout.kind(column) == Kind.TEXT).toList();
  }

  /** Returns a column's name as a {@link Words#key}. */
  String heading(int column) {
    return Words.key(header.name(column));
  }

  long distinct(int column) {
    return Arrays.stream(body).mapToObj(row -> grid.text(row, column)).distinct().count();
  }

  private void requirePeriodsInRows() {
    int[] numeric = layout.columns(Kind.NUMBER);
    if (header.exists()
        && layout.columns(Kind.DATE).length == 0
        && Arrays.stream(numeric).allMatch(column -> DateText.parse(header.name(column)) != null)) {
      throw header.error(
          numeric[0],
          "the dates run across, but no column names the assets; head that column 'asset', or transpose the table");
    }
  }
}
