package rosjava.ert.node.convert.request;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import rosjava.ert.messages.geometry_msgs.Pose;
import rosjava.ert.messages.moveit_msgs.CollisionObject;
import rosjava.ert.messages.moveit_msgs.MotionPlanRequest;
import rosjava.ert.messages.moveit_msgs.PlanningScene;
import rosjava.ert.messages.shape_msgs.SolidPrimitive;
import rosjava.ert.messages.yaml.MessageYaml;
import rosjava.ert.node.convert.scene.MoveItScene;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.problem.PlanRequest;
import rosjava.ert.text.TextSource;
import rosjava.ert.text.YamlNode;
import rosjava.ert.text.YamlNode.Mapping;
import rosjava.ert.text.YamlNode.Sequence;

/**
 * Scenes and requests in YAML files. People write these, so what MoveIt lets pass in a message is
 * refused here if it is the likely trace of a slip that loses an obstacle. Every fault is an {@link
 * rosjava.ert.text.InputException}.
 */
public final class MessageFiles {
  private MessageFiles() {}

  public static MoveItScene scene(TextSource file, RobotModel robot) {
    YamlNode root = YamlNode.parse(file);
    PlanningScene message = MessageYaml.read(root, PlanningScene.class);
    requireNoSpareDimensions(root);
    List<YamlNode> nodes = listAt(root, "world", "collision_objects");
    List<CollisionObject> objects = message.world().collisionObjects();
    requireDistinct(objects, nodes);
    for (int i = 0; i < objects.size(); i++) {
      requirePlaced(objects.get(i), nodes.get(i));
    }
    requireDistinct(
        message.robotState().attachedCollisionObjects().stream().map(h -> h.object()).toList(),
        listAt(root, "robot_state", "attached_collision_objects"));
    return blaming(file, () -> MoveItScene.fromFile(robot, message));
  }

  /** The start state counts as a diff, so that the robot keeps what the scene has it hold. */
  public static PlanRequest request(TextSource file, MoveItScene scene) {
    YamlNode root = YamlNode.parse(file);
    MotionPlanRequest message = MessageYaml.read(root, MotionPlanRequest.class);
    requireNoSpareDimensions(root);
    requireDistinct(
        message.startState().attachedCollisionObjects().stream().map(h -> h.object()).toList(),
        listAt(root, "start_state", "attached_collision_objects"));
    MotionPlanRequest keeping = message.withStartState(message.startState().withIsDiff(true));
    return blaming(file, () -> PlanRequests.fromMessage(keeping, scene));
  }

  private static List<YamlNode> listAt(YamlNode root, String outer, String inner) {
    return ((Mapping) root)
        .get(outer)
        .flatMap(part -> ((Mapping) part).get(inner))
        .map(list -> ((Sequence) list).items())
        .orElse(List.of());
  }

  private static void requireDistinct(List<CollisionObject> objects, List<YamlNode> nodes) {
    Map<String, YamlNode> added = new HashMap<>();
    for (int i = 0; i < objects.size(); i++) {
      CollisionObject object = objects.get(i);
      YamlNode earlier = added.putIfAbsent(object.id(), nodes.get(i));
      if (earlier != null && object.operation() == CollisionObject.ADD) {
        throw nodes
            .get(i)
            .error(
                "object '%s' would replace the one on line %s; give each an id of its own"
                    .formatted(object.id(), earlier.line()));
      }
    }
  }

  /** A shape without a pose would lie at the origin, inside the robot's base. */
  private static void requirePlaced(CollisionObject object, YamlNode node) {
    int primitives = object.primitives().size();
    int poses = object.primitivePoses().size();
    boolean placedWhole = primitives == 1 && !object.pose().equals(Pose.DEFAULT);
    if (poses < primitives && !placedWhole) {
      throw node.error(
          "object '%s' has %s primitives but %s primitive_poses; give each its pose"
              .formatted(object.id(), primitives, poses));
    }
    int meshPoses = object.meshPoses().size();
    if (meshPoses > 0 && meshPoses < object.meshes().size()) {
      throw node.error(
          "object '%s' has %s meshes but %s mesh_poses; give each its pose"
              .formatted(object.id(), object.meshes().size(), meshPoses));
    }
  }

  /** With decimal commas, {@code [0,5, 1,2, 0,8]} would be a box of 0 by 5 by 1. */
  private static void requireNoSpareDimensions(YamlNode node) {
    if (node instanceof Sequence list) {
      list.items().forEach(MessageFiles::requireNoSpareDimensions);
    } else if (node instanceof Mapping mapping) {
      mapping.entries().forEach(entry -> requireNoSpareDimensions(entry.value()));
      mapping
          .get("dimensions")
          .ifPresent(given -> requireNoSpare(MessageYaml.read(node, SolidPrimitive.class), given));
    }
  }

  private static void requireNoSpare(SolidPrimitive primitive, YamlNode given) {
    int needed =
        switch (primitive.type()) {
          case SolidPrimitive.SPHERE -> 1;
          case SolidPrimitive.CYLINDER, SolidPrimitive.CONE -> 2;
          default -> 3;
        };
    if (primitive.dimensions().stream().skip(needed).anyMatch(spare -> spare != 0)) {
      throw given.error(
          "this shape has %s dimensions, but %s are given; a decimal comma would make one into two"
              .formatted(needed, primitive.dimensions().size()));
    }
  }

  private static <T> T blaming(TextSource file, Supplier<T> conversion) {
    try {
      return conversion.get();
    } catch (IllegalArgumentException e) {
      throw file.error(0, String.valueOf(e.getMessage()));
    }
  }
}
