package rosjava.ert.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import rosjava.ert.messages.control_msgs.FollowJointTrajectoryAction;
import rosjava.ert.messages.moveit_msgs.ApplyPlanningScene;
import rosjava.ert.messages.moveit_msgs.GetMotionPlan;
import rosjava.ert.messages.moveit_msgs.MoveGroupAction;
import rosjava.ert.messages.moveit_msgs.PlanningScene;
import rosjava.ert.messages.sensor_msgs.JointState;
import rosjava.ert.node.MoveGroup;
import rosjava.ert.planning.experience.ExperienceLibrary;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.model.RobotState;
import rosjava.ert.planning.problem.PlanResult;
import rosjava.ert.planning.settings.PlannerSettings;
import rosjava.ert.ros.Node;
import rosjava.ert.ros.NodeConfiguration;
import rosjava.ert.ros.ServiceClient;
import rosjava.ert.ros.action.ActionClient;
import rosjava.ert.ros.action.ActionMessage;
import rosjava.ert.ros.master.Master;
import rosjava.ert.simulation.SimulatedFetch;

/**
 * A master, the node with the official Fetch and an empty library, a simulated robot and a client.
 */
final class DetourRig implements AutoCloseable {
  static final Duration PATIENCE = Duration.ofSeconds(60);

  /** The joints after a control cycle, and its time on {@link System#nanoTime} in seconds. */
  record Setpoint(double seconds, JointState joints) {}

  final BlockingQueue<PlanResult> plans = new LinkedBlockingQueue<>();
  final BlockingQueue<Setpoint> setpoints = new LinkedBlockingQueue<>();

  /** When each goal reached the controller, in seconds. */
  final BlockingQueue<Double> controllerGoals = new LinkedBlockingQueue<>();

  final SimulatedFetch fetch;
  final ActionClient<MoveGroupAction.Goal, MoveGroupAction.Result, ?> mover;
  final ServiceClient<GetMotionPlan.Request, GetMotionPlan.Response> planner;

  /** The controllers' time 0. A cycle is seen a varying while after its own time. */
  private double origin = Double.POSITIVE_INFINITY;

  private final Master master = Master.start(0);
  private final List<Node> nodes = new ArrayList<>();
  private final ExperienceLibrary library = ExperienceLibrary.inMemory();
  private final ServiceClient<ApplyPlanningScene.Request, ApplyPlanningScene.Response> scenes;

  DetourRig(RobotModel robot) throws IOException, InterruptedException {
    Node client = start("client");
    String urdf = Files.readString(SharedData.file(SharedData.FETCH_URDF));
    Map.of(
            "/robot_description",
            urdf.replace("package://", "file://" + SharedData.file("").toAbsolutePath() + "/"),
            "/robot_description_semantic",
            Files.readString(SharedData.file(SharedData.FETCH_SRDF)))
        .forEach(client.parameters()::set);
    Node driver = start("robot_driver");
    fetch = SimulatedFetch.serve(driver, RobotState.initial(robot), 1);
    fetch.observe(
        (joints, seconds) -> {
          origin = Math.min(origin, now() - seconds);
          setpoints.add(new Setpoint(origin + seconds, joints));
        });
    client.newSubscriber(
        SimulatedFetch.actionOf("arm_with_torso") + "/goal",
        ActionMessage.goalType(FollowJointTrajectoryAction.TYPE),
        goal -> controllerGoals.add(now()));
    MoveGroup.serve(
        start("move_group"),
        new MoveGroup.Options(
            ErtCommand.root(), library, PlannerSettings.DEFAULT.withLearn(false), plans::add));
    mover = new ActionClient<>(client, "move_group", MoveGroupAction.TYPE);
    planner = client.newServiceClient("plan_kinematic_path", GetMotionPlan.TYPE);
    scenes = client.newServiceClient("apply_planning_scene", ApplyPlanningScene.TYPE);
    if (!mover.waitForServer(PATIENCE)) {
      throw new IllegalStateException("move_group did not start");
    }
  }

  static double now() {
    return System.nanoTime() / 1e9;
  }

  void apply(PlanningScene scene) {
    if (!scenes.call(new ApplyPlanningScene.Request(scene), PATIENCE).success()) {
      throw new IllegalStateException("the scene was refused");
    }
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
