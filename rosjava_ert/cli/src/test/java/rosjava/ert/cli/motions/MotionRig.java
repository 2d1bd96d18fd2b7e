package rosjava.ert.cli.motions;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import rosjava.ert.cli.ErtCommand;
import rosjava.ert.cli.SharedData;
import rosjava.ert.messages.control_msgs.FollowJointTrajectoryAction;
import rosjava.ert.messages.moveit_msgs.ApplyPlanningScene;
import rosjava.ert.messages.moveit_msgs.ExecuteTrajectoryAction;
import rosjava.ert.messages.moveit_msgs.GetMotionPlan;
import rosjava.ert.messages.moveit_msgs.MotionPlanRequest;
import rosjava.ert.messages.moveit_msgs.MoveGroupAction;
import rosjava.ert.messages.moveit_msgs.PlanningOptions;
import rosjava.ert.messages.moveit_msgs.PlanningScene;
import rosjava.ert.messages.moveit_msgs.RobotTrajectory;
import rosjava.ert.messages.std_msgs.StringMessage;
import rosjava.ert.node.MoveGroup;
import rosjava.ert.planning.experience.ExperienceLibrary;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.problem.PlanResult;
import rosjava.ert.planning.settings.PlannerSettings;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.ros.Node;
import rosjava.ert.ros.NodeConfiguration;
import rosjava.ert.ros.Publisher;
import rosjava.ert.ros.ServiceClient;
import rosjava.ert.ros.action.ActionClient;
import rosjava.ert.ros.action.ActionMessage;
import rosjava.ert.ros.action.ClientGoal;
import rosjava.ert.ros.master.Master;
import rosjava.ert.ros.msg.actionlib_msgs.GoalID;
import rosjava.ert.simulation.SimulatedFetch;

/** A master, the node with the official Fetch and an empty library, a robot and a client. */
final class MotionRig implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  /** For the joint states to show a robot that has been placed, or has come to rest. */
  private static final long SETTLING_MILLIS = 100;

  private final Master master = Master.start(0);
  private final List<Node> nodes = new ArrayList<>();
  private final ExperienceLibrary library = ExperienceLibrary.inMemory();
  private final BlockingQueue<PlanResult> plans = new LinkedBlockingQueue<>();
  private final BlockingQueue<Double> controllerGoals = new LinkedBlockingQueue<>();
  private final RigRobot robot;
  private final ActionClient<MoveGroupAction.Goal, MoveGroupAction.Result, ?> mover;
  private final ActionClient<ExecuteTrajectoryAction.Goal, ExecuteTrajectoryAction.Result, ?>
      executor;
  private final ServiceClient<GetMotionPlan.Request, GetMotionPlan.Response> planner;
  private final ServiceClient<ApplyPlanningScene.Request, ApplyPlanningScene.Response> scenes;
  private final Publisher<StringMessage> events;
  private volatile boolean frozen;

  MotionRig(RobotModel model) throws IOException, InterruptedException {
    Node client = start("client");
    String urdf = Files.readString(SharedData.file(SharedData.FETCH_URDF));
    Map.of(
            "/robot_description",
            urdf.replace("package://", "file://" + SharedData.file("").toAbsolutePath() + "/"),
            "/robot_description_semantic",
            Files.readString(SharedData.file(SharedData.FETCH_SRDF)))
        .forEach(client.parameters()::set);
    robot = new RigRobot(start("robot_driver"), model);
    for (String group : List.of("arm", "arm_with_torso")) {
      String action = SimulatedFetch.actionOf(group);
      client.newSubscriber(
          action + "/goal",
          ActionMessage.goalType(FollowJointTrajectoryAction.TYPE),
          goal -> controllerGoals.add(now()));
      client.newSubscriber(action + "/cancel", GoalID.TYPE, cancel -> frozen = true);
    }
    MoveGroup.serve(
        start("move_group"),
        new MoveGroup.Options(
            ErtCommand.root(), library, PlannerSettings.DEFAULT.withLearn(false), plans::add));
    mover = new ActionClient<>(client, "move_group", MoveGroupAction.TYPE);
    executor = new ActionClient<>(client, "execute_trajectory", ExecuteTrajectoryAction.TYPE);
    planner = client.newServiceClient("plan_kinematic_path", GetMotionPlan.TYPE);
    scenes = client.newServiceClient("apply_planning_scene", ApplyPlanningScene.TYPE);
    events = client.newPublisher("trajectory_execution_event", StringMessage.TYPE);
    if (!mover.waitForServer(PATIENCE) || !executor.waitForServer(PATIENCE)) {
      throw new IllegalStateException("move_group did not start");
    }
  }

  /** The clock of all times here, in seconds. */
  static double now() {
    return System.nanoTime() / 1e9;
  }

  static void sleepUntil(double seconds) throws InterruptedException {
    Thread.sleep(Math.max(0, Math.round((seconds - now()) * 1000)));
  }

  /** Puts the robot at a problem's start, in its scene, and forgets what was seen before. */
  void begin(FetchProblem problem) throws InterruptedException {
    robot.place(problem.scene().state());
    apply(problem.world());
    Thread.sleep(SETTLING_MILLIS);
    plans.clear();
    controllerGoals.clear();
    frozen = false;
    robot.takeSetpoints();
  }

  /** The setpoints since {@link #begin}, once the goals have ended. */
  Recording end(FetchProblem problem) throws InterruptedException {
    Thread.sleep(SETTLING_MILLIS);
    return new Recording(problem, robot.takeSetpoints());
  }

  void apply(PlanningScene scene) {
    if (!scenes.call(new ApplyPlanningScene.Request(scene), PATIENCE).success()) {
      throw new IllegalStateException("the scene was refused");
    }
  }

  /** It has no points if planning fails. */
  RobotTrajectory plan(MotionPlanRequest request) {
    return planner
        .call(new GetMotionPlan.Request(request), PATIENCE)
        .motionPlanResponse()
        .trajectory();
  }

  ClientGoal<?> move(MotionPlanRequest request, boolean replan) {
    return mover.sendGoal(
        new MoveGroupAction.Goal(request, PlanningOptions.DEFAULT.withReplan(replan)));
  }

  ClientGoal<?> execute(RobotTrajectory trajectory) {
    return executor.sendGoal(new ExecuteTrajectoryAction.Goal(trajectory));
  }

  void stop() {
    events.publish(new StringMessage("stop"));
  }

  /** What the node's next plan gives. */
  Optional<Trajectory> awaitPlan() throws InterruptedException {
    return plans.poll(PATIENCE.toSeconds(), SECONDS) instanceof PlanResult.Solved solved
        ? Optional.of(solved.trajectory())
        : Optional.empty();
  }

  /** When the arm's controller got its next goal. */
  double awaitControllerGoal() throws InterruptedException {
    return Objects.requireNonNull(
        controllerGoals.poll(PATIENCE.toSeconds(), SECONDS), "the controller got no goal");
  }

  /** The same without waiting; NaN if it got none. */
  double nextControllerGoal() {
    return Objects.requireNonNullElse(controllerGoals.poll(), Double.NaN);
  }

  /** Whether the node has cancelled a goal of the arm's controller, and not braked. */
  boolean hasFrozen() {
    return frozen;
  }

  private Node start(String name) {
    nodes.add(0, Node.start(NodeConfiguration.loopback(name, master.uri())));
    return nodes.get(0);
  }

  @Override
  public void close() {
    nodes.forEach(Node::close);
    library.close();
    master.close();
  }
}
