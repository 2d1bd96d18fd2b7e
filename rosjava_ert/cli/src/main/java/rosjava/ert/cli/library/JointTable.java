package rosjava.ert.cli.library;

import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import rosjava.ert.text.TextSource;

/**
 * Reads a table of joint positions: one with a column for each joint, or the output of {@code
 * rostopic echo -p}. Its header is the line near the top that fits best, so a title does no harm.
 */
final class JointTable {
  /** How many lines, other than blank ones, may hold the header. */
  private static final int HEAD = 100;

  /** What the cells of a row mean. A fault is an {@link IllegalArgumentException}. */
  interface Layout {
    Row read(List<String> cells);
  }

  /** Some joints and their positions. */
  record Row(List<String> names, List<Double> positions) {}

  private record Header(int line, char separator, List<String> cells) {}

  private JointTable() {}

  static void read(TextSource source, ImportedMotion motion) {
    List<String> joints = motion.jointNames();
    Header header =
        findHeader(source, joints)
            .orElseThrow(
                () ->
                    source.error(
                        0,
                        "found neither a trajectory, nor the output of rostopic echo -p, nor a"
                            + " header with some of the joints "
                            + joints));
    Layout layout = layout(source, header, joints);
    Iterator<String> lines = source.text().lines().skip(header.line).iterator();
    int rows = 0;
    for (int line = header.line + 1; lines.hasNext(); line++) {
      List<String> cells = TableCells.split(lines.next(), header.separator);
      if (!cells.isEmpty() && !isComment(cells.get(0)) && !cells.equals(header.cells)) {
        Row row = row(source, line, layout, cells);
        motion.add(line, row.names, row.positions);
        rows++;
      }
    }
    if (rows < 2) {
      throw source.error(header.line, "a motion needs at least two rows below this header");
    }
  }

  /** A spreadsheet's errors, such as #N/A and #DIV/0!, are none. */
  private static boolean isComment(String cell) {
    return cell.startsWith("#") && !cell.matches("#[A-Z/0]+[!?]?");
  }

  private static Optional<Header> findHeader(TextSource source, List<String> joints) {
    Header best = null;
    long mostJoints = 0;
    Iterator<String> lines = source.text().lines().iterator();
    for (int line = 1, seen = 0; lines.hasNext() && seen < HEAD; line++) {
      String text = lines.next().replaceFirst("^\\s*#", ""); // NumPy writes a header as a comment.
      seen += text.isBlank() ? 0 : 1;
      for (char separator : TableCells.SEPARATORS.toCharArray()) {
        List<String> cells = TableCells.split(text, separator);
        if (EchoLayout.isHeader(cells)) {
          return Optional.of(new Header(line, separator, cells));
        }
        long named = ColumnLayout.jointsNamed(cells, joints);
        if (named > mostJoints) {
          best = new Header(line, separator, cells);
          mostJoints = named;
        }
      }
    }
    return Optional.ofNullable(best);
  }

  private static Layout layout(TextSource source, Header header, List<String> joints) {
    try {
      return EchoLayout.isHeader(header.cells)
          ? new EchoLayout(header.cells)
          : new ColumnLayout(header.cells, joints);
    } catch (IllegalArgumentException e) {
      throw source.error(header.line, String.valueOf(e.getMessage()));
    }
  }

  private static Row row(TextSource source, int line, Layout layout, List<String> cells) {
    try {
      return layout.read(cells);
    } catch (IllegalArgumentException e) {
      throw source.error(line, String.valueOf(e.getMessage()));
    }
  }
}
