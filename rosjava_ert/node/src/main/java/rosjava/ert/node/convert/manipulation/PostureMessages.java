package rosjava.ert.node.convert.manipulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import rosjava.ert.messages.trajectory_msgs.JointTrajectory;
import rosjava.ert.messages.trajectory_msgs.JointTrajectoryPoint;
import rosjava.ert.node.convert.Refusal;
import rosjava.ert.node.convert.scene.Capacity;
import rosjava.ert.node.convert.trajectory.Trajectories;
import rosjava.ert.planning.manipulation.Posture;
import rosjava.ert.planning.model.EndEffector;
import rosjava.ert.planning.model.Joint;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.model.RobotState;
import rosjava.ert.planning.problem.JointGoal;

/** Turns the postures of a grasp or a place location into the planner's. */
final class PostureMessages {
  private static final int MOST_POINTS = 1000;

  private PostureMessages() {}

  /**
   * Empty for an empty message. Clients ask for more than the limits to mean "fully", so each
   * position is brought within them.
   *
   * @throws Refusal if it is malformed, or is not about this end effector
   */
  static Optional<Posture> fromMessage(
      JointTrajectory message, EndEffector effector, RobotState state) {
    if (message.jointNames().isEmpty() && message.points().isEmpty()) {
      return Optional.empty();
    }
    if (message.points().isEmpty()) {
      throw new Refusal(message.jointNames() + " come with no positions");
    }
    Capacity.require(message.points().size(), MOST_POINTS, "points");
    List<Joint> named =
        message.jointNames().stream().map(name -> finger(name, effector, state.robot())).toList();
    List<String> driven =
        effector.group().jointNames().stream()
            .filter(name -> named.stream().anyMatch(joint -> leaderOf(joint).equals(name)))
            .toList();
    if (driven.isEmpty()) {
      throw new Refusal("it moves none of " + effector.group().jointNames());
    }
    List<Posture.Point> points = new ArrayList<>();
    for (JointTrajectoryPoint point : message.points()) {
      points.add(
          new Posture.Point(
              place(named, point.positions(), state), point.timeFromStart().toNanos() / 1e9));
    }
    return Optional.of(new Posture(driven, points, Trajectories.finalEffort(message)));
  }

  /** A mimic joint moves its leader if that is not named, and must otherwise agree with it. */
  private static RobotState place(List<Joint> named, List<Double> given, RobotState before) {
    List<String> names = named.stream().map(Joint::name).toList();
    if (given.size() != names.size()) {
      throw new Refusal(names + " come with the positions " + given);
    }
    RobotState state = before;
    for (int j = 0; j < names.size(); j++) {
      Joint.Mimic mimic = named.get(j).mimic();
      if (mimic == null) {
        state = put(state, names.get(j), given.get(j));
      } else if (!names.contains(mimic.source()) && mimic.multiplier() != 0) {
        state = put(state, mimic.source(), (given.get(j) - mimic.offset()) / mimic.multiplier());
      }
    }
    for (int j = 0; j < names.size(); j++) {
      Joint joint = named.get(j);
      double actual = state.position(joint.name());
      double off =
          Math.min(Math.abs(given.get(j) - actual), Math.abs(clamp(joint, given.get(j)) - actual));
      if (!(off <= JointGoal.noiseOf(joint))) {
        throw new Refusal(
            "%s is to be %s, but it mimics %s, which puts it at %s"
                .formatted(joint.name(), given.get(j), leaderOf(joint), actual));
      }
    }
    return state;
  }

  private static RobotState put(RobotState state, String name, double position) {
    Joint joint = state.robot().joint(name).orElseThrow();
    return state.with(List.of(name), new double[] {clamp(joint, position)});
  }

  private static double clamp(Joint joint, double position) {
    return Math.max(joint.limits().lower(), Math.min(joint.limits().upper(), position));
  }

  private static String leaderOf(Joint joint) {
    Joint.Mimic mimic = joint.mimic();
    return mimic == null ? joint.name() : mimic.source();
  }

  private static Joint finger(String name, EndEffector effector, RobotModel robot) {
    int index = robot.jointIndex(name);
    if (index < 0
        || !(effector.links().contains(robot.links().get(index).name())
            || effector
                .group()
                .jointNames()
                .contains(leaderOf(robot.links().get(index).joint())))) {
      throw new Refusal(
          "'%s' is no joint of end effector '%s', which has %s"
              .formatted(name, effector.name(), effector.group().jointNames()));
    }
    return robot.links().get(index).joint();
  }
}
