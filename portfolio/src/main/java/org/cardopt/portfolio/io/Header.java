package org.cardopt.portfolio.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.cardopt.portfolio.io.Grid.Kind;

/** The rows above a series that name its columns, and perhaps give each a field such as "Close". */
final class Header {
  static final int NONE = -1;

  /** Headings that only a column of time has. "T", "DAY" and "TIME" are also tickers. */
  static final Set<String> DATE =
      Words.words(
          "date dates datetime timestamp datum fecha yyyymm yyyymmdd tradedate pricedate asofdate");

  private static final int MOST_ROWS = 4;

  private final Grid grid;
  private final Layout layout;
  private final int[] numeric;
  private final int firstData;
  private final List<Integer> candidates = new ArrayList<>();
  private final int fieldRow;
  private final int nameRow;

  Header(Grid grid, Layout layout, Settings settings) {
    this.grid = grid;
    this.layout = layout;
    this.numeric = layout.columns(Kind.NUMBER);
    int first = layout.firstRow();
    boolean wanted = !Boolean.FALSE.equals(settings.header);
    for (int row = first - 1; wanted && row >= Math.max(0, first - MOST_ROWS); row--) {
      if (namesMostColumns(row)
          || isFields(row)
          || (!grid.isEmpty(row, numeric[0]) && isFields(row + 1))) {
        candidates.add(row);
      }
    }
    if (wanted && candidates.isEmpty() && (settings.header != null || isNumericHeader(first))) {
      candidates.add(first++);
    }
    this.firstData = first;
    this.fieldRow = findFieldRow();
    this.nameRow = findNameRow();
    if (nameRow == NONE && wanted && first > 0 && isShortHeader(first - 1)) {
      throw mismatch(first, first - 1);
    }
    int top = nameRow == NONE ? first : fieldRow == NONE ? nameRow : Math.min(nameRow, fieldRow);
    grid.noteSkipped(0, top);
    if (nameRow != NONE && fieldRow == NONE) {
      grid.noteSkipped(nameRow + 1, first);
    }
  }

  int firstDataRow() {
    return firstData;
  }

  boolean exists() {
    return nameRow != NONE;
  }

  boolean hasFields() {
    return fieldRow != NONE;
  }

  /** Returns a column's name; empty if it has none. */
  String name(int column) {
    if (!exists() || column < shift(nameRow)) {
      return "";
    }
    return hasFields() ? spanning(nameRow, column) : grid.heading(nameRow, column - shift(nameRow));
  }

  String field(int column) {
    return spanning(fieldRow, column);
  }

  InputException error(int column, String cause) {
    return grid.error(nameRow, Math.max(0, column - shift(nameRow)), cause);
  }

  /** Returns the number of columns, having checked that every row has that many cells. */
  int requireWidth(int[] body) {
    int width = layout.width();
    if (exists()) {
      width = grid.used(nameRow) + shift(nameRow);
      width = hasFields() ? Math.max(width, grid.used(fieldRow)) : width;
      width =
          layout.kind(layout.width() - 1) == Kind.DATE ? Math.max(width, layout.width()) : width;
    }
    int least = width;
    while (!exists() && layout.kind(least - 1) == Kind.MISSING) {
      least--;
    }
    for (int row : body) {
      boolean cutShort = grid.width(row) < least && grid.delimiter() != Grid.SHEET;
      if (cutShort || (grid.used(row) > width && (exists() || grid.delimiter() != Grid.SHEET))) {
        throw mismatch(row, nameRow);
      }
      width = Math.max(width, grid.used(row));
    }
    return width;
  }

  private InputException mismatch(int row, int headerRow) {
    String expected =
        headerRow == NONE
            ? "most rows have " + layout.width()
            : "the header in " + grid.place(headerRow) + " has " + grid.used(headerRow);
    String cure = row == firstData ? "; check --delimiter and --header" : "";
    return grid.error(
        row, "it has " + Words.count(grid.width(row), "cell") + " but " + expected + cure);
  }

  /** A merged cell of a workbook has its text in the first of its columns. */
  private String spanning(int row, int column) {
    int at = column;
    while (at > numeric[0] && grid.isEmpty(row, at)) {
      at--;
    }
    return grid.heading(row, at);
  }

  /** R writes no heading above its row names, which leaves the header one cell short. */
  private int shift(int row) {
    boolean oneShort = grid.width(row) == layout.width() - 1 && grid.delimiter() != Grid.SHEET;
    boolean rowNames = layout.kind(0) != Kind.NUMBER || grid.text(firstData, 0).equals("1");
    return oneShort
            && rowNames
            && layout.kind(layout.width() - 1) != Kind.MISSING
            && !DATE.contains(Words.key(grid.text(row, 0)))
        ? 1
        : 0;
  }

