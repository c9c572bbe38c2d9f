package org.cardopt.portfolio.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.cardopt.portfolio.io.Grid.Kind;

/** A series in a grid: its header, its rows, its column of time and its other columns. */
final class Table {
  /** Headings that mean time above whole numbers, unless they are in a ticker's capitals. */
  private static final Set<String> PERIOD = Words.words("time day week month year period");

  /** Headings that mean time only above whole numbers in sequence. */
  private static final Set<String> COUNTER = Words.words("t n no nr id obs row index unnamed0");

  /** A column without such a heading needs this many rows to show that it counts them. */
  private static final int TELLING = 10;

  private final Grid grid;
  private final Layout layout;
  private final Header header;
  private final int[] body;
  private final List<Integer> others = new ArrayList<>();
  private int timeColumn = Header.NONE;

  Table(Grid grid, Settings settings) {
    this.grid = grid;
    this.layout = new Layout(grid);
    this.header = new Header(grid, layout, settings);
    this.body = layout.body(header.firstDataRow());
    requirePeriodsInRows();
    int width = header.requireWidth(body);
    int counter = Header.NONE;
    for (int column = 0; column < width; column++) {
      if (layout.kind(column) == Kind.DATE || Header.DATE.contains(heading(column))) {
        takeAsTime(column);
      } else if (counts(column)) {
        counter = counter == Header.NONE ? column : counter;
      } else if (!header.name(column).isEmpty() || !isBlank(column)) {
        others.add(column);
      }
    }
    timeColumn = timeColumn == Header.NONE ? counter : timeColumn;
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

  /** Returns the column of dates, or else of period numbers, or else {@link Header#NONE}. */
  int timeColumn() {
    return timeColumn;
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

  private void takeAsTime(int column) {
    if (timeColumn == Header.NONE) {
      timeColumn = column;
      return;
    }
    for (int row : body) {
      if (!grid.text(row, column).equals(grid.text(row, timeColumn))) {
        throw grid.error(
            row, column, "this date differs from the row's first; keep one column of dates");
      }
    }
  }

  /** Tells whether a column numbers the rows, or holds years or a spreadsheet's serial dates. */
  private boolean counts(int column) {
    String heading = heading(column);
    boolean labelled =
        header.exists()
            && (heading.isEmpty() || PERIOD.contains(heading) || COUNTER.contains(heading));
    if (layout.kind(column) != Kind.NUMBER
        || !(labelled || (column == 0 && body.length >= TELLING))
        || !Arrays.stream(body).allMatch(row -> grid.isDigits(row, column))) {
      return false;
    }
    long[] numbers =
        Arrays.stream(body).mapToLong(row -> (long) grid.plain(row, column, '.', 0)).toArray();
    if (labelled) {
      boolean mayBeTicker = header.name(column).chars().noneMatch(Character::isLowerCase);
      return (PERIOD.contains(heading) && !mayBeTicker)
          || (heading.isEmpty() && column == 0)
          || isSequence(numbers);
    }
    if (!isSequence(numbers) && !isCodedTime(numbers)) {
      return false;
    }
    grid.origin().note("took column 1 for the periods, since its whole numbers run in sequence");
    return true;
  }

  private static boolean isSequence(long[] numbers) {
    long least = Arrays.stream(numbers).min().orElse(0);
    long most = Arrays.stream(numbers).max().orElse(0);
    boolean serials = least >= TimeColumn.FIRST_SERIAL && most <= TimeColumn.LAST_SERIAL;
    boolean years = least >= 1800 && most <= 2200;
    long span = serials ? 31L * numbers.length : numbers.length - 1;
    return (least <= 1 || years || serials) && most - least <= span && isStrictlyMonotonic(numbers);
  }

  /** Long numbers that never turn back, as 240131 or a Unix time, in a table without dates. */
  private boolean isCodedTime(long[] numbers) {
    return layout.columns(Kind.DATE).length == 0
        && Arrays.stream(numbers).allMatch(number -> number >= 100_000)
        && isStrictlyMonotonic(numbers);
  }

  private static boolean isStrictlyMonotonic(long[] numbers) {
    return Arrays.stream(numbers).distinct().count() == numbers.length
        && DateOrders.isMonotonic(numbers);
  }

  private boolean isBlank(int column) {
    return Arrays.stream(body).allMatch(row -> grid.isEmpty(row, column));
  }

  private void requirePeriodsInRows() {
    int[] numeric = layout.columns(Kind.NUMBER);
    if (header.exists()
        && layout.columns(Kind.DATE).length == 0
        && Arrays.stream(numeric).allMatch(column -> DateText.parse(header.name(column)) != null)) {
      throw header.error(
          numeric[0], "the dates run across; transpose the table to have a row for each date");
    }
  }
}
