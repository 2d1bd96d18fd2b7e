package rosjava.ert.cli.library;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * The rows of {@code rostopic echo -p /joint_states}. The header describes the first message only,
 * and on the Fetch the gripper sends shorter ones. So each row is read by itself: it has names up
 * to its first number, and then as many positions.
 */
final class EchoLayout implements JointTable.Layout {
  private static final String NAME = "field.name";

  private final int firstName;

  EchoLayout(List<String> header) {
    List<String> cells = header.stream().map(cell -> cell.toLowerCase(Locale.ROOT)).toList();
    firstName = cells.indexOf(NAME + 0);
    int count = (int) cells.stream().filter(cell -> cell.startsWith(NAME)).count();
    for (int i = 0; i < count; i++) {
      if (cells.indexOf(NAME + i) != firstName + i
          || cells.indexOf("field.position" + i) != firstName + count + i) {
        throw new IllegalArgumentException(
            "expected the columns field.name0, 1, ... and then field.position0, 1, ...");
      }
    }
  }

  static boolean isHeader(List<String> cells) {
    return cells.stream().anyMatch((NAME + 0)::equalsIgnoreCase);
  }

  /** A position that was published as NaN stays so, and is skipped as the node would. */
  @Override
  public JointTable.Row read(List<String> cells) {
    int end = firstName;
    while (end < cells.size() && isName(cells.get(end))) {
      end++;
    }
    int count = end - firstName;
    int values = cells.size() - end; // Velocities and efforts may follow the positions.
    if (count == 0 || values == 0 || values % count != 0) {
      throw new IllegalArgumentException(
          "the row is cut short or spoilt: it has %s names and %s values".formatted(count, values));
    }
    List<Double> positions = new ArrayList<>();
    for (String cell : cells.subList(end, end + count)) {
      if (!isValue(cell)) {
        throw new IllegalArgumentException("the position '" + cell + "' is not a number");
      }
      positions.add(TableCells.number(cell));
    }
    return new JointTable.Row(cells.subList(firstName, end), positions);
  }

  /** A spoilt first position must not pass for a name, which would shift all the others. */
  private static boolean isName(String cell) {
    return !cell.isEmpty()
        && (Character.isLetter(cell.charAt(0)) || cell.charAt(0) == '_')
        && !cell.equalsIgnoreCase("nan")
        && !cell.equalsIgnoreCase("inf");
  }

  private static boolean isValue(String cell) {
    return cell.equalsIgnoreCase("nan") || !Double.isNaN(TableCells.number(cell));
  }
}
