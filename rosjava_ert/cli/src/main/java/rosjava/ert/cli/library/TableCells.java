package rosjava.ert.cli.library;

import java.util.ArrayList;
import java.util.List;
import rosjava.ert.text.Numbers;

/** Takes a line of a table apart. */
final class TableCells {
  /** A space stands for any run of them. */
  static final String SEPARATORS = ",;\t| ";

  private TableCells() {}

  /** The cells without their quotes and padding, and without the empty ones at the end. */
  static List<String> split(String line, char separator) {
    List<String> cells = new ArrayList<>();
    var cell = new StringBuilder();
    boolean quoted = false;
    for (int i = 0; i <= line.length(); i++) {
      char c = i < line.length() ? line.charAt(i) : separator;
      if (c == '"') {
        quoted = !quoted;
      } else if (c != separator || (quoted && i < line.length())) {
        cell.append(isPadding(c) ? ' ' : c);
      } else if (separator != ' ' || !cell.isEmpty()) {
        cells.add(cell.toString().strip());
        cell.setLength(0);
      }
    }
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }

  private static boolean isPadding(char c) {
    return Character.isSpaceChar(c)
        || Character.isISOControl(c)
        || Character.getType(c) == Character.FORMAT;
  }

  /** A comma within a cell is a decimal one, since no joint's position is in the thousands. */
  static double number(String cell) {
    return Numbers.finiteOrNaN(cell.replace(',', '.'));
  }
}
