package rosjava.ert.planning.trajectory;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import rosjava.ert.planning.model.JointSpace;

/** A trajectory as a function of time, for following a motion that is under way. One thread. */
public final class Timeline {
  /** In radians or metres. Positions that are closer count as the same. */
  private static final double SAME = 1e-4;

  /** A piece that is cut shorter than this would get its derivatives from rounding errors. */
  private static final long SHORTEST_PIECE_NANOS = 1_000_000;

  private final Trajectory trajectory;
  private final List<Waypoint> points;
  private final Spline spline;
  private final double[] peakSpeeds;

  /** Takes a trajectory of two points or more, the first at time 0. */
  public Timeline(Trajectory trajectory) {
    this.trajectory = trajectory;
    points = trajectory.points();
    spline = new Spline(points);
    peakSpeeds = IntStream.range(0, joints()).mapToDouble(spline::peakSpeed).toArray();
  }

  public Trajectory trajectory() {
    return trajectory;
  }

  /** Before the start and after the end, the robot stands still. */
  public double[] positionsAt(double seconds) {
    return valuesAt(nanos(seconds), 0);
  }

  /** The same curve from a time on, which becomes time 0. */
  public Trajectory from(double seconds) {
    int piece = pieceAt(nanos(seconds));
    Waypoint before = points.get(piece);
    Waypoint after = points.get(piece + 1);
    long cut =
        Math.max(before.nanos(), Math.min(nanos(seconds), after.nanos() - SHORTEST_PIECE_NANOS));
    boolean cubic = before.velocities.length > 0 && after.velocities.length > 0;
    boolean quintic = before.accelerations.length > 0 && after.accelerations.length > 0;
    List<Waypoint> rest = new ArrayList<>();
    rest.add(
        new Waypoint(
            0,
            valuesAt(cut, 0),
            cubic ? valuesAt(cut, 1) : new double[0],
            quintic ? valuesAt(cut, 2) : new double[0]));
    for (Waypoint point : points.subList(piece + 1, points.size())) {
      rest.add(point.at(point.nanos() - cut));
    }
    return new Trajectory(trajectory.jointNames(), rest);
  }

  /**
   * The first time, from {@code earliest} on, at which the motion has these positions, give or take
   * whole turns. Each step is the least time in which every joint could close its gap, so no such
   * time is stepped over.
   */
  public OptionalDouble timeOf(double[] positions, double earliest) {
    double seconds = earliest;
    while (true) {
      double[] here = positionsAt(seconds);
      double step = 0;
      for (int j = 0; j < here.length; j++) {
        double gap = Math.abs(JointSpace.wrap(positions[j] - here[j]));
        step = gap <= SAME ? step : Math.max(step, gap / peakSpeeds[j]);
      }
      if (step == 0) {
        return OptionalDouble.of(seconds);
      }
      if (!(step < Double.POSITIVE_INFINITY) || seconds >= trajectory.duration()) {
        return OptionalDouble.empty();
      }
      seconds = Math.min(trajectory.duration(), seconds + step);
    }
  }

  private double[] valuesAt(long nanos, int derivative) {
    int piece = pieceAt(nanos);
    long from = points.get(piece).nanos();
    double fraction = (double) (nanos - from) / (double) (points.get(piece + 1).nanos() - from);
    double[] values = new double[joints()];
    for (int j = 0; j < values.length; j++) {
      values[j] = spline.valueAt(piece, j, derivative, fraction);
    }
    return values;
  }

  private int pieceAt(long nanos) {
    int low = 0;
    int high = spline.pieces() - 1;
    while (low < high) {
      int middle = (low + high + 1) / 2;
      if (points.get(middle).nanos() <= nanos) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  private long nanos(double seconds) {
    return Math.max(0, Math.min(trajectory.last().nanos(), Math.round(seconds * 1e9)));
  }

  private int joints() {
    return trajectory.jointNames().size();
  }
}
