package rosjava.ert.node.convert.manipulation;

import static rosjava.ert.node.convert.Refusal.within;

import java.util.List;
import java.util.Optional;
import rosjava.ert.messages.moveit_msgs.AttachedCollisionObject;
import rosjava.ert.messages.moveit_msgs.CollisionObject;
import rosjava.ert.messages.moveit_msgs.MoveItErrorCodes;
import rosjava.ert.messages.moveit_msgs.PlaceAction;
import rosjava.ert.messages.moveit_msgs.PlaceLocation;
import rosjava.ert.messages.moveit_msgs.PlanningScene;
import rosjava.ert.node.convert.Refusal;
import rosjava.ert.node.convert.scene.MoveItScene;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.manipulation.ManipulationRequest;
import rosjava.ert.planning.manipulation.Posture;
import rosjava.ert.planning.manipulation.Site;
import rosjava.ert.planning.manipulation.TemporaryContacts;
import rosjava.ert.planning.scene.AttachedObject;
import rosjava.ert.planning.scene.Scene;

/** Turns a {@code place} goal into the planner's problem. */
public final class Placements {
  private final PlaceAction.Goal goal;
  private final AttachedObject held;
  private final String id;
  private final EndEffectorMessages hand;

  private Placements(PlaceAction.Goal goal, MoveItScene scene) {
    this.goal = goal;
    held = held(goal.attachedObjectName(), scene.scene());
    id = held.object().id();
    // As in MoveIt, the group may be the end effector itself.
    boolean namesEffector =
        scene.scene().robot().endEffectors().stream()
            .anyMatch(e -> e.name().equals(goal.groupName()));
    hand =
        EndEffectorMessages.find(
            scene,
            namesEffector ? "" : goal.groupName(),
            effector ->
                EndEffectorMessages.includes(effector, held.link())
                    && (!namesEffector || effector.name().equals(goal.groupName())),
            " that holds '" + id + "'");
  }

  /** Throws a {@link Refusal} if any part is malformed, be it one location among many. */
  public static PickPlaceGoal<PlaceLocation> fromMessage(PlaceAction.Goal goal, MoveItScene scene) {
    return new Placements(goal, scene).decode();
  }

  private static AttachedObject held(String name, Scene scene) {
    List<AttachedObject> all = scene.attached();
    return (name.isEmpty() && all.size() == 1
            ? Optional.of(all.get(0))
            : scene.attachedObject(name))
        .orElseThrow(
            () ->
                new Refusal(
                    MoveItErrorCodes.INVALID_OBJECT_NAME,
                    "attached_object_name is '%s', but the robot holds %s"
                        .formatted(name, all.stream().map(each -> each.object().id()).toList())));
  }

  private PickPlaceGoal<PlaceLocation> decode() {
    List<PlaceLocation> locations = goal.placeLocations();
    if (locations.isEmpty()) {
      throw new Refusal(MoveItErrorCodes.INVALID_GOAL_CONSTRAINTS, "place_locations is empty");
    }
    List<Integer> order = PickPlaceGoal.ranking(locations, PlaceLocation::quality);
    PlanningScene detach =
        PickPlaceGoal.diffOf(
            AttachedCollisionObject.DEFAULT
                .withLinkName(held.link())
                .withObject(
                    CollisionObject.DEFAULT.withId(id).withOperation(CollisionObject.REMOVE)));
    return new PickPlaceGoal<>(
        id,
        new ManipulationRequest(
            PickPlaceGoal.motion(
                hand, goal.pathConstraints(), goal.plannerId(), goal.allowedPlanningTime()),
            hand.effector().parentLink(),
            order.stream().map(i -> site("place_locations[" + i + "]", locations.get(i))).toList(),
            PickPlaceGoal.effectOf(detach, hand.scene()),
            false),
        order.stream().map(locations::get).toList(),
        location -> detach);
  }

  private Site site(String name, PlaceLocation location) {
    Transform pose =
        within(name + ".place_pose", () -> PickPlaceGoal.pose(location.placePose(), hand.scene()));
    TemporaryContacts touches =
        hand.touches(
                id,
                held.touchLinks(),
                goal.supportSurfaceName(),
                goal.allowGripperSupportCollision())
            .and(hand.effector().links(), goal.allowedTouchObjects())
            .and(hand.effector().links(), location.allowedTouchObjects());
    return new Site(
        name,
        goal.placeEef() ? pose : pose.compose(objectFromHand()),
        Optional.empty(),
        within(name + ".pre_place_approach", () -> hand.translation(location.prePlaceApproach())),
        within(name + ".post_place_posture", () -> release(location)),
        within(name + ".post_place_retreat", () -> hand.translation(location.postPlaceRetreat())),
        touches);
  }

  /** In MoveIt, a place pose is that of the object's first shape. */
  private Transform objectFromHand() {
    Transform shape = hand.scene().frame(id).compose(held.object().shapes().get(0).pose());
    return shape.inverse().compose(hand.pose());
  }

  private Posture release(PlaceLocation location) {
    return hand.posture(location.postPlacePosture())
        .or(() -> hand.posture(hand.scene().labels().detachPosture(id)))
        .orElseThrow(
            () ->
                new Refusal(
                    "it is empty, as is the detach_posture of '"
                        + id
                        + "', so the gripper would not let go"));
  }
}
