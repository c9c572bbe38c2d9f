package org.cardopt.portfolio.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.cardopt.portfolio.io.Grid.Kind;

/** A table with a row for each name and a few columns of numbers, found by heading or position. */
final class KeyedTable {
  /** A column: what messages call it, and the {@link Words#key}s of the headings it may have. */
  record Field(String name, Set<String> headings) {
    Field(String name, String headings) {
      this(name, Words.words(headings));
    }
  }

  /** No one holds three times their capital in one asset; such a weight is a percent. */
  private static final double ABSURD_WEIGHT = 3;

  private final Grid grid;
  private final Settings settings;
  private final List<Field> fields;
  private final int headerRow;
  private final int[] columns;
  private final int[] body;
  private final NumberReader numbers;

  /**
   * The first field is the name. Without a header, at least {@code fewest} columns must be there.
   */
  KeyedTable(Grid file, List<Field> fields, int fewest, Settings settings) {
    this.grid = DataFrames.plain(file, fields.get(0).headings(), text -> fieldOf(fields, text) > 0);
    this.settings = settings;
    this.fields = fields;
    this.headerRow = findHeader();
    this.columns = headerRow == Header.NONE ? IntStream.range(0, fields.size()).toArray() : match();
    this.body = findBody(fewest);
    int[] values = Arrays.stream(columns).skip(1).filter(c -> c != Header.NONE).toArray();
    this.numbers = NumberReader.of(grid, body, values, settings, NumberReader.Scale.MATTERS);
  }

  /** Returns the row of each name, in the order of the file. */
  Map<String, Integer> rows() {
    Map<String, Integer> rows = new LinkedHashMap<>();
    for (int row : body) {
      String name = Words.name(grid.text(row, columns[0]));
      if (name.isBlank()) {
        throw grid.error(row, columns[0], "the " + fields.get(0).name() + "'s name is missing");
      }
      if (row == body[body.length - 1] && Words.isSummary(name) && isSumOfOthers(row)) {
        grid.noteSkipped(row, row + 1);
        break;
      }
      Integer earlier = rows.putIfAbsent(name, row);
      if (earlier != null) {
        throw grid.error(
            row, "duplicate name " + Words.quote(name) + ", as in " + grid.place(earlier));
      }
    }
    return rows;
  }

  OptionalDouble weight(int row, Field field) {
    double weight = value(row, field);
    if (Math.abs(weight) >= ABSURD_WEIGHT && settings.checksPlausibility) {
      throw cellError(
          row,
          field,
          " is too large for a weight, which is a fraction; write 0.05 or 5%, or put % in the"
              + " heading; --trust-input takes it as it is");
    }
    if (Math.abs(weight) > 1 && settings.checksPlausibility) {
      grid.origin().note(grid.place(row) + " has a weight of " + Words.figure(100 * weight) + "%");
    }
    return Double.isNaN(weight) ? OptionalDouble.empty() : OptionalDouble.of(weight);
  }

  OptionalInt count(int row, Field field) {
    double count = value(row, field);
    if (Double.isNaN(count)) {
      return OptionalInt.empty();
    }
    if (count < 0 || count != (int) count) {
      throw cellError(row, field, " is not a number of assets");
    }
    return OptionalInt.of((int) count);
  }

  /** Reports "NaN" or "#N/A" in place of a limit: a failed formula more likely than a choice. */
  void noteMarkers() {
    for (int row : body) {
      for (Field field : fields.subList(1, fields.size())) {
        int column = column(field);
        if (column != Header.NONE
            && grid.kind(row, column) == Kind.MISSING
            && !Words.key(grid.text(row, column)).isEmpty()) {
          grid.origin()
              .note(
                  "took "
                      + Words.quote(grid.text(row, column))
                      + " in "
                      + grid.place(row, column)
                      + " for no limit");
          return;
        }
      }
    }
  }

  /** Refuses a row whose lower limit lies above its upper one. */
  void requireOrdered(int row, Field lower, Field upper) {
    if (value(row, lower) > value(row, upper)) {
      String limit = grid.text(row, column(upper));
      throw cellError(
          row, lower, " as " + lower.name() + " is above the " + upper.name() + " of " + limit);
    }
  }

  /** Refuses a column of numbers with an unknown heading: it may be a limit that is misspelt. */
  void requireKnownColumns() {
    for (int column = 0; headerRow != Header.NONE && column < grid.used(headerRow); column++) {
      int c = column;
      if (Arrays.stream(columns).noneMatch(known -> known == c)
          && !grid.isEmpty(headerRow, c)
          && Arrays.stream(body).anyMatch(row -> grid.kind(row, c) == Kind.NUMBER)) {
        throw grid.error(
            headerRow, c, "unknown column " + Words.quote(grid.text(headerRow, c)) + expected());
      }
    }
  }

  InputException cellError(int row, Field field, String cause) {
    return grid.error(row, column(field), Words.quote(grid.text(row, column(field))) + cause);
  }

  private int column(Field field) {
    return columns[fields.indexOf(field)];
  }

  private double value(int row, Field field) {
    int column = column(field);
    if (column == Header.NONE || isUnbounded(grid.text(row, column), field)) {
      return Double.NaN;
    }
    boolean percent = headerRow != Header.NONE && isPercent(grid.text(headerRow, column));
    return numbers.read(row, column, percent);
  }

