package rosjava.ert.node.execution;

import static rosjava.ert.node.Fixtures.FETCH;
import static rosjava.ert.ros.testing.Eventually.holds;
import static rosjava.ert.ros.testing.Eventually.next;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.BooleanSupplier;
import rosjava.ert.messages.control_msgs.FollowJointTrajectoryAction;
import rosjava.ert.messages.control_msgs.FollowJointTrajectoryAction.Goal;
import rosjava.ert.messages.control_msgs.FollowJointTrajectoryAction.Result;
import rosjava.ert.messages.sensor_msgs.JointState;
import rosjava.ert.node.convert.Outcome;
import rosjava.ert.node.convert.Refusal;
import rosjava.ert.node.convert.scene.MoveItScene;
import rosjava.ert.node.monitor.JointStateMonitor;
import rosjava.ert.node.monitor.SceneMonitor;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.planning.trajectory.Waypoint;
import rosjava.ert.ros.Node;
import rosjava.ert.ros.NodeConfiguration;
import rosjava.ert.ros.Publisher;
import rosjava.ert.ros.action.ActionMessage;
import rosjava.ert.ros.master.Master;
import rosjava.ert.ros.message.RosTime;
import rosjava.ert.ros.msg.actionlib_msgs.GoalID;
import rosjava.ert.ros.msg.actionlib_msgs.GoalStatus;
import rosjava.ert.ros.msg.actionlib_msgs.GoalStatusArray;
import rosjava.ert.ros.msg.rosgraph_msgs.Clock;
import rosjava.ert.ros.msg.std_msgs.Header;

/** An executor, and over real sockets a controller that does only what a test tells it to. */
final class Rig implements AutoCloseable {
  static final String PAN = "shoulder_pan_joint";

  final BlockingQueue<ActionMessage<GoalID, Goal>> goals = new LinkedBlockingQueue<>();
  final BlockingQueue<GoalID> cancels = new LinkedBlockingQueue<>();

  /** What is reported, each joint in a message of its own. */
  final Map<String, Double> positions = new ConcurrentHashMap<>();

  final JointStateMonitor joints = new JointStateMonitor(FETCH);
  final SceneMonitor scenes =
      new SceneMonitor(
          MoveItScene.empty(FETCH), joints, new SceneMonitor.Followers(() -> false, scene -> {}));
  volatile RosTime jointStamp = RosTime.ZERO;
  volatile BooleanSupplier cancelled = () -> false;

  private final Master master = Master.start(0);
  final Node robot = Node.start(NodeConfiguration.loopback("robot", master.uri()));
  private final Publisher<Clock> clock = robot.newLatchedPublisher("/clock", Clock.TYPE);
  private final Publisher<ActionMessage<GoalStatus, Result>> results;
  private final Node node;
  private final TrajectoryExecutor executor;

  Rig(boolean simulatedTime) {
    robot.parameters().set("/use_sim_time", simulatedTime);
    node = Node.start(NodeConfiguration.loopback("move_group", master.uri()));
    var entry = Map.of("name", "arm", "type", "FollowJointTrajectory", "joints", List.of(PAN));
    var settings =
        ExecutionSettings.read(node.parameters(), Controller.parseList("test", List.of(entry)));
    executor = new TrajectoryExecutor(node, settings, scenes, joints);

    var type = FollowJointTrajectoryAction.TYPE;
    robot.newSubscriber("arm/goal", ActionMessage.goalType(type), goals::add);
    robot.newSubscriber("arm/cancel", GoalID.TYPE, cancels::add);
    results = robot.newPublisher("arm/result", ActionMessage.resultType(type));
    robot.newPublisher("arm/feedback", ActionMessage.feedbackType(type));
    robot.newLatchedPublisher("arm/status", GoalStatusArray.TYPE).publish(GoalStatusArray.DEFAULT);
    holds("the controller", this::isConnected);

    joints.activeJoints().forEach(joint -> positions.put(joint, 0.0));
    Future<?> reports = node.repeat(Duration.ofMillis(10), () -> positions.forEach(this::report));
    node.onShutdown(() -> reports.cancel(true));
  }

  /** Orders the shoulder from 0 to an angle. */
  CompletableFuture<Outcome> move(double angle, double seconds, RosTime notBefore) {
    var motion = new Trajectory(List.of(PAN), List.of(atRest(0, 0), atRest(seconds, angle)));
    var order = new ExecutionRequest(motion, notBefore, OptionalDouble.empty(), MoveItScene::scene);
    return CompletableFuture.supplyAsync(
        () -> {
          try (Job job = executor.newJob(() -> node.isShutdown() || cancelled.getAsBoolean())) {
            return job.execute(order);
          }
        },
        node.newOrderedExecutor("move"));
  }

  /** Ends the next goal. */
  void answer(int status, String text) throws InterruptedException {
    var ending = new GoalStatus(next(goals).tag(), status, text);
    results.publish(new ActionMessage<>(Header.DEFAULT, ending, Result.DEFAULT));
  }

  void setTime(int seconds) {
    var time = new RosTime(seconds, 0);
    clock.publish(new Clock(time));
    holds("the time", () -> node.clock().now().equals(time));
  }

  private boolean isConnected() {
    try {
      executor.requireControllerFor(List.of(PAN));
      return true;
    } catch (Refusal refusal) {
      return false;
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  private void report(String joint, double position) {
    joints.accept(
        JointState.DEFAULT
            .withHeader(Header.DEFAULT.withStamp(jointStamp))
            .withName(List.of(joint))
            .withPosition(List.of(position)));
  }

  private static Waypoint atRest(double seconds, double angle) {
    return new Waypoint((long) (seconds * 1e9), new double[] {angle}, new double[1], new double[1]);
  }

  @Override
  public void close() {
    node.close();
    robot.close();
    master.close();
  }
}
