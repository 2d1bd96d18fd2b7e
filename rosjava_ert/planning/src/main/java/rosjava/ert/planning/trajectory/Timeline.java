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

  /** In radians or metres. Well under {@link #SAME}, so a setpoint on a chord is recognised. */
  private static final double CHORD_ERROR = 5e-5;

  /**
   * A shorter piece would get its derivatives from rounding errors: controllers keep the time since
   * 1970 in a double, to a quarter of a microsecond.
   */
  private static final long SHORTEST_PIECE_NANOS = 4_000_000;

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
    long cut =
        Math.max(
            points.get(piece).nanos(),
            Math.min(nanos(seconds), points.get(piece + 1).nanos() - SHORTEST_PIECE_NANOS));
    List<Waypoint> rest = new ArrayList<>(List.of(pointAt(cut).at(0)));
    for (Waypoint point : points.subList(piece + 1, points.size())) {
      rest.add(point.at(point.nanos() - cut));
    }
    return new Trajectory(trajectory.jointNames(), rest);
  }

  /**
   * The same curve, with points so close that the straight lines between them stay within {@link
   * #CHORD_ERROR} of it.
   */
  public Trajectory densely() {
    List<Waypoint> dense = new ArrayList<>();
    for (int piece = 0; piece < spline.pieces(); piece++) {
      long from = points.get(piece).nanos();
      long span = points.get(piece + 1).nanos() - from;
      double needed = span / 1e9 * Math.sqrt(greatestAcceleration(piece) / (8 * CHORD_ERROR));
      long parts = Math.min((long) Math.ceil(needed), span / SHORTEST_PIECE_NANOS);
      dense.add(points.get(piece));
      for (long part = 1; part < parts; part++) {
        dense.add(pointAt(from + span / parts * part));
      }
    }
    dense.add(trajectory.last());
    return new Trajectory(trajectory.jointNames(), dense);
  }

  /**
   * The first time between two others at which the motion has these positions, give or take whole
   * turns. Each step is the least time in which every joint could close its gap, so no such time is
   * stepped over.
   */
  public OptionalDouble timeOf(double[] positions, double earliest, double latest) {
    double end = Math.min(latest, trajectory.duration());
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
      if (!(step < Double.POSITIVE_INFINITY) || seconds >= end) {
        return OptionalDouble.empty();
      }
      seconds = Math.min(end, seconds + step);
    }
  }

  /** It has the rates that its piece's ends have. */
  private Waypoint pointAt(long nanos) {
    int piece = pieceAt(nanos);
    Waypoint before = points.get(piece);
    Waypoint after = points.get(piece + 1);
    boolean cubic = before.velocities.length > 0 && after.velocities.length > 0;
    boolean quintic = before.accelerations.length > 0 && after.accelerations.length > 0;
    return new Waypoint(
        nanos,
        valuesAt(nanos, 0),
        cubic ? valuesAt(nanos, 1) : new double[0],
        quintic ? valuesAt(nanos, 2) : new double[0]);
  }

  /** Of any joint, sampled. */
  private double greatestAcceleration(int piece) {
    double greatest = 0;
    for (int j = 0; j < joints(); j++) {
      for (double fraction = 0; fraction <= 1; fraction += 0.25) {
        greatest = Math.max(greatest, Math.abs(spline.valueAt(piece, j, 2, fraction)));
      }
    }
    return greatest;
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
