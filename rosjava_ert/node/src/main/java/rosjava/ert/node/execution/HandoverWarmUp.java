package rosjava.ert.node.execution;

import java.util.Comparator;
import java.util.List;
import rosjava.ert.messages.trajectory_msgs.JointTrajectory;
import rosjava.ert.node.convert.trajectory.Trajectories;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.Joint;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.scene.Scene;
import rosjava.ert.planning.trajectory.StraightMoves;
import rosjava.ert.planning.trajectory.Timeline;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.ros.message.Layout;

/**
 * Makes, proves and encodes some handovers, and sends none. That code runs seldom, but against the
 * clock: cold, it would make the first stops and detours the slowest.
 */
public final class HandoverWarmUp {
  private static final int ROUNDS = 40;

  /** In radians or metres. */
  private static final double LONGEST_MOVE = 3;

  private HandoverWarmUp() {}

  /** Ends early if the thread is interrupted. */
  public static void run(RobotModel robot) {
    robot.groups().stream()
        .filter(group -> group.size() > 0)
        .max(Comparator.comparingInt(Group::size))
        .ifPresent(group -> run(Scene.empty(robot), group));
  }

  private static void run(Scene scene, Group group) {
    List<String> joints = group.jointNames();
    double[] goal = scene.state().positions(joints);
    // The last joint alone is the least likely to end a proof early, with a contact.
    Joint.Limits last = group.joints().get(goal.length - 1).limits();
    goal[goal.length - 1] = Math.min(last.upper(), goal[goal.length - 1] + LONGEST_MOVE);
    var motion = new Timeline(StraightMoves.straight(scene.state(), joints, goal));
    Layout<JointTrajectory> wire = JointTrajectory.TYPE.layouts().get(0);
    for (int i = 0; i < ROUNDS && !Thread.currentThread().isInterrupted(); i++) {
      var running = new Timeline(motion.densely());
      double now = running.trajectory().duration() * i / (2 * ROUNDS);
      Branch branch = Branch.ahead(running, now, 0.1, scene.state());
      Trajectory command =
          branch
              .continuedBy(running.from(branch.parting()), scene.state())
              .orElse(running.from(now));
      CommandProof.underWay(scene, command, () -> false);
      wire.encode(Trajectories.toMessage(command, scene.robot()).jointTrajectory());
    }
  }
}
