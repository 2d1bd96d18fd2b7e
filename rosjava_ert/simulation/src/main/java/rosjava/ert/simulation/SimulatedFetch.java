package rosjava.ert.simulation;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Stream;
import rosjava.ert.messages.control_msgs.FollowJointTrajectoryAction;
import rosjava.ert.messages.control_msgs.GripperCommandAction;
import rosjava.ert.messages.sensor_msgs.JointState;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.RobotState;
import rosjava.ert.ros.Node;
import rosjava.ert.ros.Publisher;
import rosjava.ert.ros.action.ActionServer;

/** A node's stand-in for the Fetch's drivers and controllers. Any thread may use it. */
public final class SimulatedFetch {
  /**
   * What has a trajectory controller, named {@code <part>_controller}: SRDF groups, and the torso.
   */
  public static final List<String> PARTS = List.of("arm", "arm_with_torso", "torso");

  public static final String GRIPPER_ACTION = "gripper_controller/gripper_action";

  private static final Duration CONTROL_PERIOD = Duration.ofMillis(5);
  private static final int CYCLES_PER_REPORT = 2;

  private final Node node;
  private final SimulatedJoints body;
  private final RobotDriver driver = new RobotDriver();
  private final GripperController gripper;
  private final Publisher<JointState> states;
  private volatile ObjDoubleConsumer<JointState> observer = (state, seconds) -> {};
  private long cycles;

  private SimulatedFetch(Node node, RobotState start) {
    this.node = node;
    body = new SimulatedJoints(start);
    gripper = new GripperController(group(start, "gripper"), body, driver);
    states = node.newPublisher("joint_states", JointState.TYPE);
  }

  /** The action that moves a part. */
  public static String actionOf(String part) {
    return part + "_controller/follow_joint_trajectory";
  }

  /** Every action that it serves. */
  public static List<String> actions() {
    return Stream.concat(PARTS.stream().map(SimulatedFetch::actionOf), Stream.of(GRIPPER_ACTION))
        .toList();
  }

  /** Publishes {@code joint_states} and serves the controllers, until the node shuts down. */
  public static SimulatedFetch serve(Node node, RobotState start, double speed) {
    var fetch = new SimulatedFetch(node, start);
    fetch.setSpeed(speed);
    var loop = node.repeat(CONTROL_PERIOD, fetch::cycle);
    node.onShutdown(() -> loop.cancel(true));
    for (String part : PARTS) {
      List<String> joints =
          part.equals("torso") ? List.of("torso_lift_joint") : group(start, part).jointNames();
      var controller =
          new TrajectoryController(
              part + "_controller", joints, fetch.body, fetch.driver, node.clock());
      var server =
          new ActionServer<>(
              node, actionOf(part), FollowJointTrajectoryAction.TYPE, controller::follow);
      node.onShutdown(server::close);
    }
    var server =
        new ActionServer<>(node, GRIPPER_ACTION, GripperCommandAction.TYPE, fetch.gripper::follow);
    node.onShutdown(server::close);
    return fetch;
  }

  /**
   * How many times faster than wall time the controllers' clock runs. It is theirs alone: stamps
   * stay in the node's time, so no other node needs {@code /use_sim_time}. Only at 1 can a motion
   * be changed or braked in flight.
   */
  public void setSpeed(double factor) {
    driver.setSpeed(factor);
  }

  /** Stops the controllers, which must have no goal, and puts the joints somewhere at once. */
  public void place(RobotState state) {
    driver.stopAll();
    gripper.letGo();
    body.place(state);
  }

  /** The trajectory controller that holds a joint, if one does. */
  public Optional<String> holderOf(String joint) {
    return driver.holderOf(joint);
  }

  /** Shows the joints after each control cycle, with the controllers' time in seconds. */
  public void observe(ObjDoubleConsumer<JointState> newObserver) {
    observer = newObserver;
  }

  private void cycle() {
    if (driver.hasCrashed()) {
      return;
    }
    double seconds = driver.cycle();
    gripper.update(seconds);
    JointState state = body.report(node.clock().now());
    observer.accept(state, seconds);
    if (cycles++ % CYCLES_PER_REPORT == 0) {
      states.publish(state);
    }
  }

  private static Group group(RobotState state, String name) {
    return state
        .robot()
        .group(name)
        .orElseThrow(() -> new IllegalArgumentException("the SRDF has no group " + name));
  }
}
