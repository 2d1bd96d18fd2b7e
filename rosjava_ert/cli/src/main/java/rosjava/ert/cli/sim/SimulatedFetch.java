package rosjava.ert.cli.sim;

import java.time.Duration;
import java.util.List;
import rosjava.ert.messages.control_msgs.FollowJointTrajectoryAction;
import rosjava.ert.messages.control_msgs.GripperCommandAction;
import rosjava.ert.messages.sensor_msgs.JointState;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.RobotState;
import rosjava.ert.ros.Node;
import rosjava.ert.ros.Publisher;
import rosjava.ert.ros.action.ActionServer;

/** Makes a node stand in for the Fetch's drivers and controllers, until it shuts down. */
public final class SimulatedFetch {
  /** The SRDF groups that have a controller, each named {@code <group>_controller}. */
  public static final List<String> GROUPS = List.of("arm", "arm_with_torso");

  public static final String GRIPPER_ACTION = "gripper_controller/gripper_action";

  private static final Duration REPORT_PERIOD = Duration.ofMillis(10);

  private SimulatedFetch() {}

  /** The action that moves a group. */
  public static String actionOf(String group) {
    return group + "_controller/follow_joint_trajectory";
  }

  /**
   * Publishes {@code joint_states} and serves the two arm controllers and the gripper's.
   *
   * @param speed how many times faster than wall time the controllers' clock runs. It is theirs
   *     alone: stamps stay in the node's time, so no other node needs {@code /use_sim_time}.
   */
  public static void serve(Node node, RobotState start, double speed) {
    if (!(speed > 0 && Double.isFinite(speed))) {
      throw new IllegalArgumentException("the speed is " + speed + "; it must be above 0");
    }
    var body = new Body(start);
    Publisher<JointState> states = node.newPublisher("joint_states", JointState.TYPE);
    var reports = node.repeat(REPORT_PERIOD, () -> states.publish(body.report(node.clock().now())));
    node.onShutdown(() -> reports.cancel(true));
    for (String group : GROUPS) {
      var controller =
          new TrajectoryController(group(start, group).jointNames(), body, node.clock(), speed);
      var server =
          new ActionServer<>(
              node, actionOf(group), FollowJointTrajectoryAction.TYPE, controller::follow);
      node.onShutdown(server::close);
    }
    var gripper = new GripperController(group(start, "gripper"), body, speed);
    var server =
        new ActionServer<>(node, GRIPPER_ACTION, GripperCommandAction.TYPE, gripper::follow);
    node.onShutdown(server::close);
  }

  private static Group group(RobotState state, String name) {
    return state
        .robot()
        .group(name)
        .orElseThrow(() -> new IllegalArgumentException("the SRDF has no group " + name));
  }
}
