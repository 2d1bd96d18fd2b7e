package rosjava.ert.cli.library;

import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.List;
import rosjava.ert.planning.experience.Entry;
import rosjava.ert.planning.experience.GroupKey;
import rosjava.ert.planning.model.JointPath;
import rosjava.ert.ros.message.RosField;

/**
 * One document of an exported library, declared like a message so that it is read and written like
 * one. The id is left out, as it follows from the rest.
 */
public record Exported(
    @RosField(type = "string", name = "robot") String robot,
    @RosField(type = "string", name = "group") String group,
    @RosField(type = "string", name = "name") String name,
    @RosField(type = "bool", name = "taught") boolean taught,
    @RosField(type = "int64", name = "wins") long wins,
    @RosField(type = "string", name = "created") String created,
    @RosField(type = "string", name = "joint_names") List<String> jointNames,
    @RosField(type = "rosjava_ert/Point", name = "points") List<Point> points) {

  /** Supplies the keys that a document leaves out. */
  public static final Exported DEFAULT =
      new Exported("", "", "", true, 0, Instant.EPOCH.toString(), List.of(), List.of());

  /** A position for each joint. */
  public record Point(@RosField(type = "float64", name = "positions") List<Double> positions) {
    public static final Point DEFAULT = new Point(List.of());

    double[] toArray() {
      return positions.stream().mapToDouble(Double::doubleValue).toArray();
    }
  }

  static Exported of(Entry entry) {
    return new Exported(
        entry.key().robot(),
        entry.key().group(),
        entry.name(),
        entry.taught(),
        entry.wins(),
        entry.created().toString(),
        entry.key().joints(),
        entry.path().points().stream()
            .map(point -> new Point(Arrays.stream(point).boxed().toList()))
            .toList());
  }

  /** Throws {@link IllegalArgumentException} unless it is whole. */
  Entry toEntry() {
    if (robot.isEmpty() || group.isEmpty() || jointNames.isEmpty()) {
      throw new IllegalArgumentException("an experience needs robot, group and joint_names");
    }
    if (wins < 0) {
      throw new IllegalArgumentException("wins is " + wins + "; it cannot be negative");
    }
    jointNames.forEach(Entry::requireName);
    return Entry.of(
        new GroupKey(Entry.requireName(robot), Entry.requireName(group), jointNames),
        name.isEmpty() ? name : Entry.requireName(name),
        taught,
        wins,
        creation(),
        JointPath.of(points.stream().map(Point::toArray).toList()));
  }

  private Instant creation() {
    try {
      return Instant.ofEpochMilli(Instant.parse(created.replace(' ', 'T')).toEpochMilli());
    } catch (DateTimeParseException | ArithmeticException e) {
      throw new IllegalArgumentException(
          "created is '" + created + "'; write a time as 2025-01-31T12:00:00Z", e);
    }
  }
}
