package rosjava.ert.node.setup;

import java.util.List;
import rosjava.ert.messages.moveit_msgs.Constraints;
import rosjava.ert.messages.moveit_msgs.GetMotionPlan;
import rosjava.ert.messages.moveit_msgs.JointConstraint;
import rosjava.ert.messages.moveit_msgs.MotionPlanRequest;
import rosjava.ert.messages.moveit_msgs.MotionPlanResponse;
import rosjava.ert.node.convert.Outcome;
import rosjava.ert.node.convert.request.PlanRequests;
import rosjava.ert.node.convert.scene.MoveItScene;
import rosjava.ert.node.convert.scene.RobotStates;
import rosjava.ert.node.convert.trajectory.Trajectories;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.scene.Scene;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.planning.trajectory.Waypoint;
import rosjava.ert.ros.message.Layout;

/**
 * Takes a request and its reply through the codecs and conversions once, without planning. Loading
 * their classes would otherwise be most of the first client's wait.
 */
public final class CodecWarmUp {
  private CodecWarmUp() {}

  /** Changes nothing and publishes nothing. */
  public static void run(MoveItScene scene) {
    scene.scene().robot().groups().stream()
        .filter(group -> group.size() > 0)
        .findFirst()
        .ifPresent(
            group -> {
              readRequest(scene, group);
              writeReply(scene.scene(), group);
            });
  }

  private static void readRequest(MoveItScene scene, Group group) {
    var goal = JointConstraint.DEFAULT.withJointName(group.jointNames().get(0));
    MotionPlanRequest request =
        MotionPlanRequest.DEFAULT
            .withGroupName(group.name())
            .withGoalConstraints(List.of(Constraints.DEFAULT.withJointConstraints(List.of(goal))));
    Layout<GetMotionPlan.Request> wire = GetMotionPlan.TYPE.layouts().get(0).request();
    PlanRequests.fromMessage(
        wire.decode(wire.encode(new GetMotionPlan.Request(request))).motionPlanRequest(), scene);
  }

  private static void writeReply(Scene scene, Group group) {
    double[] zeros = new double[group.size()];
    var stay = new Trajectory(group.jointNames(), List.of(new Waypoint(0, zeros, zeros, zeros)));
    var reply =
        new MotionPlanResponse(
            RobotStates.toMessage(scene),
            group.name(),
            Trajectories.toMessage(stay, scene.robot()),
            0,
            Outcome.SUCCESS.errorCode());
    GetMotionPlan.TYPE.layouts().get(0).response().encode(new GetMotionPlan.Response(reply));
  }
}
