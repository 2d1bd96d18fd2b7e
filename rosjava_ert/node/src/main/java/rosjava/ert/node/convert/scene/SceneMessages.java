package rosjava.ert.node.convert.scene;

import static rosjava.ert.messages.moveit_msgs.PlanningSceneComponents.ALLOWED_COLLISION_MATRIX;
import static rosjava.ert.messages.moveit_msgs.PlanningSceneComponents.LINK_PADDING_AND_SCALING;
import static rosjava.ert.messages.moveit_msgs.PlanningSceneComponents.OBJECT_COLORS;
import static rosjava.ert.messages.moveit_msgs.PlanningSceneComponents.OCTOMAP;
import static rosjava.ert.messages.moveit_msgs.PlanningSceneComponents.ROBOT_STATE;
import static rosjava.ert.messages.moveit_msgs.PlanningSceneComponents.ROBOT_STATE_ATTACHED_OBJECTS;
import static rosjava.ert.messages.moveit_msgs.PlanningSceneComponents.SCENE_SETTINGS;
import static rosjava.ert.messages.moveit_msgs.PlanningSceneComponents.TRANSFORMS;
import static rosjava.ert.messages.moveit_msgs.PlanningSceneComponents.WORLD_OBJECT_GEOMETRY;
import static rosjava.ert.messages.moveit_msgs.PlanningSceneComponents.WORLD_OBJECT_NAMES;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import rosjava.ert.messages.geometry_msgs.TransformStamped;
import rosjava.ert.messages.moveit_msgs.AttachedCollisionObject;
import rosjava.ert.messages.moveit_msgs.CollisionObject;
import rosjava.ert.messages.moveit_msgs.ObjectColor;
import rosjava.ert.messages.moveit_msgs.PlanningScene;
import rosjava.ert.messages.moveit_msgs.PlanningSceneWorld;
import rosjava.ert.messages.moveit_msgs.RobotState;
import rosjava.ert.messages.octomap_msgs.OctomapWithPose;
import rosjava.ert.node.convert.PoseMessages;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.scene.AttachedObject;
import rosjava.ert.planning.scene.Scene;
import rosjava.ert.planning.scene.SceneObject;

/** Writes a scene, or the change between two, as a {@code PlanningScene}. */
public final class SceneMessages {
  /** The value of {@code PlanningSceneComponents} that asks for all of them. */
  public static final long EVERYTHING = 0;

  private SceneMessages() {}

  /** The parts that the bits of a {@code PlanningSceneComponents} select. */
  public static PlanningScene select(MoveItScene source, long components) {
    long wanted = components == EVERYTHING ? -1 : components;
    Scene scene = source.scene();
    PlanningScene message = PlanningScene.DEFAULT;
    if ((wanted & SCENE_SETTINGS) != 0) {
      message = message.withName(source.name()).withRobotModelName(scene.robot().name());
    }
    if ((wanted & (ROBOT_STATE | ROBOT_STATE_ATTACHED_OBJECTS)) != 0) {
      boolean held = (wanted & ROBOT_STATE_ATTACHED_OBJECTS) != 0;
      RobotState state = RobotStates.toMessage(held ? scene : scene.withAttached(List.of()));
      message =
          message.withRobotState(
              state.withAttachedCollisionObjects(
                  state.attachedCollisionObjects().stream().map(source.labels()::putOn).toList()));
    }
    if ((wanted & (WORLD_OBJECT_NAMES | WORLD_OBJECT_GEOMETRY)) != 0) {
      boolean geometry = (wanted & WORLD_OBJECT_GEOMETRY) != 0;
      message = message.withWorld(world(objects(scene).map(o -> object(source, o, geometry))));
    }
    if ((wanted & OCTOMAP) != 0) {
      message = message.withWorld(message.world().withOctomap(octomap(source)));
    }
    if ((wanted & TRANSFORMS) != 0) {
      message = message.withFixedFrameTransforms(frames(source));
    }
    if ((wanted & ALLOWED_COLLISION_MATRIX) != 0) {
      message = message.withAllowedCollisionMatrix(Matrices.toMessage(scene.allowedCollisions()));
    }
    if ((wanted & LINK_PADDING_AND_SCALING) != 0) {
      message = Paddings.write(scene, message);
    }
    if ((wanted & OBJECT_COLORS) != 0) {
      message =
          message.withObjectColors(
              new TreeMap<>(source.labels().colours())
                  .entrySet().stream()
                      .map(e -> new ObjectColor(e.getKey(), e.getValue()))
                      .toList());
    }
    return message;
  }

