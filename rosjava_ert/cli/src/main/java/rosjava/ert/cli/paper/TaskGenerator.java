package rosjava.ert.cli.paper;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import rosjava.ert.messages.geometry_msgs.Pose;
import rosjava.ert.messages.moveit_msgs.CollisionObject;
import rosjava.ert.messages.moveit_msgs.Constraints;
import rosjava.ert.messages.moveit_msgs.JointConstraint;
import rosjava.ert.messages.moveit_msgs.MotionPlanRequest;
import rosjava.ert.messages.moveit_msgs.PlanningScene;
import rosjava.ert.messages.moveit_msgs.PlanningSceneWorld;
import rosjava.ert.messages.moveit_msgs.RobotState;
import rosjava.ert.messages.sensor_msgs.JointState;
import rosjava.ert.messages.shape_msgs.SolidPrimitive;
import rosjava.ert.node.convert.PoseMessages;
import rosjava.ert.node.convert.scene.MoveItScene;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.kinematics.Anchor;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.preparation.InverseKinematics;
import rosjava.ert.planning.problem.ConstraintSet;
import rosjava.ert.ros.msg.std_msgs.Header;

/**
 * Draws the paper's tasks: from the tucked posture, the Fetch puts its open gripper around a can in
 * a bookcase. A task depends only on the robot, the seed, its set and its number. A draw is thrown
 * away only if inverse kinematics finds no free grasp, never for how a planner does on it.
 */
final class TaskGenerator {
  private static final String GROUP = "arm_with_torso";
  private static final String GRIPPER = "gripper_link";
  private static final JointState TUCKED =
      JointState.DEFAULT
          .withName(
              List.of(
                  "torso_lift_joint",
                  "shoulder_pan_joint",
                  "shoulder_lift_joint",
                  "upperarm_roll_joint",
                  "elbow_flex_joint",
                  "forearm_roll_joint",
                  "wrist_flex_joint",
                  "wrist_roll_joint",
                  "l_gripper_finger_joint",
                  "r_gripper_finger_joint"))
          .withPosition(List.of(0.1, 1.32, 1.4, -0.2, 1.72, 0.0, 1.66, 0.0, 0.05, 0.05));

  /** From the middle of the base to the front of the bookcase, before the robot is shifted. */
  private static final double DISTANCE = 0.70;

  private static final double SHIFT = 0.10;
  private static final double BEARING = Math.PI / 2;
  private static final double CAN_HEIGHT = 0.14;
  private static final double CAN_RADIUS = 0.03;

  /** The gripper's place as seen from the foot of the can. It is level and points inwards. */
  private static final Vec3 GRASP = new Vec3(-0.02, 0, 0.10);

  private static final int IK_TRIES = 50;
  private static final int DRAWS = 1000;
  private static final double PLANNING_SECONDS = 20;

  private final RobotModel robot;
  private final Group group;
  private final long seed;

  TaskGenerator(RobotModel robot, long seed) {
    if (robot.group(GROUP).isEmpty()
        || robot.linkIndex(GRIPPER) < 0
        || TUCKED.name().stream().anyMatch(joint -> robot.jointIndex(joint) < 0)) {
      throw new IllegalArgumentException(
          "the paper's tasks need a Fetch, with the group %s and the link %s; '%s' is not one"
              .formatted(GROUP, GRIPPER, robot.name()));
    }
    this.robot = robot;
    this.group = robot.group(GROUP).orElseThrow();
    this.seed = seed;
  }

  Group group() {
    return group;
  }

  Task task(TaskSet set, int number) {
    SplittableRandom random = new SplittableRandom(StudySeeds.of(seed, set.number, number));
    // Drawn once, so that a tier where grasps are scarce gets its share.
    int tier = set.tiers().get(random.nextInt(set.tiers().size()));
    for (int draw = 0; draw < DRAWS; draw++) {
      Transform place = place(random);
      List<Vec3> cans = cans(set, tier, random);
      PlanningScene scene = scene(set.bookcase, place, cans);
      Optional<double[]> goal =
          grasp(scene, place.compose(Transform.translation(cans.get(0).plus(GRASP))));
      if (goal.isPresent()) {
        return new Task(set, number, scene, request(goal.get()));
      }
    }
    throw new IllegalArgumentException(
        "'%s' has no free grasp in %s draws for %s; check its collision geometry and its SRDF"
            .formatted(robot.name(), DRAWS, set.title));
  }

