package rosjava.ert.cli;

import static rosjava.ert.messages.moveit_msgs.PlanningSceneComponents.ROBOT_STATE_ATTACHED_OBJECTS;
import static rosjava.ert.messages.moveit_msgs.PlanningSceneComponents.WORLD_OBJECT_GEOMETRY;

import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import rosjava.ert.messages.moveit_msgs.Constraints;
import rosjava.ert.messages.moveit_msgs.JointConstraint;
import rosjava.ert.messages.moveit_msgs.MotionPlanRequest;
import rosjava.ert.messages.moveit_msgs.PlanningScene;
import rosjava.ert.node.convert.scene.MoveItScene;
import rosjava.ert.node.convert.scene.SceneMessages;
import rosjava.ert.planning.collision.proof.Touch;
import rosjava.ert.planning.geometry.Mesh;
import rosjava.ert.planning.geometry.PlacedShape;
import rosjava.ert.planning.geometry.Quaternion;
import rosjava.ert.planning.geometry.Shape;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.Joint;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.model.RobotState;
import rosjava.ert.planning.scene.AttachedObject;
import rosjava.ert.planning.scene.Scene;
import rosjava.ert.planning.scene.SceneObject;

/**
 * A problem for the Fetch, drawn from a seed to be hard on the collision tests: thin things in the
 * way of the straight motion, often a load in the hand, and joints at their limits. Both ends are
 * free, but there may be no way between them.
 */
final class RandomProblem {
  private static final String HAND = "gripper_link";
  private static final List<String> FINGERS =
      List.of("l_gripper_finger_joint", "r_gripper_finger_joint");
  private static final Set<String> TOUCH_LINKS =
      Set.of(HAND, "l_gripper_finger_link", "r_gripper_finger_link");
  private static final List<String> TARGETS =
      List.of(HAND, HAND, "wrist_flex_link", "forearm_roll_link");

  private final SplittableRandom random;
  private final Group group;
  private final RobotState goal;
  private Scene scene;

  RandomProblem(RobotModel fetch, long seed) {
    random = new SplittableRandom(seed);
    group = fetch.group(pick(List.of("arm", "arm_with_torso"))).orElseThrow();
    RobotState candidate;
    do {
      scene = Scene.empty(fetch).withState(start(fetch)).withAttached(load());
      candidate = scene.state().with(group.jointNames(), positionsNearStart());
    } while (!isFree(scene, candidate));
    goal = candidate;
    int wanted = random.nextInt(1, 9);
    for (int tries = 0; tries < 100 && scene.world().size() < wanted; tries++) {
      SceneObject obstacle = object("obstacle" + tries, placeInTheWay(), shape(0.6));
      if (isFree(scene.withWorld(List.of(obstacle)), goal)) {
        scene = scene.withObject(obstacle);
      }
    }
  }

  PlanningScene scene() {
    return SceneMessages.select(
        MoveItScene.empty(scene.robot()).withScene(scene),
        ROBOT_STATE_ATTACHED_OBJECTS | WORLD_OBJECT_GEOMETRY);
  }

  /** Starts from the scene's state. */
  MotionPlanRequest request(double seconds) {
    List<JointConstraint> joints =
        group.jointNames().stream()
            .map(name -> new JointConstraint(name, goal.position(name), 0, 0, 1))
            .toList();
    return MotionPlanRequest.DEFAULT
        .withGroupName(group.name())
        .withPlannerId(pick(List.of("ERTConnect", "ERTConnect", "ERT", "RRTConnect")))
        .withAllowedPlanningTime(seconds)
        .withMaxVelocityScalingFactor(pick(List.of(1.0, 1.0, 0.5)))
        .withMaxAccelerationScalingFactor(pick(List.of(1.0, 1.0, 0.5)))
        .withGoalConstraints(List.of(Constraints.DEFAULT.withJointConstraints(joints)));
  }

