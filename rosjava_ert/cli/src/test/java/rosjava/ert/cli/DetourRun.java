package rosjava.ert.cli;

import static java.util.concurrent.TimeUnit.SECONDS;
import static rosjava.ert.cli.DetourRig.PATIENCE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import rosjava.ert.cli.DetourRig.Setpoint;
import rosjava.ert.messages.moveit_msgs.CollisionObject;
import rosjava.ert.messages.moveit_msgs.Constraints;
import rosjava.ert.messages.moveit_msgs.GetMotionPlan;
import rosjava.ert.messages.moveit_msgs.JointConstraint;
import rosjava.ert.messages.moveit_msgs.MotionPlanRequest;
import rosjava.ert.messages.moveit_msgs.MoveGroupAction;
import rosjava.ert.messages.moveit_msgs.PlanningOptions;
import rosjava.ert.messages.moveit_msgs.PlanningScene;
import rosjava.ert.messages.shape_msgs.SolidPrimitive;
import rosjava.ert.messages.yaml.MessageYaml;
import rosjava.ert.node.convert.PoseMessages;
import rosjava.ert.node.convert.request.MessageFiles;
import rosjava.ert.node.convert.scene.RobotStates;
import rosjava.ert.planning.collision.proof.Touch;
import rosjava.ert.planning.geometry.PlacedShape;
import rosjava.ert.planning.geometry.Shape;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.JointSpace;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.problem.PlanRequest;
import rosjava.ert.planning.problem.PlanResult;
import rosjava.ert.planning.scene.Scene;
import rosjava.ert.planning.scene.SceneObject;
import rosjava.ert.planning.trajectory.Braking;
import rosjava.ert.planning.trajectory.Timeline;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.planning.trajectory.TrajectoryProof;
import rosjava.ert.planning.trajectory.Waypoint;
import rosjava.ert.ros.action.GoalState;
import rosjava.ert.text.TextSource;

/**
 * One motion in real time, during which a box appears where the gripper would be 1 to 3 s later.
 */
final class DetourRun {
  private static final double SIDE = 0.1;

  /** Braking that begins this many seconds after the box appears counts as possible. */
  private static final double REACTION = 0.2;

  /** The arm stands if no joint has this share of its top speed, over some control cycles. */
  private static final double STANDING = 0.02;

  private static final int CYCLES = 10;

  /**
   * How it went. Times are seconds.
   *
   * @param known the motion's duration when the box is known from the start; NaN if there is none
   * @param latency from the scene update to the controller's next goal; NaN if there was none
   */
  record Result(
      long seed,
      boolean avoidable,
      double known,
      boolean arrived,
      boolean stood,
      double taken,
      double latency) {}

  private final DetourRig rig;
  private final long seed;
  private final Path folder;
  private final PlanningScene world;
  private final MotionPlanRequest wish;
  private final Scene scene;
  private final Group group;

  DetourRun(DetourRig rig, RobotModel robot, Path request, long seed, Path folder)
      throws IOException {
    this.rig = rig;
    this.seed = seed;
    this.folder = folder;
    Path sceneFile =
        request.resolveSibling(request.getFileName().toString().replace("request", "scene"));
    PlanRequest read =
        MessageFiles.request(
            TextSource.read(request), MessageFiles.scene(TextSource.read(sceneFile), robot));
    scene = read.scene();
    group = read.group();
    world = MessageYaml.parse(Files.readString(sceneFile), "scene", PlanningScene.class);
    wish =
        MessageYaml.parse(Files.readString(request), "request", MotionPlanRequest.class)
            .withAllowedPlanningTime(1);
  }

