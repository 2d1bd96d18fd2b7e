package rosjava.ert.node.convert.trajectory;

import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import rosjava.ert.node.convert.Refusal;
import rosjava.ert.planning.model.Joint;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.planning.trajectory.Waypoint;

/**
 * Clients and controllers may name a mimic joint, which follows a leader, such as the other finger.
 * The planner and the proof know only the leaders.
 */
public final class MimicJoints {
  /** How far a mimic's value may be from what its leader's implies, in radians or metres. */
  private static final double AGREEMENT = 1e-3;

  private MimicJoints() {}

  /** The joints with each mimic replaced by its leader, sorted by name, and each once. */
  public static List<String> leaders(RobotModel robot, List<String> joints) {
    return joints.stream().map(name -> rule(robot, name).source()).distinct().sorted().toList();
  }

  /** The motion of these joints, whose leaders must all be in the trajectory. */
  public static Trajectory expand(RobotModel robot, Trajectory motion, List<String> joints) {
    if (joints.equals(motion.jointNames())) {
      return motion;
    }
    return map(motion, joints, joints.stream().map(name -> rule(robot, name)).toList());
  }

  /** The motion of the leaders alone. Throws {@link Refusal} if a mimic contradicts its leader. */
  static Trajectory reduce(RobotModel robot, Trajectory motion) {
    List<String> named = motion.jointNames();
    List<String> leaders =
        named.stream().map(name -> rule(robot, name).source()).distinct().toList();
    if (leaders.equals(named)) {
      return motion;
    }
    Trajectory reduced =
        map(motion, leaders, leaders.stream().map(name -> inverse(robot, name, named)).toList());
    List<Waypoint> implied = expand(robot, reduced, named).points();
    for (int i = 0; i < implied.size(); i++) {
      double[] given = motion.points().get(i).positions();
      double[] right = implied.get(i).positions();
      for (int j = 0; j < given.length; j++) {
        if (Math.abs(given[j] - right[j]) > AGREEMENT) {
          throw new Refusal(
              String.format(
                  Locale.ROOT,
                  "point %d has %s at %.4f, but it mimics %s, which puts it at %.4f",
                  i,
                  named.get(j),
                  given[j],
                  rule(robot, named.get(j)).source(),
                  right[j]));
        }
      }
    }
    return reduced;
  }

  /** Any other joint follows itself. */
  private static Joint.Mimic rule(RobotModel robot, String joint) {
    return robot.joint(joint).map(Joint::mimic).orElse(new Joint.Mimic(joint, 1, 0));
  }

  /** How to find a leader's position among the named joints. */
  private static Joint.Mimic inverse(RobotModel robot, String leader, List<String> named) {
    if (named.contains(leader)) {
      return new Joint.Mimic(leader, 1, 0);
    }
    for (String name : named) {
      Joint.Mimic rule = rule(robot, name);
      if (rule.source().equals(leader) && rule.multiplier() != 0) {
        return new Joint.Mimic(name, 1 / rule.multiplier(), -rule.offset() / rule.multiplier());
      }
    }
    throw new Refusal("it names a mimic joint that cannot move; name " + leader + " instead");
  }

  private static Trajectory map(Trajectory motion, List<String> joints, List<Joint.Mimic> rules) {
    int[] columns = rules.stream().mapToInt(r -> motion.jointNames().indexOf(r.source())).toArray();
    return new Trajectory(
        joints,
        motion.points().stream()
            .map(
                point ->
                    new Waypoint(
                        point.nanos(),
                        map(point.positions(), columns, rules, Joint.Mimic::offset),
                        map(point.velocities(), columns, rules, rule -> 0),
                        map(point.accelerations(), columns, rules, rule -> 0)))
            .toList());
  }

  private static double[] map(
      double[] values,
      int[] columns,
      List<Joint.Mimic> rules,
      ToDoubleFunction<Joint.Mimic> offset) {
    return IntStream.range(0, values.length == 0 ? 0 : columns.length)
        .mapToDouble(
            j ->
                values[columns[j]] * rules.get(j).multiplier() + offset.applyAsDouble(rules.get(j)))
        .toArray();
  }
}
