package rosjava.ert.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static rosjava.ert.ros.testing.Eventually.PATIENCE;
import static rosjava.ert.ros.testing.Eventually.holds;
import static rosjava.ert.ros.testing.Eventually.next;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import rosjava.ert.messages.control_msgs.FollowJointTrajectoryAction;
import rosjava.ert.messages.control_msgs.FollowJointTrajectoryAction.Feedback;
import rosjava.ert.messages.control_msgs.FollowJointTrajectoryAction.Goal;
import rosjava.ert.messages.control_msgs.FollowJointTrajectoryAction.Result;
import rosjava.ert.messages.control_msgs.GripperCommand;
import rosjava.ert.messages.control_msgs.GripperCommandAction;
import rosjava.ert.messages.control_msgs.JointTolerance;
import rosjava.ert.messages.sensor_msgs.JointState;
import rosjava.ert.messages.trajectory_msgs.JointTrajectory;
import rosjava.ert.messages.trajectory_msgs.JointTrajectoryPoint;
import rosjava.ert.planning.description.PackagePath;
import rosjava.ert.planning.description.RobotLoader;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.model.RobotState;
import rosjava.ert.ros.Node;
import rosjava.ert.ros.NodeConfiguration;
import rosjava.ert.ros.action.ActionClient;
import rosjava.ert.ros.action.ClientGoal;
import rosjava.ert.ros.action.GoalState;
import rosjava.ert.ros.master.Master;
import rosjava.ert.ros.message.RosDuration;
import rosjava.ert.ros.message.RosTime;

@Timeout(120)
class SimulatedFetchTest {
  private static final Path ROOT = Path.of(System.getProperty("ert.root"));
  private static final RobotModel FETCH =
      RobotLoader.load(
          ROOT.resolve("urdf/fetch.urdf"),
          ROOT.resolve("config/fetch.srdf"),
          null,
          PackagePath.EMPTY);
  private static final List<String> ARM = FETCH.group("arm").orElseThrow().jointNames();
  private static final List<String> ALL = FETCH.group("arm_with_torso").orElseThrow().jointNames();

  private final Master master = Master.start(0);
  private final Node node = Node.start(NodeConfiguration.loopback("fetch", master.uri()));
  private final BlockingQueue<JointState> reports = new LinkedBlockingQueue<>();
  private ActionClient<Goal, Result, Feedback> arm;
  private SimulatedFetch fetch;

  @BeforeEach
  void start() throws InterruptedException {
    fetch = SimulatedFetch.serve(node, RobotState.initial(FETCH), 50);
    node.newSubscriber("joint_states", JointState.TYPE, reports::add);
    arm = connect("arm");
  }

  @AfterEach
  void stop() {
    node.close();
    master.close();
  }

  private ActionClient<Goal, Result, Feedback> connect(String group) throws InterruptedException {
    String action = group + "_controller/follow_joint_trajectory";
    var client = new ActionClient<>(node, action, FollowJointTrajectoryAction.TYPE);
    assertThat(client.waitForServer(PATIENCE)).isTrue();
    return client;
  }

  /** Moves one joint, and leaves the others at zero. */
  private static Goal goal(List<String> joints, String moved, double position, double seconds) {
    var point =
        JointTrajectoryPoint.DEFAULT
            .withPositions(joints.stream().map(each -> each.equals(moved) ? position : 0).toList())
            .withTimeFromStart(RosDuration.ofSeconds(seconds));
    return Goal.DEFAULT.withTrajectory(
        JointTrajectory.DEFAULT.withJointNames(joints).withPoints(List.of(point)));
  }

  private static int code(ClientGoal<Result> goal) {
    return goal.outcome().join().result().orElseThrow().errorCode();
  }

  private double reported(String joint) throws InterruptedException {
    RosTime now = node.clock().now();
    JointState state = next(reports);
    while (!state.header().stamp().isAfter(now)) {
      state = next(reports);
    }
    return state.position().get(state.name().indexOf(joint));
  }

