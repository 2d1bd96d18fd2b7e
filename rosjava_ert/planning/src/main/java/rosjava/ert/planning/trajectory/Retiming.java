package rosjava.ert.planning.trajectory;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.Joint;

/**
 * Mends what MoveIt's timing tools leave in a trajectory. They keep the limits at the points only,
 * so the curve that a controller lays between them goes too fast, and swings a hair past a position
 * limit that the points touch. The time-optimal one also begins at a small speed. No point is moved
 * in space, and none is reached sooner.
 *
 * <p>The bounds are what MoveIt 1.1.16's three tools need on the Fetch, with some room. A
 * trajectory outside them asks for too much itself, and is left for the proof to refuse.
 */
public final class Retiming {
  /** An end counts as at rest if full acceleration would stop it in this many seconds. */
  private static final double NEARLY_AT_REST = 0.02;

  /** The farthest swing past a position limit that is mended, in radians or metres. */
  private static final double MOST_SWING = 0.002;

  /** A pace is the factor by which a motion must be slowed to just keep its rate limits. */
  private static final double MOST_STATED_PACE = 1.05;

  /** The pace of an acceleration at a single point, where the velocities do not bear it out. */
  private static final double MOST_SPIKE = 1.4;

  /** How many times the points' pace the curve between them may have. */
  private static final double MOST_OVERSHOOT = 4;

  /** The steps in which the curve's pace is found. */
  private static final double STEP = 1.005;

  private final Group group;
  private final RateLimits limits;
  private final List<Waypoint> points;

  private Retiming(Trajectory given, Group group) {
    this.group = group;
    limits = RateLimits.given(group);
    points = new ArrayList<>(given.points());
  }

  /**
   * The mended trajectory, not yet proven; or an equal one, if it needs no mending or is past it.
   *
   * @param group the trajectory's joints, in its order
   */
  public static Trajectory intoLimits(Trajectory given, Group group) {
    if (given.points().size() < 2
        || given.points().stream().anyMatch(point -> point.velocities.length == 0)) {
      return given;
    }
    var retiming = new Retiming(given, group);
    OptionalDouble stated = retiming.statedPace();
    if (stated.isEmpty()) {
      return given;
    }
    retiming.restAtEnds();
    retiming.restAtPositionLimits();
    // The tools know nothing of jerk, so the points' own pace does not tell what that will need.
    double most = retiming.limits.boundJerk() ? MOST_OVERSHOOT : 0;
    most = Math.max(most, Math.max(STEP, MOST_OVERSHOOT * stated.getAsDouble()));
    double pace = retiming.curvePace(most);
    if (pace > most) {
      return given;
    }
    var mended = new Trajectory(given.jointNames(), retiming.points);
    return pace > STEP ? mended.slowedBy(pace * STEP) : mended;
  }

  /**
   * The pace of the points' own rates, unless it is too much. The parabolic tool keeps the limits
   * in the accelerations that it states, and the time-optimal one in the changes of velocity.
   */
  private OptionalDouble statedPace() {
    double speed = 0;
    double stated = 0;
    double implied = 0;
    for (int i = 0; i < points.size(); i++) {
      Waypoint from = points.get(Math.max(0, i - 1));
      Waypoint to = points.get(i);
      double seconds = Math.max(1, to.nanos() - from.nanos()) / 1e9;
      for (int j = 0; j < group.size(); j++) {
        double change = (to.velocities[j] - from.velocities[j]) / seconds;
        speed = Math.max(speed, Math.abs(to.velocities[j]) / limits.of(1, j));
        stated =
            Math.max(stated, pace(j, to.accelerations.length > 0 ? to.accelerations[j] : change));
        implied = Math.max(implied, pace(j, change));
      }
    }
    boolean credible =
        Math.max(speed, Math.min(stated, implied)) <= MOST_STATED_PACE && stated <= MOST_SPIKE;
    return credible ? OptionalDouble.of(Math.max(speed, stated)) : OptionalDouble.empty();
  }

  private double pace(int joint, double acceleration) {
    return Math.sqrt(Math.abs(acceleration) / limits.of(2, joint));
  }

  private void restAtEnds() {
    for (int i : List.of(0, points.size() - 1)) {
      for (int j = 0; j < group.size(); j++) {
        double speed = Math.abs(points.get(i).velocities[j]);
        double acceleration = group.joints().get(j).limits().acceleration();
        if (speed > TrajectoryProof.AT_REST && speed <= NEARLY_AT_REST * acceleration) {
          rest(i, j);
        }
      }
    }
  }

  /** From rest to rest, a piece stays between its ends. Stopping there may bend its neighbours. */
  private void restAtPositionLimits() {
    for (int j = 0; j < group.size(); j++) {
      Joint.Limits range = group.joints().get(j).limits();
      double low = Math.min(range.lower(), points.get(0).positions[j]);
      double high = Math.max(range.upper(), points.get(0).positions[j]);
      int piece = 0;
      while (Double.isFinite(high - low) && piece + 1 < points.size()) {
        var curve = new Spline(points.subList(piece, piece + 2));
        boolean grazes =
            !stays(curve, j, low, high, TrajectoryProof.POSITION_SLACK)
                && stays(curve, j, low, high, MOST_SWING);
        boolean bentEarlier = grazes && rest(piece, j);
        if (grazes) {
          rest(piece + 1, j);
        }
        piece = bentEarlier ? Math.max(0, piece - 1) : piece + 1;
      }
    }
  }

  private static boolean stays(Spline curve, int joint, double low, double high, double slack) {
    double value = curve.outlier(0, joint, 0, low - slack, high + slack);
    return value >= low - slack && value <= high + slack;
  }

  /** Has a joint stand still at a point, and returns whether it did not before. */
  private boolean rest(int index, int joint) {
    Waypoint point = points.get(index);
    double[] velocities = point.velocities();
    double[] accelerations = point.accelerations();
    velocities[joint] = 0;
    if (accelerations.length > 0) {
      accelerations[joint] = 0;
    }
    points.set(index, new Waypoint(point.nanos(), point.positions, velocities, accelerations));
    return !points.get(index).equals(point);
  }

  /** At least {@link #STEP}, and cut off once it is past {@code most}. */
  private double curvePace(double most) {
    var spline = new Spline(points);
    double pace = STEP;
    for (int piece = 0; piece < spline.pieces(); piece++) {
      for (int j = 0; j < group.size(); j++) {
        for (int derivative = 1; derivative <= 3; derivative++) {
          double limit = limits.of(derivative, j);
          while (pace <= most
              && !keeps(spline, piece, j, derivative, limit * Math.pow(pace, derivative))) {
            pace *= STEP;
          }
        }
      }
    }
    return pace;
  }

  private static boolean keeps(Spline spline, int piece, int joint, int derivative, double limit) {
    return limit == Double.POSITIVE_INFINITY
        || Math.abs(spline.outlier(piece, joint, derivative, -limit, limit)) <= limit;
  }
}