  private boolean namesMostColumns(int row) {
    long named = Arrays.stream(numeric).filter(column -> !grid.isEmpty(row, column)).count();
    boolean rowNames = grid.width(row) == layout.width() - 1 && grid.used(row) > 1;
    boolean onlyCornerEmpty = grid.isEmpty(row, 0) && named > 0 && named == numeric.length - 1;
    return 2 * named > numeric.length
        || rowNames
        || onlyCornerEmpty
        || (labelsTime(row) && named > 0);
  }

  private boolean isShortHeader(int row) {
    return grid.used(row) > 1 && !grid.followsBlankLine(row + 1) && !grid.isComment(row);
  }

  /** Without a date column to tell, a header of numeric names looks much like a row of data. */
  private boolean isNumericHeader(int row) {
    int[] filled = Arrays.stream(numeric).filter(column -> !grid.isEmpty(row, column)).toArray();
    if (layout.columns(Kind.DATE).length > 0
        || filled.length < 2
        || row + 1 == grid.rows()
        || !Arrays.stream(filled).allMatch(column -> grid.isDigits(row, column))
        || !isDistinct(row)
        || Arrays.stream(filled).noneMatch(column -> grid.isMeasurement(row + 1, column))) {
      return false;
    }
    double start = grid.plain(row, filled[0], '.', 0);
    if (start <= 1
        && IntStream.range(0, filled.length)
            .allMatch(k -> grid.plain(row, filled[k], '.', 0) == start + k)) {
      grid.origin().note("took " + grid.place(row) + " for the assets' names; see --header");
      return true;
    }
    if (Arrays.stream(filled).allMatch(column -> isFarFromNext(row, column))) {
      throw grid.error(row, "these may be names or data; say --header yes or --header no");
    }
    return false;
  }

  private boolean isFarFromNext(int row, int column) {
    char mark = grid.text(row + 1, column).contains(",") ? ',' : '.';
    double ratio = grid.plain(row + 1, column, mark, 0) / grid.plain(row, column, '.', 0);
    return !(ratio > 0.7 && ratio < 1.4);
  }

  private int findFieldRow() {
    if (layout.columns(Kind.TEXT).length > 0 && numeric.length == 1) {
      // In a long table "price" heads the values, and the row beside it names no asset.
      return NONE;
    }
    for (int row : candidates) {
      if (isFields(row) && candidates.stream().anyMatch(other -> namesAssets(other, row))) {
        return row;
      }
    }
    return NONE;
  }

  /** Beside a row of fields, a row of names makes each pair of name and field unique. */
  private boolean namesAssets(int row, int fields) {
    if (isFields(row)
        || !IntStream.range(Math.min(row, fields) + 1, Math.max(row, fields))
            .allMatch(this::isFields)) {
      return false;
    }
    Set<List<String>> pairs = new HashSet<>();
    return Arrays.stream(numeric)
        .allMatch(column -> pairs.add(List.of(spanning(row, column), spanning(fields, column))));
  }

  private int findNameRow() {
    if (fieldRow != NONE) {
      return candidates.stream().filter(row -> namesAssets(row, fieldRow)).findFirst().orElse(NONE);
    }
    return candidates.stream()
        .filter(this::labelsTime)
        .findFirst()
        .or(() -> candidates.stream().filter(row -> isDistinct(row) && !isUnits(row)).findFirst())
        .orElse(candidates.isEmpty() ? NONE : candidates.get(0));
  }

  private boolean isFields(int row) {
    return !grid.isEmpty(row, numeric[0])
        && Arrays.stream(numeric)
            .allMatch(c -> grid.isEmpty(row, c) || Fields.isField(Words.key(grid.text(row, c))));
  }

  private boolean labelsTime(int row) {
    int[] dates = layout.columns(Kind.DATE);
    return DATE.contains(Words.key(grid.text(row, dates.length > 0 ? dates[0] : 0)));
  }

  private boolean isUnits(int row) {
    return Arrays.stream(numeric)
        .allMatch(column -> grid.text(row, column).matches("[(\\[].*[)\\]]|%|\\p{Sc}|"));
  }

  private boolean isDistinct(int row) {
    Set<String> seen = new HashSet<>();
    return Arrays.stream(numeric)
        .allMatch(c -> grid.isEmpty(row, c) || seen.add(grid.text(row, c)));
  }
}