  private static boolean isFree(Scene start, RobotState goal) {
    return Touch.findAll(start).isEmpty() && Touch.findAll(start.withState(goal)).isEmpty();
  }

  private RobotState start(RobotModel fetch) {
    Group all = fetch.group("arm_with_torso").orElseThrow();
    double opening = random.nextDouble(0.01, 0.05);
    return RobotState.initial(fetch)
        .with(all.jointNames(), all.joints().stream().mapToDouble(this::startOf).toArray())
        .with(FINGERS, new double[] {opening, opening});
  }

  /** One bounded joint in four is at a limit, just inside it, or as far past as noise puts it. */
  private double startOf(Joint joint) {
    Joint.Limits limits = joint.limits();
    if (joint.type() == Joint.Type.CONTINUOUS) {
      return random.nextDouble(-3 * Math.PI, 3 * Math.PI);
    }
    if (random.nextInt(4) > 0) {
      return random.nextDouble(limits.lower(), limits.upper());
    }
    double inside = pick(List.of(0.0, 1e-6, 1e-3, 0.02, -1e-3));
    return random.nextBoolean() ? limits.lower() + inside : limits.upper() - inside;
  }

  private double[] positionsNearStart() {
    double reach = random.nextDouble(0.3, 2);
    return group.joints().stream()
        .mapToDouble(
            joint -> {
              double step = random.nextDouble(-reach, reach) * (joint.unit().equals("m") ? 0.1 : 1);
              double position = scene.state().position(joint.name()) + step;
              return Math.max(joint.limits().lower(), Math.min(joint.limits().upper(), position));
            })
        .toArray();
  }

  private List<AttachedObject> load() {
    if (random.nextBoolean()) {
      return List.of();
    }
    Transform pose = turned(new Vec3(random.nextDouble(0.03, 0.15), 0, 0));
    return List.of(new AttachedObject(HAND, object("load", pose, shape(0.3)), TOUCH_LINKS));
  }

  /** Near where a link passes on the straight motion. */
  private Transform placeInTheWay() {
    double share = random.nextDouble();
    double[] between =
        group.jointNames().stream()
            .mapToDouble(j -> (1 - share) * scene.state().position(j) + share * goal.position(j))
            .toArray();
    Vec3 passed = goal.with(group.jointNames(), between).pose(pick(TARGETS)).translation();
    return turned(passed.plus(gaussian().times(0.12)));
  }

  private Shape shape(double largest) {
    double a = random.nextDouble(0.03, largest);
    double b = random.nextDouble(0.03, largest);
    double thin = pick(List.of(0.0005, 0.002, 0.01));
    return switch (random.nextInt(9)) {
      case 0, 1, 2 -> new Shape.Box(a, b, thin);
      case 3 -> new Shape.Cylinder(a, thin);
      case 4 -> pick(List.of(new Shape.Cylinder(thin, a / 2), new Shape.Cone(a, b / 4)));
      case 5 -> new Shape.Sphere(a / 6);
      case 6 -> new Shape.Box(a, b / 2, a / 3);
      default -> crumpledStrip(a / 3);
    };
  }

  /** An open mesh, with no thickness at all. */
  private Mesh crumpledStrip(double spread) {
    int triangles = random.nextInt(1, 13);
    return new Mesh(
        DoubleStream.generate(() -> random.nextDouble(-spread, spread))
            .limit(3L * (triangles + 2))
            .toArray(),
        IntStream.range(0, triangles).flatMap(t -> IntStream.of(t, t + 1, t + 2)).toArray());
  }

  private static SceneObject object(String id, Transform pose, Shape shape) {
    return new SceneObject(id, pose, List.of(new PlacedShape(shape, Transform.IDENTITY)));
  }

  private Transform turned(Vec3 position) {
    Vec3 v = gaussian();
    return Transform.of(position, new Quaternion(v.x(), v.y(), v.z(), random.nextGaussian()));
  }

  private Vec3 gaussian() {
    return new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
  }

  private <T> T pick(List<? extends T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