  /**
   * Leaves the setpoints for the referee: all of them as {@code whole}, and those since the box
   * appeared as {@code since}. Empty if the problem has no motion to begin with.
   */
  Optional<Result> run(Random random) throws Exception {
    rig.fetch.place(scene.state());
    rig.apply(world);
    Thread.sleep(100);
    rig.plans.clear();
    rig.controllerGoals.clear();
    rig.setpoints.clear();
    var goal =
        rig.mover.sendGoal(
            new MoveGroupAction.Goal(wish, PlanningOptions.DEFAULT.withReplan(true)));
    if (!(rig.plans.poll(PATIENCE.toSeconds(), SECONDS) instanceof PlanResult.Solved first)) {
      goal.outcome().get();
      return Optional.empty();
    }
    double began = rig.controllerGoals.poll(PATIENCE.toSeconds(), SECONDS);
    var motion = new Timeline(first.trajectory());
    double spare = first.trajectory().duration() - 1;
    double ahead = 1 + random.nextDouble() * Math.max(0, Math.min(2, spare - 0.6));
    double when = 0.1 + random.nextDouble() * Math.max(0, spare - ahead + 0.4);
    Transform place =
        Transform.translation(
            scene
                .state()
                .with(group.jointNames(), motion.positionsAt(when + ahead))
                .pose("gripper_link")
                .translation());
    PlanningScene withBox = withBox(place);
    Thread.sleep(Math.max(0, Math.round((began + when - DetourRig.now()) * 1000)));

    double appeared = DetourRig.now();
    rig.apply(
        PlanningScene.DEFAULT
            .withIsDiff(true)
            .withRobotState(PlanningScene.DEFAULT.robotState().withIsDiff(true))
            .withWorld(PlanningScene.DEFAULT.world().withCollisionObjects(List.of(box(place)))));
    boolean arrived = goal.outcome().get().state() == GoalState.SUCCEEDED;
    Thread.sleep(100);

    List<Setpoint> all = List.copyOf(rig.setpoints);
    write("whole", world, all, CYCLES);
    write("since", withBox, all.stream().filter(each -> each.seconds() >= appeared).toList(), 1);
    Double answer = rig.controllerGoals.poll();
    double[] paces = paces(all);
    int[] moving = IntStream.range(0, paces.length).filter(i -> paces[i] > 5 * STANDING).toArray();
    int[] stirring = IntStream.range(0, paces.length).filter(i -> paces[i] > 0).toArray();
    return Optional.of(
        new Result(
            seed,
            canBrake(motion, appeared - began, place),
            knownFromTheStart(),
            arrived,
            moving.length == 0
                || IntStream.range(moving[0], moving[moving.length - 1])
                    .anyMatch(i -> paces[i] < STANDING),
            all.get(stirring[stirring.length - 1]).seconds() - began,
            answer == null ? Double.NaN : answer - appeared));
  }

  private boolean canBrake(Timeline motion, double seconds, Transform place) {
    var shape = new PlacedShape(new Shape.Box(SIDE, SIDE, SIDE), Transform.IDENTITY);
    Scene blocked = scene.withObject(new SceneObject("box", place, List.of(shape)));
    Trajectory stop = Braking.stop(motion, Math.max(0, seconds - REACTION), 2 * REACTION, group);
    var then = scene.state().with(group.jointNames(), stop.first().positions());
    // The proof leaves out the links that stand still, and the box may appear inside one.
    return Touch.findAll(blocked.withState(then)).stream()
            .noneMatch(touch -> touch.second().equals("box"))
        && TrajectoryProof.findContact(blocked, stop, () -> false).isEmpty();
  }

  private double knownFromTheStart() {
    var points =
        rig.planner
            .call(new GetMotionPlan.Request(wish), PATIENCE)
            .motionPlanResponse()
            .trajectory()
            .jointTrajectory()
            .points();
    return points.isEmpty()
        ? Double.NaN
        : points.get(points.size() - 1).timeFromStart().toSeconds();
  }

