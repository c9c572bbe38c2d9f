package org.cardopt.portfolio.io;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The cells of a file, before anything is known of their meaning. Blank rows are left out, and a
 * cell past the end of its row is empty. All text lies in one array, since a large table has too
 * many cells for an object each.
 */
final class Grid {
  /** The delimiter of a sheet of a workbook. */
  static final char SHEET = 0;

  /** What a cell holds, judged on its own. */
  enum Kind {
    MISSING,
    NUMBER,
    DATE,
    TEXT
  }

  /** Names a cell as its file does; a row or a column of {@link Header#NONE} is all of them. */
  interface Places {
    String of(int row, int column);
  }

  private final Origin origin;
  private final char delimiter;
  private final byte[] text;
  private final int[] cellStarts;
  private final int[] rowStarts;
  private final int[] lines;
  private final BitSet stored;
  private final Places places;

  Grid(
      Origin origin,
      char delimiter,
      byte[] text,
      int[] cellStarts,
      int[] rowStarts,
      int[] lines,
      BitSet stored,
      @Nullable Places places) {
    this.origin = origin;
    this.delimiter = delimiter;
    this.text = text;
    this.cellStarts = cellStarts;
    this.rowStarts = rowStarts;
    this.lines = lines;
    this.stored = stored;
    this.places = places == null ? this::placeInFile : places;
  }

  Origin origin() {
    return origin;
  }

  char delimiter() {
    return delimiter;
  }

  int rows() {
    return lines.length;
  }

  /** Returns the number of cells in a row, empty ones included. */
  int width(int row) {
    return rowStarts[row + 1] - rowStarts[row];
  }

  /** Returns the number of cells up to the last one that is not empty. */
  int used(int row) {
    int used = width(row);
    while (isEmpty(row, used - 1)) {
      used--;
    }
    return used;
  }

  boolean isEmpty(int row, int column) {
    int cell = rowStarts[row] + column;
    return column >= width(row) || cellStarts[cell] == cellStarts[cell + 1];
  }

  boolean isEmpty(int[] rows, int column) {
    return Arrays.stream(rows).allMatch(row -> isEmpty(row, column));
  }

  String text(int row, int column) {
    if (column >= width(row)) {
      return "";
    }
    int from = cellStarts[rowStarts[row] + column];
    int to = cellStarts[rowStarts[row] + column + 1];
    return new String(text, from, to - from, StandardCharsets.UTF_8);
  }

  /** Returns a cell's {@link PlainNumber} times 10^shift, or NaN if it holds something else. */
  double plain(int row, int column, char decimal, int shift) {
    int cell = rowStarts[row] + column;
    return column >= width(row)
        ? Double.NaN
        : PlainNumber.parse(text, cellStarts[cell], cellStarts[cell + 1], decimal, shift);
  }

  /** Tells whether a workbook stored the cell as a number, not as text. */
  boolean isStored(int row, int column) {
    return column < width(row) && stored.get(rowStarts[row] + column);
  }

  Kind kind(int row, int column) {
    if (!Double.isNaN(plain(row, column, '.', 0))) {
      return Kind.NUMBER;
    }
    String cell = text(row, column);
    if (Words.isMissing(cell)) {
      return Kind.MISSING;
    }
    if (Numeral.isNumber(cell)) {
      return Kind.NUMBER;
    }
    return DateText.parse(cell) != null ? Kind.DATE : Kind.TEXT;
  }

  /** Tells whether a cell is nothing but digits, as a numeric name or a counter is. */
  boolean isDigits(int row, int column) {
    return !Double.isNaN(plain(row, column, PlainNumber.NO_MARK, 0))
        && text(row, column).chars().allMatch(Character::isDigit);
  }

  /** Tells whether a cell is a number that no one would use as a name. */
  boolean isMeasurement(int row, int column) {
    return kind(row, column) == Kind.NUMBER && !isDigits(row, column);
  }

  int count(int row, Kind kind) {
    int count = 0;
    for (int column = 0; column < width(row); column++) {
      count += kind(row, column) == kind ? 1 : 0;
    }
    return count;
  }

  boolean isComment(int row) {
    return text[cellStarts[rowStarts[row]]] == '#' && text(row, 0).startsWith("# ");
  }

  boolean followsBlankLine(int row) {
    return row > 0 && lines[row] > lines[row - 1] + 1;
  }

  /** Returns a row's cell as a heading: a name, less the '#' that marks a header as a comment. */
  String heading(int row, int column) {
    String cell = text(row, column);
    return Words.name(column == 0 && isComment(row) ? cell.substring(2).strip() : cell);
  }

  int line(int row) {
    return lines[row];
  }

  String place(int row) {
    return places.of(row, Header.NONE);
  }

  String place(int row, int column) {
    return places.of(row, column);
  }

  private String placeInFile(int row, int column) {
    String line = row == Header.NONE ? "" : "" + lines[row];
    if (column == Header.NONE) {
      return (delimiter == SHEET ? "row " : "line ") + line;
    }
    if (delimiter != SHEET) {
      return (line.isEmpty() ? "" : "line " + line + ", ") + "column " + (column + 1);
    }
    StringBuilder letters = new StringBuilder();
    for (int rest = column + 1; rest > 0; rest = (rest - 1) / 26) {
      letters.insert(0, (char) ('A' + (rest - 1) % 26));
    }
    return (line.isEmpty() ? "column " : "cell ") + letters + line;
  }

  InputException error(int row, String cause) {
    return origin.error(place(row), cause);
  }

  InputException error(int row, int column, String cause) {
    return origin.error(place(row, column), cause);
  }

  /** Reports that the rows from {@code from} up to {@code to} are no part of the table. */
  void noteSkipped(int from, int to) {
    if (from >= to) {
      return;
    }
    int column = 0;
    while (isEmpty(from, column)) {
      column++;
    }
    origin.note(
        "skipped "
            + place(from)
            + (to > from + 1 ? " to " + place(to - 1).replaceFirst("^\\w+ ", "") : "")
            + ", outside the table: "
            + Words.quote(text(from, column)));
  }
}
