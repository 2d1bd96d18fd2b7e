package rosjava.ert.planning.trajectory;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.JointSpace;

/**
 * Gives every point of a client's trajectory velocities and accelerations. Without them a
 * controller moves with steps in velocity, and the Fetch's crashes on a point that has fewer than
 * the one before it.
 */
public final class MissingRates {
  private MissingRates() {}

  /**
   * The completed trajectory, not yet proven.
   *
   * @param given begins at time 0
   * @param group its joints, in its order
   */
  public static Trajectory fill(Trajectory given, Group group) {
    List<Waypoint> points = given.points();
    if (points.stream().allMatch(point -> point.velocities.length == 0)) {
      return timeLines(given, group);
    }
    List<Waypoint> cubic =
        IntStream.range(0, points.size()).mapToObj(i -> withVelocities(points, i)).toList();
    return new Trajectory(
        given.jointNames(),
        IntStream.range(0, points.size()).mapToObj(i -> withAccelerations(cubic, i)).toList());
  }

  /**
   * Positions alone ask for the straight lines between them. Those are timed within the limits. A
   * pause keeps its length, and the motion between two pauses or sharp turns takes at least the
   * time that it was given.
   */
  private static Trajectory timeLines(Trajectory given, Group group) {
    List<Waypoint> points = given.points();
    double[] rest = new double[group.size()];
    List<Waypoint> timed =
        new ArrayList<>(List.of(new Waypoint(0, given.first().positions, rest, rest)));
    for (int first = 0, last; first + 1 < points.size(); first = last) {
      boolean pause = standsStill(points, first);
      last = first + 1;
      while (last + 1 < points.size()
          && standsStill(points, last) == pause
          && !turnsBack(points, last)) {
        last++;
      }
      long asked = points.get(last).nanos() - points.get(first).nanos();
      long begin = timed.get(timed.size() - 1).nanos();
      List<double[]> states =
          points.subList(first, last + 1).stream().map(p -> p.positions).toList();
      Trajectory run =
          Timing.timeClosely(new JointSpace(group), states, new RateLimits(group, 1, 1), 1);
      if (run.points().size() == 1) {
        timed.add(run.first().at(begin + asked));
      } else {
        run.slowedBy(Math.max(1, asked / 1e9 / run.duration())).points().stream()
            .skip(1)
            .forEach(point -> timed.add(point.at(begin + point.nanos())));
      }
    }
    return new Trajectory(given.jointNames(), timed);
  }

  private static boolean standsStill(List<Waypoint> points, int piece) {
    return Arrays.equals(points.get(piece).positions, points.get(piece + 1).positions);
  }

  private static boolean turnsBack(List<Waypoint> points, int index) {
    Waypoint point = points.get(index);
    return IntStream.range(0, point.positions.length)
            .mapToDouble(
                j ->
                    slope(points.get(index - 1), point, j) * slope(point, points.get(index + 1), j))
            .sum()
        < 0;
  }

  /** A joint rests at the ends and where it turns back; elsewhere it keeps its mean speed. */
  private static Waypoint withVelocities(List<Waypoint> points, int index) {
    Waypoint point = points.get(index);
    if (point.velocities.length > 0) {
      return point;
    }
    double[] velocities = new double[point.positions.length];
    for (int j = 0; j < velocities.length && index > 0 && index + 1 < points.size(); j++) {
      double in = slope(points.get(index - 1), point, j);
      double out = slope(point, points.get(index + 1), j);
      velocities[j] = in * out > 0 ? 2 * in * out / (in + out) : 0;
    }
    return new Waypoint(point.nanos(), point.positions, velocities, new double[0]);
  }

  /** The mean of what the cubics on either side have there. */
  private static Waypoint withAccelerations(List<Waypoint> points, int index) {
    Waypoint point = points.get(index);
    if (point.accelerations.length > 0) {
      return point;
    }
    List<Waypoint> neighbours =
        IntStream.of(index - 1, index + 1)
            .filter(i -> i >= 0 && i < points.size())
            .mapToObj(points::get)
            .toList();
    double[] accelerations = new double[point.positions.length];
    for (Waypoint other : neighbours) {
      double seconds = (other.nanos() - point.nanos()) / 1e9;
      for (int j = 0; j < accelerations.length; j++) {
        double bend =
            6 * slope(point, other, j) - 4 * point.velocities[j] - 2 * other.velocities[j];
        accelerations[j] += bend / seconds / neighbours.size();
      }
    }
    return new Waypoint(point.nanos(), point.positions, point.velocities, accelerations);
  }

  private static double slope(Waypoint from, Waypoint to, int joint) {
    return (to.positions[joint] - from.positions[joint]) / ((to.nanos() - from.nanos()) / 1e9);
  }
}
