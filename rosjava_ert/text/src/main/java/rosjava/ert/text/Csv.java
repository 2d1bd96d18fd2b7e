package rosjava.ert.text;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.regex.Pattern;

/** Writes CSV that a spreadsheet can open safely. */
public final class Csv {
  /** Where semicolons or tabs are the separator, a cell also begins after each of them. */
  private static final Pattern FORMULA = Pattern.compile("(^|[;\\t\\r\\n])(?=[ \"]*+[-=+@])");

  private Csv() {}

  /** One line, without its end. Text that could be run as a formula gets an apostrophe first. */
  public static String row(List<String> cells) {
    return cells.stream().map(Csv::defused).map(Csv::quoted).collect(joining(","));
  }

  private static String defused(String cell) {
    return Double.isNaN(Numbers.finiteOrNaN(cell)) ? FORMULA.matcher(cell).replaceAll("$1'") : cell;
  }

  private static String quoted(String cell) {
    boolean plain = cell.chars().noneMatch(c -> ",\"\r\n".indexOf(c) >= 0);
    return plain ? cell : '"' + cell.replace("\"", "\"\"") + '"';
  }
}