  @Test
  void followsAGoalInAnyJointOrderAndReportsContinuousJointsWrapped() throws Exception {
    var reversed = new ArrayList<>(ARM);
    Collections.reverse(reversed);
    ClientGoal<Result> goal = arm.sendGoal(goal(reversed, "wrist_roll_joint", 4, 5));
    assertThat(goal.outcome().get().state()).isEqualTo(GoalState.SUCCEEDED);
    assertThat(reported("wrist_roll_joint")).isCloseTo(4 - 2 * Math.PI, within(1e-9));
    assertThat(reported("shoulder_pan_joint")).isZero();
    assertThat(next(reports).name()).contains("l_wheel_joint", "r_gripper_finger_joint");
  }

  @Test
  void theGripperSharesItsGapBetweenTheFingersAndStallsAtTheirStops() throws Exception {
    var gripper =
        new ActionClient<>(node, SimulatedFetch.GRIPPER_ACTION, GripperCommandAction.TYPE);
    assertThat(gripper.waitForServer(PATIENCE)).isTrue();
    for (double gap : new double[] {0.06, 0.2}) {
      var goal = gripper.sendGoal(new GripperCommandAction.Goal(new GripperCommand(gap, 0)));
      var result = goal.outcome().get().result().orElseThrow();
      assertThat(result.stalled()).isEqualTo(gap > 0.1).isNotEqualTo(result.reachedGoal());
      assertThat(reported("l_gripper_finger_joint"))
          .isCloseTo(Math.min(gap, 0.1) / 2, within(1e-3));
    }
  }

  @Test
  void refusesOtherJointsAndValuesThatAreNotFinite() throws Exception {
    assertThat(code(arm.sendGoal(goal(ALL, "", 0, 1)))).isEqualTo(Result.INVALID_JOINTS);
    assertThat(code(arm.sendGoal(goal(ARM.subList(1, 7), "", 0, 1))))
        .isEqualTo(Result.INVALID_JOINTS);
    assertThat(code(arm.sendGoal(goal(ARM, "elbow_flex_joint", Double.NaN, 1))))
        .isEqualTo(Result.INVALID_GOAL);
    assertThat(reported("elbow_flex_joint")).isZero();
  }

  @Test
  void aGoalPastAHardStopViolatesItsTolerance() throws Exception {
    Goal tooFar = goal(ARM, "shoulder_pan_joint", 1.7, 1);
    assertThat(code(arm.sendGoal(tooFar))).isEqualTo(Result.GOAL_TOLERANCE_VIOLATED);
    assertThat(reported("shoulder_pan_joint")).isEqualTo(1.6056);

    var loose = ARM.stream().map(joint -> new JointTolerance(joint, 0.2, 0, 0)).toList();
    assertThat(code(arm.sendGoal(tooFar.withGoalTolerance(loose)))).isEqualTo(Result.SUCCESSFUL);
    assertThat(code(arm.sendGoal(tooFar.withGoalTolerance(loose.subList(0, 1)))))
        .isEqualTo(Result.GOAL_TOLERANCE_VIOLATED);
    assertThat(code(arm.sendGoal(goal(ARM, "shoulder_pan_joint", 3, 1).withPathTolerance(loose))))
        .isEqualTo(Result.PATH_TOLERANCE_VIOLATED);
  }

  @Test
  void aRunningGoalShutsOutTheOtherControllerUntilAnEmptyGoalFreezesIt() throws Exception {
    var withTorso = connect("arm_with_torso");
    var feedback = new LinkedBlockingQueue<Feedback>();
    ClientGoal<Result> slow = arm.sendGoal(goal(ARM, "elbow_flex_joint", 1, 1e5), feedback::add);
    holds("some motion", () -> feedback.size() > 2);
    Goal lift = goal(ALL, "torso_lift_joint", 0.2, 1);
    assertThat(code(withTorso.sendGoal(lift))).isEqualTo(Result.GOAL_TOLERANCE_VIOLATED);

    arm.sendGoal(Goal.DEFAULT).outcome().get();
    assertThat(slow.outcome().get().state()).isEqualTo(GoalState.PREEMPTED);
    assertThat(reported("elbow_flex_joint")).isPositive().isEqualTo(reported("elbow_flex_joint"));
    assertThat(code(withTorso.sendGoal(lift))).isEqualTo(Result.SUCCESSFUL);
    assertThat(reported("torso_lift_joint")).isEqualTo(0.2);
  }

