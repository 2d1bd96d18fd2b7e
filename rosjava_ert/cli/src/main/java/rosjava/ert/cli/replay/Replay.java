package rosjava.ert.cli.replay;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import rosjava.ert.messages.geometry_msgs.Point;
import rosjava.ert.messages.geometry_msgs.Pose;
import rosjava.ert.messages.std_msgs.ColorRGBA;
import rosjava.ert.messages.visualization_msgs.Marker;
import rosjava.ert.node.convert.PoseMessages;
import rosjava.ert.node.convert.scene.MoveItScene;
import rosjava.ert.node.markers.Limb;
import rosjava.ert.node.markers.Palette;
import rosjava.ert.node.markers.PathMarkers;
import rosjava.ert.node.markers.Pen;
import rosjava.ert.node.markers.PlanView;
import rosjava.ert.node.markers.SceneMarkers;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.model.Joint;
import rosjava.ert.planning.model.Link;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.model.RobotState;
import rosjava.ert.planning.problem.PlanResult;
import rosjava.ert.planning.trajectory.LeastClearance;
import rosjava.ert.planning.trajectory.Waypoint;

/** Collects one robot's requests, and writes the page that replays them. One thread only. */
public final class Replay {
  private static final List<String> SCRIPTS =
      List.of("space.js", "motion.js", "solids.js", "view.js", "plots.js", "player.js");

  private final RobotModel robot;
  private final List<Object> episodes = new ArrayList<>();

  /** Each distinct marker is written once, and named by its index, however many scenes have it. */
  private final Map<Marker, Integer> markers = new LinkedHashMap<>();

  public Replay(RobotModel robot) {
    this.robot = robot;
  }

  public void add(String title, PlanView view) {
    var drawing = new PathMarkers(view, false);
    List<Marker> overlay = new ArrayList<>(drawing.traces());
    overlay.addAll(drawing.contacts());
    Map<String, Object> entry = new HashMap<>();
    entry.put("title", title);
    entry.put("caption", view.caption() + clearanceOf(view));
    entry.put("overlay", indices(overlay));
    entry.put("start", stage(view.start()));
    entry.put("legs", view.legs().stream().map(this::leg).toList());
    view.recall().ifPresent(recall -> entry.put("experience", experience(recall, view)));
    episodes.add(entry);
  }

  public void write(Path file) throws IOException {
    List<Object> links = robot.links().stream().map(this::link).toList();
    List<Object> drawn = markers.keySet().stream().map(this::marker).toList();
    String data =
        Json.of(
            Map.of("robot", robot.name(), "links", links, "markers", drawn, "episodes", episodes));
    var code = new StringBuilder();
    for (String script : SCRIPTS) {
      code.append(resource(script));
    }
    // The data goes in last, so that nothing in it is taken for a placeholder.
    String page =
        resource("page.html")
            .replace("/*STYLE*/", resource("style.css"))
            .replace("/*CODE*/", code)
            .replace("/*DATA*/", data);
    Files.writeString(file, page);
  }

  private static String clearanceOf(PlanView view) {
    if (!(view.result().orElse(null) instanceof PlanResult.Solved solved)) {
      return "";
    }
    double metres = LeastClearance.of(view.start().scene(), view.group(), solved.trajectory());
    return String.format(Locale.ROOT, ", with a clearance of %.0f mm", 1e3 * metres);
  }

  private Object experience(PlanView.Recall recall, PlanView view) {
    List<Integer> limb =
        new Limb(view.start().scene().robot(), view.group())
            .links().stream().map(link -> robot.linkIndex(link.name())).toList();
    return Map.of(
        "label",
        recall.label(),
        "stored",
        recall.stored(),
        "mapped",
        recall.mapped(),
        "limb",
        limb);
  }

  /** A joint is named by the index of the link below it. */
  private Object leg(PlanView.Leg leg) {
    List<Waypoint> points = leg.trajectory().points();
    return Map.of(
        "stage", stage(leg.scene()),
        "joints", leg.trajectory().jointNames().stream().map(robot::jointIndex).toList(),
        "times", points.stream().map(point -> point.nanos() / 1e9).toList(),
        "positions", points.stream().map(Waypoint::positions).toList(),
        "velocities", points.stream().map(Waypoint::velocities).toList());
  }

  private Object stage(MoveItScene scene) {
    RobotState state = scene.scene().state();
    double[] positions =
        IntStream.range(0, robot.links().size()).mapToDouble(state::position).toArray();
    return Map.of("state", positions, "markers", indices(SceneMarkers.of(scene)));
  }

  private Object link(Link link) {
    var pen = new Pen(link.name(), "robot");
    List<Marker> looks =
        link.visuals().stream()
            .map(visual -> pen.visual(visual, Transform.IDENTITY, Palette.of(visual.colour())))
            .toList();
    Joint joint = link.joint();
    Joint.Mimic mimic = joint.mimic();
    return Map.of(
        "parent", link.parent(),
        "joint", joint.name(),
        "type", joint.type().name(),
        "origin", pose(PoseMessages.toPose(joint.origin())),
        "axis", List.of(joint.axis().x(), joint.axis().y(), joint.axis().z()),
        "mimic",
            mimic == null
                ? List.of()
                : List.of(robot.jointIndex(mimic.source()), mimic.multiplier(), mimic.offset()),
        "markers", indices(looks));
  }

  private List<Integer> indices(List<Marker> some) {
    return some.stream().map(m -> markers.computeIfAbsent(m, fresh -> markers.size())).toList();
  }

  private Object marker(Marker marker) {
    return Map.of(
        "link", robot.linkIndex(marker.header().frameId()),
        "ns", marker.ns(),
        "type", marker.type(),
        "pose", pose(marker.pose()),
        "scale", List.of(marker.scale().x(), marker.scale().y(), marker.scale().z()),
        "colour", colour(marker.color()),
        "points", marker.points().stream().map(Replay::point).toList(),
        "colours", marker.colors().stream().map(Replay::colour).toList());
  }

  private static Object pose(Pose pose) {
    var q = pose.orientation();
    return List.of(point(pose.position()), List.of(q.x(), q.y(), q.z(), q.w()));
  }

  private static Object point(Point point) {
    return List.of(point.x(), point.y(), point.z());
  }

  private static Object colour(ColorRGBA colour) {
    return List.of(colour.r(), colour.g(), colour.b(), colour.a());
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = Objects.requireNonNull(Replay.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
