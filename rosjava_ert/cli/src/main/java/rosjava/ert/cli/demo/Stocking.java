package rosjava.ert.cli.demo;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import rosjava.ert.messages.geometry_msgs.Point;
import rosjava.ert.messages.geometry_msgs.Pose;
import rosjava.ert.messages.geometry_msgs.PoseStamped;
import rosjava.ert.messages.geometry_msgs.Quaternion;
import rosjava.ert.messages.geometry_msgs.Vector3;
import rosjava.ert.messages.geometry_msgs.Vector3Stamped;
import rosjava.ert.messages.moveit_msgs.CollisionObject;
import rosjava.ert.messages.moveit_msgs.Grasp;
import rosjava.ert.messages.moveit_msgs.GripperTranslation;
import rosjava.ert.messages.moveit_msgs.PickupAction;
import rosjava.ert.messages.moveit_msgs.PlaceAction;
import rosjava.ert.messages.moveit_msgs.PlaceLocation;
import rosjava.ert.messages.shape_msgs.SolidPrimitive;
import rosjava.ert.messages.trajectory_msgs.JointTrajectory;
import rosjava.ert.messages.trajectory_msgs.JointTrajectoryPoint;
import rosjava.ert.ros.msg.std_msgs.Header;

/** A can on a table beside the robot, and the goals that bring it to the shelf. In metres. */
final class Stocking {
  static final Shelf.Bay BAY = Shelf.bays().get(2);

  private static final String CAN = "new can";
  private static final String TABLE = "table";
  private static final String WRIST = "wrist_roll_link";
  private static final double TABLE_HEIGHT = 0.72;
  private static final double PLACE_X = 0.95;

  /** From the wrist to a point between the fingers. */
  private static final double GRIP_DEPTH = 0.175;

  private static final double OPEN = 0.05;
  private static final int HEADINGS = 12;

  private Stocking() {}

  static List<CollisionObject> objects() {
    var table = new Point(0.15, -0.9, TABLE_HEIGHT / 2);
    var can = new Point(0.2, -0.75, TABLE_HEIGHT + Shelf.CAN_HEIGHT / 2);
    return List.of(
        Shelf.object(TABLE, table, SolidPrimitive.BOX, 0.7, 0.5, TABLE_HEIGHT),
        Shelf.object(CAN, can, SolidPrimitive.CYLINDER, Shelf.CAN_HEIGHT, Shelf.CAN_RADIUS));
  }

  /** Offers level grasps from all round the can, and leaves the choice to the node. */
  static PickupAction.Goal pickup() {
    return PickupAction.Goal.DEFAULT
        .withGroupName(Postures.GROUP)
        .withTargetName(CAN)
        .withSupportSurfaceName(TABLE)
        .withPossibleGrasps(headings().mapToObj(Stocking::grasp).toList())
        .withAllowedPlanningTime(DemoClient.PLANNING_SECONDS);
  }

  /** The can is to stand in the bay, turned any way. The gripper opens as it did to take it. */
  static PlaceAction.Goal place() {
    return PlaceAction.Goal.DEFAULT
        .withGroupName(Postures.GROUP)
        .withAttachedObjectName(CAN)
        .withSupportSurfaceName(BAY.board())
        .withPlaceLocations(headings().mapToObj(Stocking::location).toList())
        .withAllowedPlanningTime(DemoClient.PLANNING_SECONDS);
  }

  private static Grasp grasp(double heading) {
    var wrist = new Point(-GRIP_DEPTH * Math.cos(heading), -GRIP_DEPTH * Math.sin(heading), 0);
    return Grasp.DEFAULT
        .withGraspPose(pose(CAN, wrist, heading))
        .withPreGraspPosture(fingersAt(OPEN))
        .withGraspPosture(fingersAt(Shelf.CAN_RADIUS))
        .withPreGraspApproach(move(WRIST, new Vector3(1, 0, 0), 0.1f))
        .withPostGraspRetreat(move("base_link", new Vector3(0, 0, 1), 0.05f));
  }

  private static PlaceLocation location(double heading) {
    return PlaceLocation.DEFAULT
        .withPlacePose(pose("base_link", new Point(PLACE_X, BAY.y(), BAY.canZ()), heading))
        .withPrePlaceApproach(move("base_link", new Vector3(0, 0, -1), 0.03f))
        .withPostPlaceRetreat(move(WRIST, new Vector3(-1, 0, 0), 0.1f));
  }

  private static DoubleStream headings() {
    return IntStream.range(0, HEADINGS).mapToDouble(i -> -2 * Math.PI * i / HEADINGS);
  }

  private static PoseStamped pose(String frame, Point position, double heading) {
    var turn = new Quaternion(0, 0, Math.sin(heading / 2), Math.cos(heading / 2));
    return new PoseStamped(Header.DEFAULT.withFrameId(frame), new Pose(position, turn));
  }

  private static GripperTranslation move(String frame, Vector3 direction, float distance) {
    return new GripperTranslation(
        new Vector3Stamped(Header.DEFAULT.withFrameId(frame), direction), distance, distance);
  }

  private static JointTrajectory fingersAt(double position) {
    return JointTrajectory.DEFAULT
        .withJointNames(Postures.FINGERS)
        .withPoints(
            List.of(JointTrajectoryPoint.DEFAULT.withPositions(List.of(position, position))));
  }
}
