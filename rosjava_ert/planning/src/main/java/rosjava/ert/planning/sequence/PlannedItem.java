package rosjava.ert.planning.sequence;

import java.util.function.Function;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.kinematics.Anchor;
import rosjava.ert.planning.kinematics.Linkage;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.model.RobotState;
import rosjava.ert.planning.problem.PlanRequest;
import rosjava.ert.planning.trajectory.Trajectory;

/**
 * An item with its own proven motion, from rest to rest.
 *
 * @param index its place in the sequence
 */
record PlannedItem(int index, PlanRequest request, Trajectory motion, double radius) {
  Group group() {
    return request.group();
  }

  boolean keepsShape() {
    return request.planner().keepsShape();
  }

  /** Whether it goes anywhere. One whose goal is met already does not. */
  boolean moves() {
    return motion.length() > 1e-3;
  }

  /** Where a frame of the robot is, for each state of the group. One thread only. */
  Function<double[], Vec3> track(Anchor frame) {
    RobotState state = request.scene().state();
    var linkage = new Linkage(state, group(), state.robot().rootLink(), frame.link());
    return positions -> linkage.place(positions).apply(frame.offset().translation());
  }

  /** The same for the group's tip, which is what a radius is about. */
  Function<double[], Vec3> trackTip() {
    RobotModel robot = request.scene().robot();
    return track(Anchor.of(group().tip(robot).orElse(robot.rootLink())));
  }

  Vec3 goal() {
    return trackTip().apply(motion.last().positions());
  }
}
