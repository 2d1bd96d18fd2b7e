package rosjava.ert.planning.collision;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import rosjava.ert.planning.model.AllowedCollisions;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.JointSpace;
import rosjava.ert.planning.model.Link;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.scene.AttachedObject;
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
  record SelfPair(int inner, int outer, boolean distant) {}

  final Chain chain;

  /** Links, then held objects. */
  final Body[] bodies;

  final Body[] obstacles;
  final List<SelfPair> selfPairs = new ArrayList<>();
  private final JointSpace space;
  private final AllowedCollisions allowed;

  public CollisionModel(Scene scene, Group group) {
    this(scene, group, DistantPairs.of(scene.robot()));
  }

  private CollisionModel(Scene scene, Group group, @Nullable DistantPairs distantPairs) {
    space = new JointSpace(group);
    chain = new Chain(scene.state(), group);
    allowed = scene.allowedCollisions();
    RobotModel robot = scene.robot();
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
                link.collision()));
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
              object.shapes()));
    }
    bodies = found.toArray(new Body[0]);

    for (int b = 0; b < bodies.length; b++) {
      for (int a = 0; a < b; a++) {
        boolean exempt =
            b >= links
                && mayTouch(
                    scene.attached().get(b - links),
                    bodies[a].name,
                    a < links ? null : scene.attached().get(a - links));
        if (bodies[a].frame + bodies[b].frame > 0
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
      obstacles[i] =
          new Body(object.id(), allowed.indexOf(object.id()), 0, object.pose(), object.shapes());
    }
  }

  /** A model in which nothing counts but two links. */
  static CollisionModel ofPair(RobotModel robot, Group group, String first, String second) {
    Map<String, Boolean> defaults =
        robot.links().stream().collect(Collectors.toMap(Link::name, link -> true));
    AllowedCollisions others =
        new AllowedCollisions(Map.of(new AllowedCollisions.Pair(first, second), false), defaults);
    return new CollisionModel(Scene.empty(robot).withAllowedCollisions(others), group, null);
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

  boolean mayTouch(Body body, Body obstacle) {
    return allowed.allows(body.entry, obstacle.entry);
  }
}
