package rosjava.ert.node.markers;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import rosjava.ert.messages.std_msgs.ColorRGBA;
import rosjava.ert.messages.visualization_msgs.Marker;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.Joint;
import rosjava.ert.planning.model.JointSpace;
import rosjava.ert.planning.model.Link;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.model.RobotState;
import rosjava.ert.planning.scene.AttachedObject;
import rosjava.ert.planning.scene.Scene;

/** The links that a group moves, and the place of its hand among them. */
public final class Limb {
  /** In joint space. At this spacing a hand's trace looks smooth. */
  private static final double STEP = 0.1;

  private final RobotModel robot;
  private final Group group;
  private final String hand;

  /**
   * The hand is the first link of the end effector that the group carries, or else its own last.
   */
  public Limb(RobotModel robot, Group group) {
    this.robot = robot;
    this.group = group;
    int tip = group.jointNames().stream().mapToInt(robot::jointIndex).max().orElse(0);
    hand =
        robot.endEffectors().stream()
            .flatMap(effector -> effector.links().stream())
            .filter(link -> hangsFrom(robot.linkIndex(link), tip))
            .min(Comparator.comparingInt(robot::linkIndex))
            .orElse(robot.links().get(tip).name());
  }

  Vec3 handIn(RobotState state) {
    return state.pose(hand).translation();
  }

  /** Where the hand goes as the group moves through these configurations, each the short way. */
  List<Vec3> trace(RobotState rest, List<double[]> corners) {
    var space = new JointSpace(group);
    List<String> joints = group.jointNames();
    List<Vec3> points = new ArrayList<>(List.of(handIn(rest.with(joints, corners.get(0)))));
    double[] between = new double[space.size()];
    for (int i = 1; i < corners.size(); i++) {
      int steps = 1 + (int) (space.distance(corners.get(i - 1), corners.get(i)) / STEP);
      for (int step = 1; step <= steps; step++) {
        space.interpolate(corners.get(i - 1), corners.get(i), (double) step / steps, between);
        points.add(handIn(rest.with(joints, between)));
      }
    }
    return points;
  }

  /**
   * Links that only slide, such as a lifting torso and its head, are left out if there are others:
   * their ghosts would hide the arm.
   */
  public List<Link> links() {
    List<Joint> turning =
        group.joints().stream().filter(joint -> joint.type() != Joint.Type.PRISMATIC).toList();
    List<Integer> bases =
        (turning.isEmpty() ? group.joints() : turning)
            .stream().map(joint -> robot.jointIndex(joint.name())).toList();
    return IntStream.range(0, robot.links().size())
        .filter(link -> bases.stream().anyMatch(base -> hangsFrom(link, base)))
        .mapToObj(robot.links()::get)
        .toList();
  }

  /** A copy of the limb and of what the robot holds, in one colour. */
  List<Marker> ghost(Scene scene, Pen pen, ColorRGBA colour) {
    List<Marker> markers = new ArrayList<>();
    for (Link link : links()) {
      Transform pose = scene.state().pose(link.name());
      link.visuals().forEach(visual -> markers.add(pen.visual(visual, pose, colour)));
    }
    for (AttachedObject held : scene.attached()) {
      markers.addAll(SceneMarkers.draw(held.inWorld(scene.state()), pen, colour));
    }
    return markers;
  }

  private boolean hangsFrom(int link, int ancestor) {
    return link == ancestor
        || (link > ancestor && hangsFrom(robot.links().get(link).parent(), ancestor));
  }
}