  @Test
  void theFirstFeedbackHasTheSetpointOfTheGoalBefore() throws Exception {
    arm.sendGoal(goal(ARM, "shoulder_pan_joint", 0.5, 1)).outcome().get();
    fetch.place(RobotState.initial(FETCH));
    var feedback = new LinkedBlockingQueue<Feedback>();
    arm.sendGoal(goal(ARM, "shoulder_pan_joint", -1, 1e5), feedback::add);
    assertThat(next(feedback).desired().positions().get(0)).isEqualTo(0.5);
  }

  @Test
  void aCancelledGoalWithoutRatesStripsThoseOfTheNext() throws Exception {
    var feedback = new LinkedBlockingQueue<Feedback>();
    Goal withRates = withRates(goal(ARM, "", 0, 1e5), 0);
    arm.sendGoal(withRates, feedback::add);
    holds("rates", () -> feedback.stream().anyMatch(f -> !f.desired().velocities().isEmpty()));
    var plain = new LinkedBlockingQueue<Feedback>();
    arm.sendGoal(goal(ARM, "", 0, 1e5), plain::add);
    holds("some motion", () -> plain.size() > 3);

    var stripped = new LinkedBlockingQueue<Feedback>();
    arm.sendGoal(withRates, stripped::add);

    holds("some motion", () -> stripped.size() > 3);
    assertThat(stripped).allSatisfy(each -> assertThat(each.desired().velocities()).isEmpty());
  }

  @Test
  void aGoalWithoutRatesCommandsTheLastVelocitiesOfTheOneBefore() throws Exception {
    arm.sendGoal(withRates(goal(ARM, "", 0, 1), 0.25)).outcome().get();
    var feedback = new LinkedBlockingQueue<Feedback>();
    arm.sendGoal(goal(ARM, "", 0, 1e5), feedback::add);
    holds("some motion", () -> feedback.size() > 3);
    reports.clear();
    JointState state = next(reports);
    assertThat(state.velocity().get(state.name().indexOf("elbow_flex_joint")))
        .isCloseTo(0.25, within(1e-9));
  }

  @Test
  void startingAControllerLetsGoOfAllJointsOfThoseItOverlaps() throws Exception {
    connect("arm_with_torso").sendGoal(goal(ALL, "", 0, 1)).outcome().get();
    assertThat(fetch.holderOf("elbow_flex_joint")).contains("arm_with_torso_controller");
    connect("torso").sendGoal(goal(List.of("torso_lift_joint"), "", 0, 1)).outcome().get();
    assertThat(fetch.holderOf("elbow_flex_joint")).isEmpty();
  }

  @Test
  void aPointWithFewerRatesThanTheOneBeforeCrashesTheDriver() throws Exception {
    Goal goal = goal(ARM, "", 0, 1);
    var points = new ArrayList<>(withRates(goal, 0).trajectory().points());
    points.addAll(goal(ARM, "", 0, 2).trajectory().points());
    var ending = arm.sendGoal(goal.withTrajectory(goal.trajectory().withPoints(points))).outcome();
    assertThat(ending.get().text()).contains("crashed");
    assertThat(code(arm.sendGoal(goal))).isNotEqualTo(Result.SUCCESSFUL);
  }

  private static Goal withRates(Goal goal, double rate) {
    List<Double> rates = Collections.nCopies(ARM.size(), rate);
    var point = goal.trajectory().points().get(0).withVelocities(rates).withAccelerations(rates);
    return goal.withTrajectory(goal.trajectory().withPoints(List.of(point)));
  }
}