  private static boolean isUnbounded(String cell, Field field) {
    return field.name().startsWith(cell.startsWith("-") ? "min" : "max")
        && cell.matches("(?i)[-+]?inf(inity)?");
  }

  private static boolean isPercent(String heading) {
    return heading.contains("%") || Words.key(heading).matches("percent.+|.*(percent|pct)");
  }

  private static String withoutUnit(String heading) {
    return Words.key(heading).replaceFirst("(in)?(percent|pct)$", "");
  }

  /** "Total" is also a company, so the row must add up to count as one of totals. */
  private boolean isSumOfOthers(int last) {
    for (Field field : fields.subList(1, fields.size())) {
      double sum =
          Arrays.stream(body, 0, body.length - 1)
              .mapToDouble(row -> value(row, field))
              .filter(Double::isFinite)
              .sum();
      if (Math.abs(value(last, field) - sum) > 1e-3 * Math.abs(sum)) {
        return false;
      }
    }
    return body.length > 2;
  }

  private int findHeader() {
    for (int row = 0; row < grid.rows(); row++) {
      int r = row;
      long known = IntStream.range(0, grid.width(row)).filter(c -> fieldAt(r, c) > 0).count();
      if (known > 0 && grid.used(row) > 1) {
        return row;
      }
    }
    return Header.NONE;
  }

  private int fieldAt(int row, int column) {
    boolean heading = grid.kind(row, column) == Kind.TEXT && grid.count(row, Kind.NUMBER) == 0;
    return heading ? fieldOf(fields, grid.text(row, column)) : Header.NONE;
  }

  private static int fieldOf(List<Field> fields, String heading) {
    String key = withoutUnit(heading);
    return IntStream.range(0, fields.size())
        .filter(k -> fields.get(k).headings().contains(key))
        .findFirst()
        .orElse(Header.NONE);
  }

  private int[] match() {
    int[] found = new int[fields.size()];
    Arrays.fill(found, Header.NONE);
    int firstUnknown = Header.NONE;
    for (int column = 0; column < grid.used(headerRow); column++) {
      int field = fieldAt(headerRow, column);
      if (field > 0 && found[field] != Header.NONE) {
        throw grid.error(
            headerRow, column, "a second column gives the " + fields.get(field).name());
      }
      if (field == Header.NONE) {
        firstUnknown = firstUnknown == Header.NONE ? column : firstUnknown;
      } else if (found[field] == Header.NONE
          || (field == 0
              && Words.DESCRIPTIVE.contains(Words.key(grid.text(headerRow, found[0]))))) {
        found[field] = column;
      }
    }
    found[0] = found[0] == Header.NONE ? firstUnknown : found[0];
    if (found[0] == Header.NONE) {
      throw grid.error(headerRow, "no column names the " + fields.get(0).name() + expected());
    }
    return found;
  }

  private int[] findBody(int fewest) {
    int first = headerRow + 1;
    while (first < grid.rows() && isAboveData(first)) {
      first++;
    }
    grid.noteSkipped(0, headerRow == Header.NONE ? first : headerRow);
    grid.noteSkipped(headerRow == Header.NONE ? first : headerRow + 1, first);
    List<Integer> rows = new ArrayList<>();
    for (int row = first, end = Remarks.end(grid, first); row < end; row++) {
      if (!grid.isComment(row)) {
        requireWidth(row, fewest);
        rows.add(row);
      }
    }
    if (rows.isEmpty() && headerRow == Header.NONE) {
      throw grid.origin().error("it has no rows of names and numbers" + expected());
    }
    if (rows.isEmpty()) {
      grid.origin().note("it has a header but no rows");
    }
    return rows.stream().mapToInt(Integer::intValue).toArray();
  }

  /** Above the data lie titles, or under a header a row of units. */
  private boolean isAboveData(int row) {
    if (headerRow != Header.NONE) {
      return grid.isEmpty(row, columns[0]) && grid.count(row, Kind.NUMBER) == 0;
    }
    if (grid.used(row) > 1
        && grid.count(row, Kind.NUMBER) == 0
        && grid.count(row, Kind.TEXT) > (grid.isEmpty(row, 0) ? 0 : 1)
        && grid.delimiter() != Delimiters.BLANKS
        && !grid.isComment(row)) {
      throw grid.error(row, "these headings are not known" + expected());
    }
    return (grid.count(row, Kind.NUMBER) == 0 && grid.width(row) != grid.width(grid.rows() - 1))
        || Remarks.isRemark(grid, row);
  }

  private void requireWidth(int row, int fewest) {
    int most = headerRow == Header.NONE ? fields.size() : grid.width(headerRow);
    boolean blanks = grid.delimiter() == Delimiters.BLANKS;
    int least = headerRow == Header.NONE ? fewest : blanks ? most : 1;
    if (grid.used(row) > most
        || Remarks.isUnsplit(grid, row)
        || (grid.width(row) < least && grid.delimiter() != Grid.SHEET)) {
      throw grid.error(row, "it has " + Words.count(grid.width(row), "cell") + expected());
    }
  }

  private String expected() {
    return "; the columns are " + String.join(", ", fields.stream().map(Field::name).toList());
  }
}
