package rosjava.ert.planning.collision;

import java.util.ArrayList;
import java.util.List;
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
  /** Two bodies of the robot that must not touch, by their indices. */
  record SelfPair(int inner, int outer) {}

  final Chain chain;

  /** Links, then held objects. */
  final Body[] bodies;

  final Body[] obstacles;
  final List<SelfPair> selfPairs = new ArrayList<>();
  private final JointSpace space;
  private final AllowedCollisions allowed;

  public CollisionModel(Scene scene, Group group) {
    space = new JointSpace(group);
    chain = new Chain(scene.state(), group);
    allowed = scene.allowedCollisions();
    RobotModel robot = scene.robot();
    List<Body> found = new ArrayList<>();
    for (int i = 0; i < robot.links().size(); i++) {
      Link link = robot.links().get(i);
      if (!link.collision().isEmpty()) {
        found.add(
            new Body(link.name(), chain.frameOf(i), chain.frameFromLink(i), link.collision()));
      }
    }
    int links = found.size();
    for (AttachedObject held : scene.attached()) {
      int link = robot.linkIndex(held.link());
      SceneObject object = held.object();
      found.add(
          new Body(
              object.id(),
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
            && !allowed.allows(bodies[a].name, bodies[b].name)) {
          selfPairs.add(new SelfPair(a, b));
        }
      }
    }
    obstacles = new Body[scene.world().size()];
    for (int i = 0; i < obstacles.length; i++) {
      SceneObject object = scene.world().get(i);
      obstacles[i] = new Body(object.id(), 0, object.pose(), object.shapes());
    }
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
    return allowed.allows(body.name, obstacle.name);
  }
}
