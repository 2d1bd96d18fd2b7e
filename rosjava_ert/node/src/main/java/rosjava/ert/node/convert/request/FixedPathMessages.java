package rosjava.ert.node.convert.request;

import java.util.List;
import rosjava.ert.messages.moveit_msgs.BoundingVolume;
import rosjava.ert.messages.moveit_msgs.Constraints;
import rosjava.ert.messages.moveit_msgs.MotionPlanRequest;
import rosjava.ert.messages.moveit_msgs.MoveItErrorCodes;
import rosjava.ert.messages.moveit_msgs.PositionConstraint;
import rosjava.ert.messages.shape_msgs.SolidPrimitive;
import rosjava.ert.node.convert.PoseMessages;
import rosjava.ert.node.convert.Refusal;
import rosjava.ert.node.convert.scene.MoveItScene;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.kinematics.Anchor;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.problem.ArcGoal;
import rosjava.ert.planning.problem.Goal;
import rosjava.ert.planning.problem.PlannerId;

/** What a request for PTP, LIN or CIRC may say otherwise than one for a free motion. */
final class FixedPathMessages {
  private static final SolidPrimitive POINT =
      SolidPrimitive.DEFAULT.withType(SolidPrimitive.SPHERE).withDimensions(List.of(0.0));

  private FixedPathMessages() {}

  /** Frames on the robot are taken at the start. */
  static List<Goal> goals(
      MotionPlanRequest request, PlannerId planner, Group group, MoveItScene start) {
    String frame = start.scene().robot().planningFrame();
    List<Goal> goals =
        ConstraintMessages.goals(
            request.goalConstraints().stream()
                .map(
                    goal ->
                        goal.withPositionConstraints(
                            goal.positionConstraints().stream()
                                .map(c -> completed(c, frame))
                                .toList()))
                .toList(),
            start);
    return planner == PlannerId.CIRC
        ? withThirdPoint(goals, request.pathConstraints(), group, start)
        : goals;
  }

  /** The constraints that hold along the way, which the third point of an arc is not one of. */
  static Constraints path(MotionPlanRequest request, PlannerId planner) {
    Constraints path = request.pathConstraints();
    return planner == PlannerId.CIRC ? path.withPositionConstraints(List.of()) : path;
  }

  /** MoveIt reads only a region's pose here, so clients leave out its shape, and its frame too. */
  private static PositionConstraint completed(PositionConstraint given, String planningFrame) {
    BoundingVolume region = given.constraintRegion();
    boolean bare = region.primitives().isEmpty() && region.primitivePoses().size() == 1;
    return given
        .withHeader(
            given.header().frameId().isEmpty()
                ? PoseMessages.header(planningFrame)
                : given.header())
        .withConstraintRegion(bare ? region.withPrimitives(List.of(POINT)) : region);
  }

  /** Clients put it in the path constraints, under a name that says what it is. */
  private static List<Goal> withThirdPoint(
      List<Goal> goals, Constraints path, Group group, MoveItScene start) {
    List<PositionConstraint> given = path.positionConstraints();
    if (!List.of("center", "interim").contains(path.name())
        || given.size() != 1
        || given.get(0).constraintRegion().primitivePoses().size() != 1) {
      throw new Refusal(
          MoveItErrorCodes.INVALID_MOTION_PLAN,
          "CIRC needs path_constraints named 'center' or 'interim', with one position constraint"
              + " whose one primitive pose is that point; they are named '"
              + path.name()
              + "' and have "
              + given.size());
    }
    PositionConstraint constraint = given.get(0);
    Vec3 point =
        Refusal.within(
            "path_constraints",
            MoveItErrorCodes.INVALID_MOTION_PLAN,
            () ->
                start
                    .frameOrPlanningFrame(constraint.header().frameId())
                    .compose(
                        PoseMessages.fromMessage(
                            constraint.constraintRegion().primitivePoses().get(0)))
                    .translation());
    Anchor tool = KinematicsRequests.tool(constraint.linkName(), group, start);
    return goals.stream()
        .<Goal>map(goal -> new ArcGoal(goal, tool, point, path.name().equals("center")))
        .toList();
  }
}
