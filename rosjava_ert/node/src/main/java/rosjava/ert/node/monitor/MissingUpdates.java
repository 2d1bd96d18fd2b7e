package rosjava.ert.node.monitor;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import rosjava.ert.messages.moveit_msgs.AllowedCollisionMatrix;
import rosjava.ert.messages.moveit_msgs.AttachedCollisionObject;
import rosjava.ert.messages.moveit_msgs.CollisionObject;
import rosjava.ert.messages.moveit_msgs.PlanningScene;
import rosjava.ert.messages.octomap_msgs.OctomapWithPose;
import rosjava.ert.node.convert.scene.Octomaps;
import rosjava.ert.node.convert.scene.RobotStates;
import rosjava.ert.node.convert.scene.SceneEdit;
import rosjava.ert.planning.scene.Scene;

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
    UNSEEN_HELD("attached object '%s', which never came (ADD and attach it, or REMOVE it)"),
    DROPPED(
        "what a publisher dropped on %s (send it all again, REMOVE all objects, or send a full scene)"),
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

  private static final String OBJECTS_TOPIC = "collision_object";
  private static final int MOST_NAMED = 5;

  private final Map<Part, String> causes = new LinkedHashMap<>();

  /** The publishers that owe messages. */
  private final Set<DroppedMessages> owing = new LinkedHashSet<>();

  /** The ids removed meanwhile that were not in the world, as the dropped ones would not be. */
  private final Set<String> removedUnseen = new HashSet<>();

  /** Notes all that the message would have added or moved. Lost removals are on the safe side. */
  void refused(PlanningScene message, String cause, Scene scene) {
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
        parts.add(
            new Part(
                EarlyAttachments.isEarly(held, scene) ? Kind.UNSEEN_HELD : Kind.HELD,
                held.object().id()));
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

  /** Notes whether a publisher owes messages, and returns whether that is news. */
  boolean dropped(DroppedMessages publisher) {
    boolean news = publisher.count() > 0 ? owing.add(publisher) : owing.remove(publisher);
    if (news) {
      noteOwing();
    }
    return news;
  }

  /**
   * A client that empties the world by name has withdrawn the dropped ones, if it names as many.
   */
  void removedUnseen(List<String> ids, Scene scene) {
    if (!owing.isEmpty()) {
      removedUnseen.addAll(ids);
      if (scene.withoutObject(SceneEdit.OCTOMAP).world().isEmpty()
          && removedUnseen.size() >= owing.stream().mapToLong(DroppedMessages::count).sum()) {
        forgiveDropped();
      }
    }
  }

  private void forgiveDropped() {
    owing.forEach(DroppedMessages::forgive);
    owing.clear();
    noteOwing();
  }

  private void noteOwing() {
    var part = new Part(Kind.DROPPED, OBJECTS_TOPIC);
    if (owing.isEmpty()) {
      causes.remove(part);
      removedUnseen.clear();
    } else {
      causes.put(part, owing.iterator().next().cause());
    }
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
    if (!message.isDiff() || emptiesWorld(message)) {
      forgiveDropped();
    }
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
      // Clients empty the scene and the map as a routine, knowing nothing of a camera.
      return false;
    }
    if (part.kind == Kind.UNSEEN_HELD
        && message.world().collisionObjects().stream()
            .anyMatch(
                object -> object.operation() == CollisionObject.REMOVE && replaces(object, part))) {
      return true;
    }
    if (part.kind == Kind.HELD || part.kind == Kind.UNSEEN_HELD) {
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
          case UNKNOWN -> part.id.equals(OBJECTS_TOPIC) && emptiesWorld(message);
          case DROPPED -> false;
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

  private static boolean emptiesWorld(PlanningScene message) {
    return message.world().collisionObjects().stream()
        .anyMatch(object -> object.operation() == CollisionObject.REMOVE && object.id().isEmpty());
  }

  private static boolean hasMatrix(PlanningScene message) {
    return !message.allowedCollisionMatrix().equals(AllowedCollisionMatrix.DEFAULT);
  }
}
