package rosjava.ert.cli.library;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import rosjava.ert.node.convert.request.PlanRequests;
import rosjava.ert.planning.experience.Demonstration;
import rosjava.ert.planning.experience.Entry;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.Joint;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.text.TextSource;

/** A demonstration that is being read from a file. Its faults name that file. */
final class ImportedMotion {
  /** A real joint rests a little past its limit. More than this is another unit or robot. */
  private static final double OVERSHOOT = 0.2;

  private final TextSource source;
  private final RobotModel robot;
  private final List<Joint> needed;
  private final Demonstration demonstration;

  ImportedMotion(TextSource source, RobotModel robot, @Nullable String group) {
    this.source = source;
    this.robot = robot;
    List<Group> groups = group == null ? robot.groups() : List.of(PlanRequests.group(group, robot));
    needed = groups.stream().flatMap(each -> each.joints().stream()).distinct().toList();
    demonstration = new Demonstration(robot, groups);
  }

  /** The names of all the robot's joints that can move. */
  List<String> jointNames() {
    return robot.movableJoints().stream().map(Joint::name).toList();
  }

  void add(int line, List<String> names, List<Double> positions) {
    for (Joint joint : needed) {
      int index = names.indexOf(joint.name());
      if (index >= 0) {
        requireWithinLimits(line, joint, positions.get(index));
      }
    }
    demonstration.report(names, positions);
  }

  private void requireWithinLimits(int line, Joint joint, double position) {
    Joint.Limits limits = joint.limits();
    if (position < limits.lower() - OVERSHOOT || position > limits.upper() + OVERSHOOT) {
      throw source.error(
          line,
          String.format(
              Locale.ROOT,
              "%s is %s, outside its limits of %.3f to %.3f %s; give radians and metres",
              joint.name(),
              position,
              limits.lower(),
              limits.upper(),
              joint.unit()));
    }
  }

  List<Entry> entries(String name, boolean measured) {
    try {
      return demonstration.entries(name, measured);
    } catch (IllegalArgumentException e) {
      throw source.error(0, String.valueOf(e.getMessage()));
    }
  }
}
