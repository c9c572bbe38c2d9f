package org.cardopt.portfolio.io;

import org.cardopt.portfolio.io.Grid.Kind;

/** Tells the notes below a table of names from its rows. */
final class Remarks {
  private Remarks() {}

  /** Returns the row after the table's last, and reports the notes that follow. */
  static int end(Grid grid, int first) {
    int end = grid.rows();
    while (end > first && isRemark(grid, end - 1)) {
      end--;
    }
    grid.noteSkipped(end, grid.rows());
    return end;
  }

  /** A remark is a comment, or a lone cell that is set apart or reads like no name. */
  static boolean isRemark(Grid grid, int row) {
    String first = grid.text(row, 0);
    if (grid.isComment(row) || first.startsWith("```")) {
      return true;
    }
    if (grid.used(row) > 1) {
      return first.endsWith(":") && grid.kind(row, 0) == Kind.TEXT;
    }
    boolean setApart = grid.followsBlankLine(row) && grid.width(row) == 1;
    return (setApart || first.contains(" ") || first.startsWith("sep=")) && !isUnsplit(grid, row);
  }

  /** Tells whether a lone cell is a name and a weight with the wrong delimiter between them. */
  static boolean isUnsplit(Grid grid, int row) {
    return grid.used(row) == 1 && grid.text(row, 0).matches("[^ ;,\t]+[ ;,\t]+-?\\d*([.,]\\d|%).*");
  }
}
