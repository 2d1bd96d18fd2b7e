package rosjava.ert.planning.experience;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.JointPath;
import rosjava.ert.planning.model.JointSpace;
import rosjava.ert.planning.model.RobotModel;

/**
 * A motion that someone shows, from reports of joint positions to taught entries. A report may name
 * any of the joints, since a robot's parts publish separately. One thread at a time.
 */
public final class Demonstration {
  /** A joint whose positions span less than this, in radians or metres, has stood still. */
  private static final double STILL = 0.03;

  private final RobotModel robot;
  private final Map<String, Double> latest = new HashMap<>();
  private final Map<Group, List<double[]>> samples = new LinkedHashMap<>();

  /** It may serve any of {@code groups}. */
  public Demonstration(RobotModel robot, List<Group> groups) {
    this.robot = robot;
    groups.stream().filter(g -> g.size() > 0).forEach(g -> samples.put(g, new ArrayList<>()));
  }

  /**
   * Takes the next report. Joints of no group are skipped, and so are values that are not finite.
   */
  public void report(List<String> joints, List<Double> positions) {
    Map<String, Double> given = new HashMap<>();
    for (int i = 0; i < joints.size(); i++) {
      if (Double.isFinite(positions.get(i)) && robot.joint(joints.get(i)).isPresent()) {
        given.put(joints.get(i), positions.get(i));
      }
    }
    latest.putAll(given);
    samples.forEach(
        (group, points) -> {
          List<String> names = group.jointNames();
          if (names.stream().anyMatch(given::containsKey) && latest.keySet().containsAll(names)) {
            points.add(
                names.stream().mapToDouble(name -> latest.getOrDefault(name, 0.0)).toArray());
          }
        });
  }

  /** The number of samples of the group that has most. */
  public int size() {
    return samples.values().stream().mapToInt(List::size).max().orElse(0);
  }

  /**
   * An entry for each group that the motion serves. That leaves out a group that stood still, and
   * one that made only a part of a larger group's motion.
   *
   * @param measured whether the reports have noise and pauses, or are the points of a plan
   * @throws IllegalArgumentException if it serves none, or the name is bad
   */
  public List<Entry> entries(String name, boolean measured) {
    Entry.requireName(name);
    Map<Group, JointPath> paths = new LinkedHashMap<>();
    samples.forEach(
        (group, points) -> {
          if (points.size() > 1) {
            JointPath path = JointPath.unwrapped(new JointSpace(group), points);
            paths.put(group, measured ? Smoothing.clean(path) : Smoothing.corners(path));
          }
        });
    Instant now = Instant.now();
    List<Entry> entries = new ArrayList<>();
    paths.forEach(
        (group, path) -> {
          if (leadsSomewhere(group, path) && !isPartOfAnother(group, paths)) {
            entries.add(Entry.of(GroupKey.of(robot, group), name, true, 0, now, path));
          }
        });
    if (entries.isEmpty()) {
      throw new IllegalArgumentException(whyUseless(paths));
    }
    return entries;
  }

  private static boolean leadsSomewhere(Group group, JointPath path) {
    return new JointSpace(group).distance(path.point(0), path.point(path.size() - 1))
        > NearDuplicates.END_TOLERANCE;
  }

  private static boolean isPartOfAnother(Group part, Map<Group, JointPath> paths) {
    return paths.entrySet().stream()
        .filter(whole -> whole.getKey().joints().containsAll(part.joints()))
        .anyMatch(whole -> !part.jointNames().containsAll(moved(whole.getKey(), whole.getValue())));
  }

  private static List<String> moved(Group group, JointPath path) {
    List<String> moved = new ArrayList<>();
    for (int j = 0; j < group.size(); j++) {
      int joint = j;
      var span = path.points().stream().mapToDouble(point -> point[joint]).summaryStatistics();
      if (span.getMax() - span.getMin() > STILL) {
        moved.add(group.joints().get(j).name());
      }
    }
    return moved;
  }

  private String whyUseless(Map<Group, JointPath> paths) {
    Group likeliest =
        samples.keySet().stream()
            .max(
                Comparator.<Group>comparingInt(group -> group.size() - missing(group).size())
                    .thenComparingInt(group -> -group.size()))
            .orElse(new Group("", List.of()));
    if (!missing(likeliest).isEmpty()) {
      return "there is no position of %s, which the group '%s' needs"
          .formatted(String.join(", ", missing(likeliest)), likeliest.name());
    }
    JointPath path = paths.get(likeliest);
    return path == null || path.size() == 2
        ? "the group '%s' hardly moves".formatted(likeliest.name())
        : "the motion ends where it began; show one way only, as it also serves for the way back";
  }

  private List<String> missing(Group group) {
    return group.jointNames().stream().filter(joint -> !latest.containsKey(joint)).toList();
  }
}
