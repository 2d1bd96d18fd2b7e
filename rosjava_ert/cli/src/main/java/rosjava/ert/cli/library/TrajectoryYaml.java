package rosjava.ert.cli.library;

import java.util.Collections;
import java.util.List;
import rosjava.ert.messages.moveit_msgs.RobotTrajectory;
import rosjava.ert.messages.trajectory_msgs.JointTrajectory;
import rosjava.ert.messages.yaml.MessageYaml;
import rosjava.ert.text.Spelling;
import rosjava.ert.text.YamlNode;

/** Reads the positions of a {@code RobotTrajectory} or a {@code JointTrajectory}; not the times. */
final class TrajectoryYaml {
  private TrajectoryYaml() {}

  static void read(YamlNode document, ImportedMotion motion) {
    YamlNode node = child(document, "joint_trajectory");
    if (!node.equals(document)
        && !MessageYaml.read(document, RobotTrajectory.class)
            .multiDofJointTrajectory()
            .points()
            .isEmpty()) {
      throw child(document, "multi_dof_joint_trajectory")
          .error("multi-DOF joints are not supported");
    }
    JointTrajectory trajectory = MessageYaml.read(node, JointTrajectory.class);
    List<String> names = trajectory.jointNames();
    requireJoints(names, motion.jointNames(), child(node, "joint_names"));
    if (!(child(node, "points") instanceof YamlNode.Sequence points) || points.items().size() < 2) {
      throw child(node, "points").error("a motion needs at least two points");
    }
    for (int i = 0; i < points.items().size(); i++) {
      YamlNode place = child(points.items().get(i), "positions");
      List<Double> positions = trajectory.points().get(i).positions();
      if (positions.size() != names.size() || !positions.stream().allMatch(Double::isFinite)) {
        throw place.error("expected " + names.size() + " finite positions, not " + positions);
      }
      motion.add(place.line(), names, positions);
    }
  }

  private static void requireJoints(List<String> names, List<String> known, YamlNode place) {
    for (String name : names) {
      if (!known.contains(name)) {
        throw place.error("the robot has no joint '" + name + "'; " + Spelling.advice(name, known));
      }
      if (Collections.frequency(names, name) > 1) {
        throw place.error("the joint " + name + " is named twice");
      }
    }
  }

  /** The value of a key, or the node itself if it has no such key. */
  private static YamlNode child(YamlNode node, String key) {
    return node instanceof YamlNode.Mapping keys ? keys.get(key).orElse(node) : node;
  }
}
