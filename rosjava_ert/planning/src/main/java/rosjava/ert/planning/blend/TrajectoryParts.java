package rosjava.ert.planning.blend;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import rosjava.ert.planning.trajectory.Timeline;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.planning.trajectory.Waypoint;

/** Cuts trajectories apart and puts them together, without changing their curves. */
public final class TrajectoryParts {
  /** A shorter piece would get its derivatives from rounding errors. */
  public static final long SHORTEST_PIECE_NANOS = 10_000_000;

  private TrajectoryParts() {}

  /** A time near this one at which a cut leaves no sliver of a piece. */
  static long placeToCut(Trajectory motion, double seconds) {
    long nanos = Math.max(0, Math.min(motion.last().nanos(), Math.round(seconds * 1e9)));
    return motion.points().stream()
        .map(Waypoint::nanos)
        .min(Comparator.comparingLong(knot -> Math.abs(knot - nanos)))
        .filter(knot -> Math.abs(knot - nanos) < SHORTEST_PIECE_NANOS)
        .orElse(nanos);
  }

  /** The state at a time that {@link #placeToCut} gave. */
  static Waypoint pointAt(Trajectory motion, long nanos) {
    return motion.points().stream()
        .filter(point -> point.nanos() == nanos)
        .findFirst()
        .orElseGet(() -> new Timeline(motion).from(nanos / 1e9).first().at(nanos));
  }

  /** The part between two times, each an end of the motion or of a {@link Blend}, from time 0. */
  public static Trajectory between(Trajectory motion, long from, long to) {
    List<Waypoint> points = new ArrayList<>(List.of(pointAt(motion, from)));
    motion.points().stream()
        .filter(point -> point.nanos() > from && point.nanos() < to)
        .forEach(points::add);
    if (to > from) {
      points.add(pointAt(motion, to));
    }
    return new Trajectory(
        motion.jointNames(), points.stream().map(point -> point.at(point.nanos() - from)).toList());
  }

  /** One after another. Each begins in the state in which the one before it ends. */
  public static Trajectory chain(List<Trajectory> parts) {
    List<Waypoint> points = new ArrayList<>(List.of(parts.get(0).first()));
    for (Trajectory part : parts) {
      long offset = points.get(points.size() - 1).nanos();
      part.points().stream().skip(1).forEach(point -> points.add(point.at(offset + point.nanos())));
    }
    return new Trajectory(parts.get(0).jointNames(), points);
  }
}
