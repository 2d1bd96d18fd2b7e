package rosjava.ert.cli.library;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import rosjava.ert.text.Spelling;

/** A column for each joint, under its name and perhaps a unit. Other columns are passed over. */
final class ColumnLayout implements JointTable.Layout {
  private static final Map<String, Double> UNITS =
      Map.of("", 1.0, "rad", 1.0, "m", 1.0, "mm", 0.001, "deg", Math.PI / 180, "°", Math.PI / 180);

  private record Column(int index, double factor) {}

  private final List<String> names = new ArrayList<>();
  private final List<Column> columns = new ArrayList<>();
  private final int width;

  ColumnLayout(List<String> header, List<String> joints) {
    width = header.size();
    for (int i = 0; i < width; i++) {
      Optional<String> joint = jointOf(header.get(i), joints);
      if (joint.isPresent()) {
        if (names.contains(joint.get())) {
          throw new IllegalArgumentException("two columns are called " + joint.get());
        }
        names.add(joint.get());
        columns.add(new Column(i, factorOf(header.get(i))));
      }
    }
    List<String> absent = joints.stream().filter(joint -> !names.contains(joint)).toList();
    for (String cell : header) {
      if (jointOf(cell, joints).isEmpty() && Spelling.nearest(nameIn(cell), absent).isPresent()) {
        throw new IllegalArgumentException(
            "the robot has no joint '" + cell + "'; " + Spelling.advice(nameIn(cell), absent));
      }
    }
  }

  static long jointsNamed(List<String> header, List<String> joints) {
    return header.stream().flatMap(cell -> jointOf(cell, joints).stream()).distinct().count();
  }

  private static Optional<String> jointOf(String cell, List<String> joints) {
    String name = nameIn(cell);
    return joints.contains(name)
        ? Optional.of(name)
        : joints.stream().filter(name::equalsIgnoreCase).findFirst();
  }

  private static String nameIn(String cell) {
    return cell.split("[(\\[]", 2)[0].strip();
  }

  private static double factorOf(String cell) {
    String unit = cell.substring(nameIn(cell).length()).replaceAll("[ ()\\[\\]]", "");
    Double factor = UNITS.get(unit.toLowerCase(Locale.ROOT));
    if (factor == null) {
      throw new IllegalArgumentException(
          "the unit in '" + cell + "' is not known; write rad, deg, m or mm");
    }
    return factor;
  }

  @Override
  public JointTable.Row read(List<String> cells) {
    if (cells.size() > width) {
      throw new IllegalArgumentException(
          "the row has %s cells and the header %s; with decimal commas, separate cells by semicolons"
              .formatted(cells.size(), width));
    }
    List<Double> positions = new ArrayList<>();
    for (int i = 0; i < columns.size(); i++) {
      Column column = columns.get(i);
      String cell = column.index < cells.size() ? cells.get(column.index) : "";
      double value = TableCells.number(cell);
      if (Double.isNaN(value)) {
        throw new IllegalArgumentException(
            names.get(i) + (cell.isEmpty() ? " has no value" : " is '" + cell + "', not a number"));
      }
      positions.add(value * column.factor);
    }
    return new JointTable.Row(names, positions);
  }
}
