package rosjava.ert.node.convert.manipulation;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import rosjava.ert.messages.geometry_msgs.PoseStamped;
import rosjava.ert.messages.moveit_msgs.AttachedCollisionObject;
import rosjava.ert.messages.moveit_msgs.Constraints;
import rosjava.ert.messages.moveit_msgs.PlanningScene;
import rosjava.ert.messages.moveit_msgs.RobotState;
import rosjava.ert.node.convert.PoseMessages;
import rosjava.ert.node.convert.request.PlanRequests;
import rosjava.ert.node.convert.request.PlannerNames;
import rosjava.ert.node.convert.scene.MoveItScene;
import rosjava.ert.node.convert.scene.SceneEdit;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.manipulation.ManipulationRequest;
import rosjava.ert.planning.problem.PlanRequest;
import rosjava.ert.planning.scene.Scene;

/**
 * A {@code pickup} or {@code place} goal, decoded.
 *
 * @param <S> a grasp or a place location
 * @param choices the message behind each of the request's sites
 * @param handover for a choice, the change to the scene once the gripper has closed or opened
 */
public record PickPlaceGoal<S>(
    String object,
    ManipulationRequest request,
    List<S> choices,
    Function<S, PlanningScene> handover) {

  /** The diff that attaches or detaches an object. */
  static PlanningScene diffOf(AttachedCollisionObject change) {
    return PlanningScene.DEFAULT
        .withIsDiff(true)
        .withRobotState(
            RobotState.DEFAULT.withIsDiff(true).withAttachedCollisionObjects(List.of(change)));
  }

  /** What such a diff does to a planner's scene. */
  static UnaryOperator<Scene> effectOf(PlanningScene diff, MoveItScene context) {
    return scene -> SceneEdit.apply(context.withScene(scene), diff).result().scene();
  }

  /** Neither action has scaling factors, so the arm moves at full speed, as in MoveIt. */
  static PlanRequest motion(
      EndEffectorMessages hand, Constraints path, String planner, double seconds) {
    return new PlanRequest(
            hand.scene().scene(),
            hand.arm(),
            List.of(),
            PlannerNames.BUILT_IN.resolve("", hand.arm().name(), planner),
            PlanRequests.timeout(seconds),
            1,
            1)
        .withPath(PlanRequests.path(path, hand.scene()));
  }

  /** The indices of some choices, best first; those of equal quality keep their order. */
  static <S> List<Integer> ranking(List<S> choices, ToDoubleFunction<S> quality) {
    return IntStream.range(0, choices.size())
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -quality.applyAsDouble(choices.get(i))))
        .toList();
  }

  static Transform pose(PoseStamped message, MoveItScene scene) {
    return scene
        .frameOrPlanningFrame(message.header().frameId())
        .compose(PoseMessages.fromMessage(message.pose()));
  }
}