  /** From each cycle on, the greatest share of its top speed that a joint has. */
  private double[] paces(List<Setpoint> all) {
    double[] paces = new double[all.size() - CYCLES];
    for (int i = 0; i < paces.length; i++) {
      double[] from = values(all.get(i), all.get(i).joints().position());
      double[] to = values(all.get(i + CYCLES), all.get(i + CYCLES).joints().position());
      double seconds = all.get(i + CYCLES).seconds() - all.get(i).seconds();
      for (int j = 0; j < from.length; j++) {
        double speed = Math.abs(JointSpace.wrap(to[j] - from[j])) / seconds;
        paces[i] = Math.max(paces[i], speed / group.joints().get(j).limits().velocity());
      }
    }
    return paces;
  }

  private double[] values(Setpoint setpoint, List<Double> column) {
    return group.jointNames().stream()
        .mapToDouble(name -> column.get(setpoint.joints().name().indexOf(name)))
        .toArray();
  }

  /**
   * With one cycle in several, the points have velocities, and the referee can judge their timing.
   */
  private void write(String kind, PlanningScene in, List<Setpoint> setpoints, int stride)
      throws IOException {
    List<Waypoint> points = new ArrayList<>();
    double[] previous = values(setpoints.get(0), setpoints.get(0).joints().position());
    for (int i = 0; i < setpoints.size(); i += stride) {
      Setpoint each = setpoints.get(isHandover(setpoints, i) ? i + 1 : i);
      double[] positions = values(each, each.joints().position());
      for (int j = 0; j < positions.length; j++) {
        positions[j] = previous[j] + JointSpace.wrap(positions[j] - previous[j]);
      }
      previous = positions;
      long nanos = Math.round((each.seconds() - setpoints.get(0).seconds()) * 1e9);
      if (points.isEmpty() || nanos > points.get(points.size() - 1).nanos()) {
        double[] velocities = stride > 1 ? values(each, each.joints().velocity()) : new double[0];
        points.add(new Waypoint(nanos, positions, velocities, new double[0]));
      }
    }
    var stream = new Trajectory(group.jointNames(), points);
    List<JointConstraint> end =
        IntStream.range(0, group.size())
            .mapToObj(
                j ->
                    new JointConstraint(
                        group.jointNames().get(j), stream.last().positions()[j], 0, 0, 1))
            .toList();
    Scene start =
        scene.withState(scene.state().with(group.jointNames(), stream.first().positions()));
    MotionPlanRequest request =
        wish.withStartState(RobotStates.toMessage(start))
            .withGoalConstraints(List.of(Constraints.DEFAULT.withJointConstraints(end)));
    String suffix = "-" + kind + seed + ".yaml";
    Files.writeString(folder.resolve("scene" + suffix), MessageYaml.write(in));
    Files.writeString(folder.resolve("request" + suffix), MessageYaml.write(request));
    ProblemFiles.writeTrajectory(folder.resolve("setpoints" + suffix), stream, scene.robot());
  }

  /** Between two goals, the controller may hold its setpoint for one cycle. */
  private static boolean isHandover(List<Setpoint> setpoints, int i) {
    return i > 0
        && i + 1 < setpoints.size()
        && setpoints.get(i).joints().position().equals(setpoints.get(i - 1).joints().position())
        && !setpoints.get(i).joints().position().equals(setpoints.get(i + 1).joints().position());
  }

  private PlanningScene withBox(Transform place) {
    List<CollisionObject> objects = new ArrayList<>(world.world().collisionObjects());
    objects.add(box(place));
    return world.withWorld(world.world().withCollisionObjects(objects));
  }

  private CollisionObject box(Transform place) {
    return CollisionObject.DEFAULT
        .withHeader(PoseMessages.header(scene.robot().planningFrame()))
        .withId("box that appears")
        .withPrimitives(List.of(new SolidPrimitive(SolidPrimitive.BOX, List.of(SIDE, SIDE, SIDE))))
        .withPrimitivePoses(List.of(PoseMessages.toPose(place)));
  }
}