  /**
   * The diff between two scenes with the same name and matrix. It always lists every joint and held
   * object, because moveit_python forgets those that a message leaves out. An object that was added
   * again is listed even if it is equal to the old one, because moveit_python waits for it.
   */
  public static PlanningScene diff(MoveItScene from, MoveItScene after) {
    Scene before = from.scene();
    Set<SceneObject> untouched = Collections.newSetFromMap(new IdentityHashMap<>());
    untouched.addAll(before.world());
    Set<String> remaining = SceneEdit.ids(after.scene());
    Scene scene = after.scene();
    Stream<CollisionObject> added =
        objects(scene).filter(o -> !untouched.contains(o)).map(o -> object(after, o, true));
    Stream<CollisionObject> removed =
        SceneEdit.ids(before).stream()
            .filter(id -> !remaining.contains(id))
            .map(id -> removal(id, scene));
    PlanningScene message =
        select(
            after,
            SCENE_SETTINGS
                | ROBOT_STATE_ATTACHED_OBJECTS
                | TRANSFORMS
                | LINK_PADDING_AND_SCALING
                | OBJECT_COLORS);
    PlanningSceneWorld world = world(Stream.concat(added, removed));
    if (!after.map().equals(from.map())) {
      world = world.withOctomap(after.map().isEmpty() ? Octomaps.CLEARING : octomap(after));
    }
    return message
        .withRobotState(withDetachments(message.robotState(), before, scene))
        .withWorld(world)
        .withIsDiff(true);
  }

  /** A MOVE for each object that its outer frame has carried through the planning frame since. */
  public static List<CollisionObject> carried(MoveItScene since, MoveItScene now) {
    if (now.outer().ofObject().isEmpty()) {
      return List.of();
    }
    Map<String, Transform> poses =
        objects(since.scene())
            .collect(Collectors.toMap(SceneObject::id, o -> inPlanningFrame(o, since)));
    return objects(now.scene())
        .filter(o -> now.outer().of(o.id()).isPresent() && poses.containsKey(o.id()))
        .filter(
            o ->
                !PoseMessages.isIdentity(
                    inPlanningFrame(o, now)
                        .inverse()
                        .compose(poses.getOrDefault(o.id(), o.pose()))))
        .map(
            o ->
                object(now, o, true)
                    .withOperation(CollisionObject.MOVE)
                    .withPrimitives(List.of())
                    .withMeshes(List.of())
                    .withPlanes(List.of()))
        .toList();
  }

  /** A diff that also removes these ids from the world, once for each time that they are given. */
  public static PlanningScene withRemovals(PlanningScene diff, List<String> ids, Scene scene) {
    List<CollisionObject> objects = new ArrayList<>(diff.world().collisionObjects());
    ids.forEach(id -> objects.add(removal(id, scene)));
    return diff.withWorld(diff.world().withCollisionObjects(objects));
  }

  private static RobotState withDetachments(RobotState state, Scene before, Scene after) {
    List<AttachedCollisionObject> entries = new ArrayList<>(state.attachedCollisionObjects());
    for (AttachedObject held : before.attached()) {
      String id = held.object().id();
      if (after.attachedObject(id).isEmpty()) {
        entries.add(
            AttachedCollisionObject.DEFAULT
                .withLinkName(held.link())
                .withObject(removal(id, after)));
      }
    }
    return state.withAttachedCollisionObjects(entries).withIsDiff(true);
  }

  private static CollisionObject removal(String id, Scene scene) {
    return CollisionObject.DEFAULT
        .withHeader(PoseMessages.header(scene.robot().planningFrame()))
        .withId(id)
        .withOperation(CollisionObject.REMOVE);
  }

  private static CollisionObject object(MoveItScene source, SceneObject object, boolean geometry) {
    CollisionObject message =
        geometry
            ? Shapes.toMessage(
                object.withPose(inPlanningFrame(object, source)),
                source.scene().robot().planningFrame())
            : CollisionObject.DEFAULT.withId(object.id());
    return source.labels().putOn(message);
  }

  private static Transform inPlanningFrame(SceneObject object, MoveItScene source) {
    return source.scene().state().base().compose(object.pose());
  }

  private static Stream<SceneObject> objects(Scene scene) {
    return scene.withoutObject(SceneEdit.OCTOMAP).world().stream();
  }

  private static OctomapWithPose octomap(MoveItScene source) {
    return Octomaps.toMessage(
        source.map().movedBy(source.scene().state().base()),
        source.scene().robot().planningFrame());
  }

  private static PlanningSceneWorld world(Stream<CollisionObject> objects) {
    return PlanningSceneWorld.DEFAULT.withCollisionObjects(objects.toList());
  }

  private static List<TransformStamped> frames(MoveItScene source) {
    String planningFrame = source.scene().robot().planningFrame();
    return source.namedFrames().entrySet().stream()
        .map(
            f ->
                new TransformStamped(
                    PoseMessages.header(f.getKey()),
                    planningFrame,
                    PoseMessages.toTransform(f.getValue())))
        .toList();
  }
}
