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
    return grid.followsBlankLine(row) || first.contains(" ") || first.startsWith("sep=");
  }
}
