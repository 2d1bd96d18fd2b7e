package rosjava.ert.planning.scene;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.kinematics.Anchor;
import rosjava.ert.planning.model.AllowedCollisions;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.model.RobotState;

/** The robot, what it holds and what stands around it, at one moment. Immutable. */
public record Scene(
    RobotState state,
    List<SceneObject> world,
    List<AttachedObject> attached,
    AllowedCollisions allowedCollisions,
    Padding padding) {
  public Scene {
    world = List.copyOf(world);
    attached = List.copyOf(attached);
    for (AttachedObject held : attached) {
      if (state.robot().linkIndex(held.link()) < 0) {
        throw new IllegalArgumentException(
            "object '"
                + held.object().id()
                + "' is attached to unknown link '"
                + held.link()
                + "'");
      }
    }
  }

  /** The robot alone, in its initial state. */
  public static Scene empty(RobotModel robot) {
    return new Scene(
        RobotState.initial(robot), List.of(), List.of(), robot.allowedCollisions(), Padding.NONE);
  }

  public RobotModel robot() {
    return state.robot();
  }

  public Optional<SceneObject> worldObject(String id) {
    return world.stream().filter(object -> object.id().equals(id)).findFirst();
  }

  public Optional<AttachedObject> attachedObject(String id) {
    return attached.stream().filter(held -> held.object().id().equals(id)).findFirst();
  }

  /** A link, a held object or {@code object/subframe} of one, as a place on a link. */
  public Optional<Anchor> linkFrame(String name) {
    if (robot().linkIndex(name) >= 0) {
      return Optional.of(Anchor.of(name));
    }
    return attachedObject(name)
        .map(held -> new Anchor(held.link(), held.object().pose()))
        .or(() -> attached.stream().flatMap(held -> held.subframe(name).stream()).findFirst());
  }

  /** Where a {@link #linkFrame}, a world object or a subframe of one is in the planning frame. */
  public Optional<Transform> frame(String name) {
    return linkFrame(name)
        .map(frame -> frame.pose(state))
        .or(() -> worldObject(name).map(SceneObject::pose))
        .or(() -> world.stream().flatMap(object -> object.subframe(name).stream()).findFirst());
  }

  public Scene withState(RobotState newState) {
    return new Scene(newState, world, attached, allowedCollisions, padding);
  }

  public Scene withWorld(List<SceneObject> objects) {
    return new Scene(state, objects, attached, allowedCollisions, padding);
  }

  public Scene withAttached(List<AttachedObject> objects) {
    return new Scene(state, world, objects, allowedCollisions, padding);
  }

  public Scene withAllowedCollisions(AllowedCollisions matrix) {
    return new Scene(state, world, attached, matrix, padding);
  }

  /**
   * Throws {@link IllegalArgumentException} if it names an unknown link, as a misspelling would.
   */
  public Scene withPadding(Padding newPadding) {
    for (var values : List.of(newPadding.distances(), newPadding.scales())) {
      for (String link : values.keySet()) {
        if (robot().linkIndex(link) < 0) {
          throw new IllegalArgumentException(robot().name() + " has no link named '" + link + "'");
        }
      }
    }
    return new Scene(state, world, attached, allowedCollisions, newPadding);
  }

  /** Adds a world object, in place of any with the same id. */
  public Scene withObject(SceneObject object) {
    List<SceneObject> objects = new ArrayList<>(withoutObject(object.id()).world);
    objects.add(object);
    return withWorld(objects);
  }

  public Scene withoutObject(String id) {
    return withWorld(world.stream().filter(object -> !object.id().equals(id)).toList());
  }
}
