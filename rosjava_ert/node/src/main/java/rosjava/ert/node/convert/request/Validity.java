package rosjava.ert.node.convert.request;

import java.util.List;
import rosjava.ert.messages.geometry_msgs.Vector3;
import rosjava.ert.messages.moveit_msgs.ConstraintEvalResult;
import rosjava.ert.messages.moveit_msgs.ContactInformation;
import rosjava.ert.messages.moveit_msgs.GetStateValidity;
import rosjava.ert.node.convert.PoseMessages;
import rosjava.ert.node.convert.Refusal;
import rosjava.ert.node.convert.scene.MoveItScene;
import rosjava.ert.planning.collision.exact.Penetration;
import rosjava.ert.planning.collision.proof.Touch;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.scene.Scene;

/** Answers a {@code GetStateValidity} request. As in MoveIt, joint limits have no say. */
public final class Validity {
  private Validity() {}

  /** Throws {@link Refusal} if the state or a constraint is malformed. */
  public static GetStateValidity.Response check(GetStateValidity.Request request, MoveItScene now) {
    MoveItScene posed = PlanRequests.laidOver(now, "robot_state", request.robotState());
    Scene scene = posed.scene();
    List<ConstraintEvalResult> constraints =
        Refusal.within(
            "constraints", () -> ConstraintMessages.evaluate(request.constraints(), posed));
    List<Touch> touches =
        scene
            .robot()
            .group(request.groupName())
            .map(group -> Touch.findAll(scene, group))
            .orElseGet(() -> Touch.findAll(scene));
    return new GetStateValidity.Response(
        touches.isEmpty() && constraints.stream().allMatch(ConstraintEvalResult::result),
        touches.stream().map(touch -> toMessage(touch, scene)).toList(),
        List.of(),
        constraints);
  }

  private static ContactInformation toMessage(Touch touch, Scene scene) {
    Penetration where = touch.penetration();
    Vec3 normal = scene.state().base().rotate(where.normal());
    return new ContactInformation(
        PoseMessages.header(scene.robot().planningFrame()),
        PoseMessages.toPoint(scene.state().base().apply(where.position())),
        new Vector3(normal.x(), normal.y(), normal.z()),
        where.depth(),
        touch.first(),
        kindOf(touch.first(), scene),
        touch.second(),
        kindOf(touch.second(), scene));
  }

  private static long kindOf(String body, Scene scene) {
    if (scene.robot().linkIndex(body) >= 0) {
      return ContactInformation.ROBOT_LINK;
    }
    return scene.attachedObject(body).isPresent()
        ? ContactInformation.ROBOT_ATTACHED
        : ContactInformation.WORLD_OBJECT;
  }
}
