package rosjava.ert.node.convert.request;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import rosjava.ert.messages.geometry_msgs.Pose;
import rosjava.ert.messages.geometry_msgs.PoseStamped;
import rosjava.ert.messages.moveit_msgs.GetCartesianPath;
import rosjava.ert.messages.moveit_msgs.GetPositionFK;
import rosjava.ert.messages.moveit_msgs.MoveItErrorCodes;
import rosjava.ert.messages.moveit_msgs.PositionIKRequest;
import rosjava.ert.node.convert.PoseMessages;
import rosjava.ert.node.convert.Refusal;
import rosjava.ert.node.convert.scene.MoveItScene;
import rosjava.ert.node.convert.scene.TransformTree;
import rosjava.ert.planning.cartesian.CartesianRequest;
import rosjava.ert.planning.constraint.PositionRegion;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.kinematics.Anchor;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.preparation.InverseKinematics;
import rosjava.ert.planning.problem.ConstraintSet;
import rosjava.ert.planning.problem.SpeedLimit;
import rosjava.ert.planning.scene.Scene;

/**
 * The requests of the three kinematic services. As in MoveIt, the frame of a pose is looked up in
 * the live scene, and not in the state that the request gives. Each method may throw a {@link
 * Refusal}.
 */
public final class KinematicsRequests {
  /** A problem of inverse kinematics. The scene's state is the seed. */
  public record Inverse(Scene scene, Group group, InverseKinematics solver) {}

  private KinematicsRequests() {}

  public static Inverse inverse(PositionIKRequest request, MoveItScene live) {
    Group group = PlanRequests.group(request.groupName(), live.scene().robot());
    MoveItScene seed = PlanRequests.laidOver(live, "robot_state", request.robotState());
    List<PoseStamped> poses =
        request.poseStampedVector().isEmpty()
            ? List.of(request.poseStamped())
            : request.poseStampedVector();
    List<String> links =
        request.poseStampedVector().isEmpty()
            ? List.of(request.ikLinkName())
            : request.ikLinkNames();
    if (links.size() != poses.size() && !(links.isEmpty() && poses.size() == 1)) {
      throw new Refusal(
          MoveItErrorCodes.INVALID_LINK_NAME,
          poses.size() + " poses come with " + links.size() + " ik_link_names");
    }
    ConstraintSet goal = ConstraintSet.NONE;
    for (int i = 0; i < poses.size(); i++) {
      Transform frame = seed.frameOfLive(live, poses.get(i).header().frameId());
      Anchor target =
          Anchor.fixed(live.scene().robot(), frame.compose(pose("pose " + i, poses.get(i).pose())));
      Anchor link = solvedLink(links.isEmpty() ? "" : links.get(i), group, seed);
      goal =
          goal.and(
              group.positionOnly()
                  ? ConstraintSet.of(PositionRegion.around(link, target, 0))
                  : ConstraintSet.pose(link, target));
    }
    ConstraintSet pose = goal;
    return Refusal.within(
        "constraints",
        MoveItErrorCodes.NO_IK_SOLUTION,
        () -> {
          ConstraintSet also = ConstraintMessages.fromMessage(request.constraints(), seed);
          return new Inverse(
              seed.scene(),
              group,
              new InverseKinematics(seed.scene(), group, pose, also, request.avoidCollisions()));
        });
  }

  /** MoveIt's clients expect a bad link here to be reported as the lack of a solution. */
  private static Anchor solvedLink(String name, Group group, MoveItScene scene) {
    try {
      return tool(name, group, scene);
    } catch (Refusal refusal) {
      throw new Refusal(MoveItErrorCodes.NO_IK_SOLUTION, "ik_link_name: " + refusal.getMessage());
    }
  }

  /** An empty name means the group's tip. */
  static Anchor tool(String name, Group group, MoveItScene scene) {
    return ConstraintMessages.link(
        name.isEmpty() ? group.tip(scene.scene().robot()).orElse(name) : name, scene);
  }

  private static Transform pose(String field, Pose message) {
    return Refusal.within(field, () -> PoseMessages.fromMessage(message));
  }

  /** The poses of those names that are on the robot, by name. */
  public static List<Map.Entry<String, PoseStamped>> forward(
      GetPositionFK.Request request, MoveItScene live) {
    MoveItScene posed = PlanRequests.laidOver(live, "robot_state", request.robotState());
    Scene scene = posed.scene();
    String frame =
        request.header().frameId().isEmpty()
            ? scene.robot().planningFrame()
            : request.header().frameId();
    Transform frameFromBase = posed.frameOfLive(live, frame).inverse();
    var header = request.header().withFrameId(frame);
    List<Map.Entry<String, PoseStamped>> poses = new ArrayList<>();
    for (String name : request.fkLinkNames()) {
      scene
          .linkFrame(TransformTree.plain(name))
          .map(link -> PoseMessages.toPose(frameFromBase.compose(link.pose(scene.state()))))
          .ifPresent(pose -> poses.add(Map.entry(name, new PoseStamped(header, pose))));
    }
    return poses;
  }

  /** If the frame is the link itself, each waypoint is relative to the one before. */
  public static CartesianRequest cartesian(GetCartesianPath.Request request, MoveItScene live) {
    Group group = PlanRequests.group(request.groupName(), live.scene().robot());
    MoveItScene start = PlanRequests.laidOver(live, "start_state", request.startState());
    Anchor tool = tool(request.linkName(), group, start);
    String frameId = TransformTree.plain(request.header().frameId());
    boolean relative =
        frameId.equals(
            request.linkName().isEmpty() ? tool.link() : TransformTree.plain(request.linkName()));
    Transform frame =
        relative ? tool.pose(start.scene().state()) : start.frameOfLive(live, frameId);
    List<Transform> waypoints = new ArrayList<>();
    for (Pose waypoint : request.waypoints()) {
      Transform pose = frame.compose(pose("waypoints[" + waypoints.size() + "]", waypoint));
      waypoints.add(pose);
      frame = relative ? pose : frame;
    }
    String limited = request.cartesianSpeedLimitedLink();
    return new CartesianRequest(
        start.scene(),
        group,
        tool,
        waypoints,
        request.maxStep(),
        request.avoidCollisions(),
        PlanRequests.path(request.pathConstraints(), start),
        1,
        1,
        speedLimit(
            request.maxCartesianSpeed(),
            limited.isEmpty() ? request.linkName() : limited,
            group,
            start));
  }

  /** The fields {@code max_cartesian_speed} and {@code cartesian_speed_limited_link}. */
  static Optional<SpeedLimit> speedLimit(
      double speed, String link, Group group, MoveItScene scene) {
    if (Double.isNaN(speed)) {
      throw new Refusal("max_cartesian_speed is NaN");
    }
    return speed <= 0
        ? Optional.empty()
        : Optional.of(new SpeedLimit(tool(link, group, scene), speed));
  }
}
