package rosjava.ert.planning.collision.proof;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import rosjava.ert.planning.collision.exact.Body;
import rosjava.ert.planning.collision.exact.Chain;
import rosjava.ert.planning.collision.exact.Hull;
import rosjava.ert.planning.geometry.PlacedShape;
import rosjava.ert.planning.geometry.Voxels;
import rosjava.ert.planning.model.AllowedCollisions;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.JointSpace;
import rosjava.ert.planning.model.Link;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.scene.AttachedObject;
import rosjava.ert.planning.scene.Padding;
import rosjava.ert.planning.scene.Scene;
import rosjava.ert.planning.scene.SceneObject;

/**
 * What can collide while a group moves in a scene. As in MoveIt, a pair counts only if the group
 * moves at least one of the two. Immutable, so threads may share it.
 */
public final class CollisionModel {
  /**
   * Two bodies of the robot that must not touch, by their indices.
   *
   * @param distant whether they cannot, so long as the group keeps its limits
   */
  public record SelfPair(int inner, int outer, boolean distant) {}

  final Scene scene;
  public final Chain chain;

  /** Links, then held objects, then the twins of those that are scaled. */
  public final Body[] bodies;

  public final Body[] obstacles;
  public final List<SelfPair> selfPairs = new ArrayList<>();
  private final JointSpace space;
  private final AllowedCollisions allowed;

  public CollisionModel(Scene scene, Group group) {
    this(scene, group, DistantPairs.of(scene.robot()), false);
  }

  private CollisionModel(
      Scene scene, Group group, @Nullable DistantPairs distantPairs, boolean wholeRobot) {
    this.scene = scene;
    space = new JointSpace(group);
    chain = new Chain(scene.state(), group);
    allowed = scene.allowedCollisions();
    RobotModel robot = scene.robot();
    Padding padding = scene.padding();
    List<Body> found = new ArrayList<>();
    int[] linkOfBody = new int[robot.links().size()];
    for (int i = 0; i < robot.links().size(); i++) {
      Link link = robot.links().get(i);
      if (!link.collision().isEmpty()) {
        linkOfBody[found.size()] = i;
        found.add(
            new Body(
                link.name(),
                allowed.indexOf(link.name()),
                chain.frameOf(i),
                chain.frameFromLink(i),
                link.collision(),
                padding.distance(link.name()),
                padding.scale(link.name()) == 1));
      }
    }
    int links = found.size();
    for (AttachedObject held : scene.attached()) {
      int link = robot.linkIndex(held.link());
      SceneObject object = held.object();
      found.add(
          new Body(
              object.id(),
              allowed.indexOf(object.id()),
              chain.frameOf(link),
              chain.frameFromLink(link).compose(object.pose()),
              object.shapes(),
              padding.distance(held.link()),
              padding.scale(held.link()) == 1));
    }
    int unscaled = found.size();
    for (int b = 0; b < unscaled; b++) {
      Body body = found.get(b);
      if (!body.meetsWorld) {
        found.add(
            body.scaled(
                padding.scale(b < links ? body.name : scene.attached().get(b - links).link())));
      }
    }
    bodies = found.toArray(new Body[0]);

    for (int b = 0; b < unscaled; b++) {
      for (int a = 0; a < b; a++) {
        boolean exempt =
            b >= links
                && mayTouch(
                    scene.attached().get(b - links),
                    bodies[a].name,
                    a < links ? null : scene.attached().get(a - links));
        if ((wholeRobot || bodies[a].frame + bodies[b].frame > 0)
            && !exempt
            && !allowed.allows(bodies[a].entry, bodies[b].entry)) {
          boolean distant =
              distantPairs != null
                  && b < links
                  && distantPairs.holds(linkOfBody[a], linkOfBody[b], scene.state());
          selfPairs.add(new SelfPair(a, b, distant));
        }
      }
    }
    obstacles = new Body[scene.world().size()];
    for (int i = 0; i < obstacles.length; i++) {
      SceneObject object = scene.world().get(i);
      obstacles[i] = new Body(object, allowed.indexOf(object.id()));
    }
  }

  /**
   * Derives what an obstacle needs, which for a large map takes a while, ahead of its first use.
   */
  public static void prepare(SceneObject obstacle) {
    obstacle.shapes().stream()
        .map(PlacedShape::shape)
        .filter(Voxels.class::isInstance)
        .forEach(Hull::of);
  }

  /** A model in which nothing moves, yet every pair counts. */
  static CollisionModel ofWholeRobot(Scene scene) {
    return new CollisionModel(scene, new Group("", List.of()), null, true);
  }

  /** A model in which nothing counts but two links. */
  static CollisionModel ofPair(RobotModel robot, Group group, String first, String second) {
    Map<String, Boolean> defaults =
        robot.links().stream().collect(Collectors.toMap(Link::name, link -> true));
    AllowedCollisions others =
        new AllowedCollisions(Map.of(new AllowedCollisions.Pair(first, second), false), defaults);
    return new CollisionModel(Scene.empty(robot).withAllowedCollisions(others), group, null, false);
  }

  private static boolean mayTouch(
      AttachedObject held, String other, @Nullable AttachedObject alsoHeld) {
    return held.touchLinks().contains(other)
        || (alsoHeld != null
            && (alsoHeld.link().equals(held.link())
                || alsoHeld.touchLinks().contains(held.object().id())));
  }

  public JointSpace space() {
    return space;
  }

  public boolean mayTouch(Body body, Body obstacle) {
    return !body.meetsWorld || allowed.allows(body.entry, obstacle.entry);
  }
}
