package rosjava.ert.node.monitor;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import rosjava.ert.messages.moveit_msgs.AllowedCollisionMatrix;
import rosjava.ert.messages.moveit_msgs.AttachedCollisionObject;
import rosjava.ert.messages.moveit_msgs.CollisionObject;
import rosjava.ert.messages.moveit_msgs.PlanningScene;
import rosjava.ert.messages.octomap_msgs.OctomapWithPose;
import rosjava.ert.node.convert.Octomaps;
import rosjava.ert.node.convert.RobotStates;

/**
 * What the scene lacks because a message on a topic was refused or lost. Its sender cannot be told,
 * and believes the obstacle known, so nothing is planned or moved until each part has been sent
 * again or withdrawn. Not thread-safe.
 */
final class MissingUpdates {
  private enum Kind {
    OBJECT("object '%s' (send it again, or REMOVE it)"),
    POSE("the new pose of object '%s' (MOVE, ADD or REMOVE it)"),
    HELD("attached object '%s' (attach it again, or detach it)"),
    OCTOMAP("the octomap (send it again, or call clear_octomap)"),
    CLOUD("what was seen on %s (send a good cloud, or call clear_octomap)"),
    FIRST_CLOUD("a first cloud on %s (start the camera, or turn allow_active_sensing off)"),
    PADDING("the padding of link '%s' (send it again)"),
    SCALE("the scale of link '%s' (send it again)"),
    MATRIX("the allowed collision matrix (send it again)"),
    UNKNOWN("whatever was sent on %s (send a full scene)");

    private final String description;

    Kind(String description) {
      this.description = description;
    }
  }

  private record Part(Kind kind, String id) {}

  private static final int MOST_NAMED = 5;

  private final Map<Part, String> causes = new LinkedHashMap<>();

  /** Notes all that the message would have added or moved. Lost removals are on the safe side. */
  void refused(PlanningScene message, String cause) {
    List<Part> parts = new ArrayList<>();
    for (CollisionObject object : message.world().collisionObjects()) {
      if (object.operation() != CollisionObject.REMOVE) {
        parts.add(
            new Part(
                object.operation() == CollisionObject.MOVE ? Kind.POSE : Kind.OBJECT, object.id()));
      }
    }
    for (AttachedCollisionObject held : message.robotState().attachedCollisionObjects()) {
      if (held.object().operation() != CollisionObject.REMOVE) {
        parts.add(new Part(Kind.HELD, held.object().id()));
      }
    }
    if (message.world().octomap().octomap().data().size() > 0) {
      parts.add(new Part(Kind.OCTOMAP, ""));
    }
    message.linkPadding().stream()
        .filter(link -> link.padding() != 0)
        .forEach(link -> parts.add(new Part(Kind.PADDING, link.linkName())));
    message.linkScale().stream()
        .filter(link -> link.scale() != 1)
        .forEach(link -> parts.add(new Part(Kind.SCALE, link.linkName())));
    if (hasMatrix(message)) {
      parts.add(new Part(Kind.MATRIX, ""));
    }
    parts.forEach(part -> causes.put(part, cause));
  }

  /** Returns whether this is news. */
  boolean lost(String topic, String cause) {
    return causes.putIfAbsent(new Part(Kind.UNKNOWN, topic), cause) == null;
  }

  void cloudExpected(String topic) {
    causes.put(new Part(Kind.FIRST_CLOUD, topic), "");
  }

  /** Returns whether this is news. */
  boolean cloudRefused(String topic, String cause) {
    return causes.put(new Part(Kind.CLOUD, topic), cause) == null;
  }

  /** Returns whether this is news. */
  boolean cloudAccepted(String topic) {
    return causes
        .keySet()
        .removeAll(List.of(new Part(Kind.CLOUD, topic), new Part(Kind.FIRST_CLOUD, topic)));
  }

  /** Forgets the parts that an accepted message replaces or withdraws. */
  void accepted(PlanningScene message) {
    causes.keySet().removeIf(part -> settles(message, part));
  }

  /** Names what is missing and the way out, unless nothing is. */
  Optional<String> describe() {
    if (causes.isEmpty()) {
      return Optional.empty();
    }
    List<String> named =
        causes.keySet().stream()
            .limit(MOST_NAMED)
            .map(part -> part.kind.description.replace("%s", part.id))
            .toList();
    String rest =
        causes.size() > MOST_NAMED ? " and " + (causes.size() - MOST_NAMED) + " more" : "";
    String reason =
        causes.values().stream()
            .filter(cause -> !cause.isEmpty())
            .findFirst()
            .map(cause -> ", because a message on a topic was refused or lost: " + cause)
            .orElse("");
    return Optional.of("the scene lacks " + String.join(", ", named) + rest + reason);
  }

  private static boolean settles(PlanningScene message, Part part) {
    if (part.kind == Kind.FIRST_CLOUD) {
      return false; // Clients empty the scene and the map as a routine, knowing nothing of a
      // camera.
    }
    if (part.kind == Kind.HELD) {
      return RobotStates.replacesAttached(message.robotState())
          || message.robotState().attachedCollisionObjects().stream()
              .anyMatch(held -> replaces(held.object(), part));
    }
    OctomapWithPose map = message.world().octomap();
    return !message.isDiff()
        || switch (part.kind) {
          case OCTOMAP -> Octomaps.isGiven(map);
          case CLOUD -> Octomaps.isGiven(map) && map.octomap().data().size() == 0;
          case PADDING ->
              message.linkPadding().stream().anyMatch(l -> l.linkName().equals(part.id));
          case SCALE -> message.linkScale().stream().anyMatch(l -> l.linkName().equals(part.id));
          case MATRIX -> hasMatrix(message);
          case UNKNOWN -> false;
          default -> message.world().collisionObjects().stream().anyMatch(o -> replaces(o, part));
        };
  }

  private static boolean replaces(CollisionObject object, Part part) {
    boolean named = object.id().equals(part.id);
    return switch (object.operation()) {
      case CollisionObject.ADD -> named;
      case CollisionObject.REMOVE -> named || object.id().isEmpty();
      case CollisionObject.MOVE -> named && part.kind == Kind.POSE;
      default -> false;
    };
  }

  private static boolean hasMatrix(PlanningScene message) {
    return !message.allowedCollisionMatrix().equals(AllowedCollisionMatrix.DEFAULT);
  }
}
