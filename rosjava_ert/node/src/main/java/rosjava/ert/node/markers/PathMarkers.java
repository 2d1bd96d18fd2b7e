package rosjava.ert.node.markers;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import rosjava.ert.messages.std_msgs.ColorRGBA;
import rosjava.ert.messages.visualization_msgs.Marker;
import rosjava.ert.planning.collision.proof.Touch;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.problem.PlanResult;
import rosjava.ert.planning.scene.Scene;
import rosjava.ert.planning.search.TreeRecord;
import rosjava.ert.planning.trajectory.Waypoint;

/** Draws what came of a request, in the planning frame. */
public final class PathMarkers {
  private static final int GHOSTS = 4;

  /** A very slow motion has many more points than a picture needs. */
  private static final int MOST_POINTS = 500;

  private static final double CAPTION_HEIGHT = 1.65;
  private static final int CAPTION_COLUMNS = 56;

  private final PlanView view;
  private final Scene start;
  private final Limb limb;
  private final boolean meshFiles;

  /** See {@link Pen} for {@code meshFiles}. */
  public PathMarkers(PlanView view, boolean meshFiles) {
    this.meshFiles = meshFiles;
    this.view = view;
    start = view.start().scene();
    limb = new Limb(start.robot(), view.group());
  }

  /** All but the trees. Once the robot has arrived, ghosts would only hide it. */
  List<Marker> all(boolean arrived) {
    List<Marker> ghosts = arrived ? List.of() : ghosts();
    return Stream.of(traces(), ghosts, contacts(), caption()).flatMap(List::stream).toList();
  }

  /** The hand's way along the plan, the motion that it replaces, the experience and its mapping. */
  public List<Marker> traces() {
    List<Marker> markers = new ArrayList<>();
    List<Vec3> way = poses().stream().map(scene -> limb.handIn(scene.state())).toList();
    if (way.size() > 1) {
      markers.add(pen("hand").line(way, 0.012, Palette.PATH));
    }
    view.replaced()
        .filter(old -> old.jointNames().equals(view.group().jointNames()))
        .map(old -> old.points().stream().map(Waypoint::positions).toList())
        .ifPresent(old -> markers.add(trace("old path", old, Palette.FAULT)));
    view.recall()
        .ifPresent(
            recall -> {
              markers.add(trace("experience", recall.stored(), Palette.EXPERIENCE));
              if (!recall.mapped().isEmpty()) {
                markers.add(trace("mapped experience", recall.mapped(), Palette.MAPPED));
              }
            });
    return markers;
  }

  private Marker trace(String namespace, List<double[]> path, ColorRGBA colour) {
    return pen(namespace).line(limb.trace(start.state(), path), 0.007, colour);
  }

  /** At even times, which crowds them where the motion is slow. The last is at the goal. */
  private List<Marker> ghosts() {
    List<Scene> poses = poses();
    List<Marker> markers = new ArrayList<>();
    for (int i = 1; i <= GHOSTS && !poses.isEmpty(); i++) {
      Scene pose = poses.get((poses.size() - 1) * i / GHOSTS);
      markers.addAll(
          i < GHOSTS
              ? limb.ghost(pose, pen("ghosts"), Palette.PATH.withA(0.16f))
              : limb.ghost(pose, pen("goal"), Palette.PATH.withA(0.5f)));
    }
    return markers;
  }

  /** For a failed request: the limb in the state that is blocked, and a ball at each contact. */
  public List<Marker> contacts() {
    if (!view.moves().isEmpty() || view.group().size() == 0) {
      return List.of();
    }
    Scene blocked =
        view.result().orElse(null) instanceof PlanResult.Failed failed
            ? start.withState(failed.blocked().orElse(start.state()))
            : start;
    List<Marker> markers = new ArrayList<>();
    for (Touch touch : Touch.findAll(blocked, view.group())) {
      markers.add(pen("contacts").ball(touch.penetration().position(), 0.025, Palette.CONTACT));
    }
    if (!markers.isEmpty()) {
      markers.addAll(limb.ghost(blocked, pen("blocked"), Palette.FAULT.withA(0.35f)));
    }
    return markers;
  }

  private List<Marker> caption() {
    String lines =
        view.caption().replaceAll("(.{1," + CAPTION_COLUMNS + "})(?: +|$)", "$1\n").strip();
    ColorRGBA colour = view.moves().isEmpty() ? Palette.FAULT : Palette.PATH;
    return lines.isEmpty()
        ? List.of()
        : List.of(pen("caption").text(lines, new Vec3(0, 0, CAPTION_HEIGHT), colour));
  }

  /** The hand's way along each edge, in a namespace for each search. */
  List<Marker> trees() {
    record Tree(String search, boolean fromStart) {}

    List<TreeRecord.Edge> edges = view.growth().map(TreeRecord::edges).orElse(List.of());
    Map<Tree, List<Vec3>> dashes = new LinkedHashMap<>();
    for (TreeRecord.Edge edge : edges) {
      List<Vec3> way = limb.trace(start.state(), edge.ends());
      List<Vec3> ends =
          dashes.computeIfAbsent(new Tree(edge.search(), edge.fromStart()), t -> new ArrayList<>());
      for (int i = 1; i < way.size(); i++) {
        ends.addAll(way.subList(i - 1, i + 1));
      }
    }
    List<Marker> markers = new ArrayList<>();
    dashes.forEach(
        (tree, ends) -> {
          ColorRGBA colour = tree.fromStart ? Palette.FROM_START : Palette.FROM_GOAL;
          markers.add(pen(tree.search).dashes(ends, 0.003, colour));
        });
    return markers;
  }

  /** The scene at points of the whole motion, both ends included. */
  private List<Scene> poses() {
    List<Scene> poses = new ArrayList<>();
    for (PlanView.Leg leg : view.legs()) {
      List<Waypoint> points = leg.trajectory().points();
      int count = Math.min(MOST_POINTS, points.size());
      for (long i = 0; i < count; i++) {
        Waypoint point = points.get((int) (i * (points.size() - 1) / Math.max(1, count - 1)));
        poses.add(leg.scene().scene().withState(leg.at(point)));
      }
    }
    return poses;
  }

  private Pen pen(String namespace) {
    return new Pen(start.robot().rootLink(), namespace, meshFiles);
  }
}