  /** The bookcase as the shifted robot sees it. */
  private static Transform place(SplittableRandom random) {
    Vec3 shift = new Vec3(random.nextDouble(-SHIFT, SHIFT), random.nextDouble(-SHIFT, SHIFT), 0);
    return Transform.translation(shift)
        .compose(Transform.rotation(Vec3.UNIT_Z, random.nextDouble(-BEARING, BEARING)))
        .compose(Transform.translation(new Vec3(DISTANCE, 0, 0)));
  }

  /** The feet of the target and then of the obstacles, none of which overlap. */
  private static List<Vec3> cans(TaskSet set, int targetTier, SplittableRandom random) {
    List<Vec3> cans = new ArrayList<>(List.of(spot(set.bookcase, targetTier, random)));
    for (int tier : set.tiers()) {
      for (int wanted = cans.size() + set.obstacles; cans.size() < wanted; ) {
        Vec3 spot = spot(set.bookcase, tier, random);
        if (cans.stream().allMatch(can -> can.distanceTo(spot) > 2 * CAN_RADIUS)) {
          cans.add(spot);
        }
      }
    }
    return cans;
  }

  private static Vec3 spot(Bookcase bookcase, int tier, SplittableRandom random) {
    double inset = Bookcase.THICKNESS + CAN_RADIUS;
    double aside = bookcase.width() / 2 - inset;
    return new Vec3(
        random.nextDouble(CAN_RADIUS, bookcase.depth() - inset),
        random.nextDouble(-aside, aside),
        bookcase.height(tier));
  }

  private PlanningScene scene(Bookcase bookcase, Transform place, List<Vec3> cans) {
    List<CollisionObject> objects = new ArrayList<>();
    for (Bookcase.Panel panel : bookcase.panels()) {
      Vec3 size = panel.size();
      var box = new SolidPrimitive(SolidPrimitive.BOX, List.of(size.x(), size.y(), size.z()));
      objects.add(object(panel.name(), box, place, panel.centre()));
    }
    var can = new SolidPrimitive(SolidPrimitive.CYLINDER, List.of(CAN_HEIGHT, CAN_RADIUS));
    for (int i = 0; i < cans.size(); i++) {
      Vec3 centre = cans.get(i).plus(new Vec3(0, 0, CAN_HEIGHT / 2));
      objects.add(object(i == 0 ? "target" : "obstacle " + i, can, place, centre));
    }
    return PlanningScene.DEFAULT
        .withRobotModelName(robot.name())
        .withRobotState(RobotState.DEFAULT.withJointState(TUCKED))
        .withWorld(PlanningSceneWorld.DEFAULT.withCollisionObjects(objects));
  }

  private CollisionObject object(String id, SolidPrimitive shape, Transform place, Vec3 centre) {
    Pose pose = PoseMessages.toPose(place.compose(Transform.translation(centre)));
    return CollisionObject.DEFAULT
        .withHeader(Header.DEFAULT.withFrameId(robot.planningFrame()))
        .withId(id)
        .withPose(pose)
        .withPrimitives(List.of(shape))
        .withPrimitivePoses(List.of(PoseMessages.toPose(Transform.IDENTITY)));
  }

  /** As in MoveIt, the first try starts from the robot's state and the others at random. */
  private Optional<double[]> grasp(PlanningScene scene, Transform gripper) {
    ConstraintSet goal = ConstraintSet.pose(Anchor.of(GRIPPER), Anchor.fixed(robot, gripper));
    return new InverseKinematics(
            MoveItScene.fromFile(robot, scene).scene(), group, goal, ConstraintSet.NONE, true)
        .next(IK_TRIES);
  }

  private MotionPlanRequest request(double[] goal) {
    List<JointConstraint> joints = new ArrayList<>();
    for (int j = 0; j < goal.length; j++) {
      joints.add(new JointConstraint(group.jointNames().get(j), goal[j], 0, 0, 1));
    }
    return MotionPlanRequest.DEFAULT
        .withGroupName(GROUP)
        .withStartState(RobotState.DEFAULT.withJointState(TUCKED))
        .withGoalConstraints(List.of(Constraints.DEFAULT.withJointConstraints(joints)))
        .withAllowedPlanningTime(PLANNING_SECONDS);
  }
}
