package rosjava.ert.node.execution;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import rosjava.ert.messages.moveit_msgs.MoveItErrorCodes;
import rosjava.ert.node.convert.Outcome;
import rosjava.ert.planning.geometry.Mesh;
import rosjava.ert.planning.geometry.PlacedShape;
import rosjava.ert.planning.geometry.Shape;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.model.AllowedCollisions;
import rosjava.ert.planning.model.Joint;
import rosjava.ert.planning.model.Link;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.scene.AttachedObject;
import rosjava.ert.planning.scene.Scene;
import rosjava.ert.planning.scene.SceneObject;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.planning.trajectory.TrajectoryProof;

/**
 * Joints that joint_states has never reported, such as wheels. One that stands beside the motion
 * may be anywhere: a ball that holds its links at every position is an obstacle in its place. Only
 * those that move with the motion, or carry it, must be waited for. Immutable.
 */
final class UnreportedJoints {
  private final RobotModel robot;
  private final List<String> needed = new ArrayList<>();

  /** The links below the joints that stand beside the motion, as indices. */
  private final List<Integer> fenced = new ArrayList<>();

  UnreportedJoints(RobotModel robot, List<String> reported, List<String> moved) {
    this.robot = robot;
    for (Joint joint : robot.movableJoints()) {
      String name = joint.name();
      Joint.Mimic mimic = joint.mimic();
      String leader = mimic == null ? name : mimic.source();
      if (reported.contains(leader)) {
        continue;
      }
      int link = robot.jointIndex(name);
      boolean solid = below(link).anyMatch(i -> !robot.links().get(i).collision().isEmpty());
      if (moved.stream()
          .anyMatch(m -> carries(robot, name, m) || (solid && carries(robot, m, name)))) {
        needed.add(leader);
      } else if (solid) {
        fenced.add(link);
      }
    }
  }

  /** Whether a joint is another, or lies between it and the root. */
  static boolean carries(RobotModel robot, String joint, String other) {
    return isBelow(robot, robot.jointIndex(other), robot.jointIndex(joint));
  }

  /** The joints without which the motion cannot be proven. */
  List<String> needed() {
    return needed.stream().distinct().toList();
  }

  /** The failure of a command that comes within reach of such a joint's links. */
  Optional<Outcome> faultOf(Scene scene, Trajectory command, BooleanSupplier cancelled) {
    return fenced.isEmpty()
        ? Optional.empty()
        : TrajectoryProof.findContact(fencedOff(scene), command, cancelled)
            .map(cause -> new Outcome(MoveItErrorCodes.CONTROL_FAILED, cause));
  }

  /** The scene with the balls. Each may touch what all of the links in it may. */
  Scene fencedOff(Scene scene) {
    if (fenced.isEmpty()) {
      return scene;
    }
    AllowedCollisions matrix = scene.allowedCollisions();
    Map<AllowedCollisions.Pair, Boolean> pairs = new HashMap<>(matrix.pairs());
    for (int index : fenced) {
      Link link = robot.links().get(index);
      String id = "the reach of " + link.joint().name() + ", which joint_states does not report";
      List<Link> inside =
          below(index).mapToObj(robot.links()::get).filter(l -> !l.collision().isEmpty()).toList();
      for (Link other : robot.links()) {
        pairs.put(
            new AllowedCollisions.Pair(id, other.name()),
            inside.stream()
                .allMatch(l -> l.equals(other) || matrix.allows(l.name(), other.name())));
      }
      Transform centre =
          scene
              .state()
              .pose(robot.links().get(link.parent()).name())
              .compose(link.joint().origin());
      var ball = new PlacedShape(new Shape.Sphere(reach(scene, index)), Transform.IDENTITY);
      scene = scene.withObject(new SceneObject(id, centre, List.of(ball)));
    }
    return scene.withAllowedCollisions(new AllowedCollisions(pairs, matrix.defaults()));
  }

  /** How far from the origin of the joint above a link any point below that joint can get. */
  private double reach(Scene scene, int index) {
    Link link = robot.links().get(index);
    double reach = reach(link.collision());
    for (AttachedObject held : scene.attached()) {
      if (held.link().equals(link.name())) {
        double offset = held.object().pose().translation().length();
        reach = Math.max(reach, offset + reach(held.object().shapes()));
      }
    }
    for (int child = index + 1; child < robot.links().size(); child++) {
      if (robot.links().get(child).parent() == index) {
        double offset = robot.links().get(child).joint().origin().translation().length();
        reach = Math.max(reach, offset + reach(scene, child));
      }
    }
    Joint.Limits range = link.joint().limits();
    boolean slides = link.joint().type() == Joint.Type.PRISMATIC;
    return reach + (slides ? Math.max(-range.lower(), range.upper()) : 0);
  }

  private static double reach(List<PlacedShape> shapes) {
    return shapes.stream()
        .mapToDouble(placed -> placed.pose().translation().length() + radius(placed.shape()))
        .max()
        .orElse(0);
  }

  private static double radius(Shape shape) {
    if (shape instanceof Shape.Box box) {
      return Math.hypot(Math.hypot(box.x(), box.y()), box.z()) / 2;
    } else if (shape instanceof Shape.Sphere sphere) {
      return sphere.radius();
    } else if (shape instanceof Shape.Cylinder cylinder) {
      return Math.hypot(cylinder.height() / 2, cylinder.radius());
    } else if (shape instanceof Shape.Cone cone) {
      return Math.hypot(cone.height() / 2, cone.radius());
    } else if (shape instanceof Mesh mesh) {
      return IntStream.range(0, mesh.vertexCount())
          .mapToDouble(i -> mesh.vertex(i).length())
          .max()
          .orElse(0);
    }
    throw new IllegalArgumentException("a robot cannot carry " + shape);
  }

  private IntStream below(int link) {
    return IntStream.range(link, robot.links().size()).filter(i -> isBelow(robot, i, link));
  }

  private static boolean isBelow(RobotModel robot, int link, int top) {
    while (link > top) {
      link = robot.links().get(link).parent();
    }
    return link == top;
  }
}
