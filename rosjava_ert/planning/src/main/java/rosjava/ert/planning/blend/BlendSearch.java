package rosjava.ert.planning.blend;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.trajectory.RateLimits;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.planning.trajectory.Waypoint;

/**
 * Finds the quickest bridge from a state of one motion to a state of the next, within the joints'
 * limits. It knows nothing of obstacles: see {@link BlendProof}. Immutable.
 */
public final class BlendSearch {
  private static final double PIECE_SECONDS = 0.04;
  private static final int LEAST_PIECES = 6;
  private static final int MOST_PIECES = 32;

  /** Each duration that is tried is this many times the last, until one will do. */
  private static final double GROWTH = 1.12;

  /** The last of those steps is then halved so often. */
  private static final int BISECTIONS = 3;

  /**
   * A bridge may take this many times as long as what it replaces. Where a joint must turn back at
   * its full acceleration no time can be won, but the others still need not stop.
   */
  private static final double LONGEST = 1.3;

  private final Group group;
  private final RateLimits limits;
  private final Predicate<Trajectory> fits;

  public BlendSearch(Group group, RateLimits limits) {
    this(group, limits, any -> true);
  }

  /** {@code fits} is a further test of each bridge, which a slower one may pass. */
  public BlendSearch(Group group, RateLimits limits, Predicate<Trajectory> fits) {
    this.group = group;
    this.limits = limits;
    this.fits = fits;
  }

  /** Leaves the first motion and joins the second, each within 10 ms of the time given for it. */
  public Optional<Blend> between(Trajectory first, double leave, Trajectory second, double join) {
    Waypoint from = TrajectoryParts.pointAt(first, TrajectoryParts.placeToCut(first, leave));
    Waypoint to = TrajectoryParts.pointAt(second, TrajectoryParts.placeToCut(second, join));
    double replaced = (first.last().nanos() - from.nanos() + to.nanos()) / 1e9;
    double tooShort = leastSeconds(from, to) / GROWTH;
    double enough = tooShort;
    Optional<Trajectory> bridge = Optional.empty();
    while (bridge.isEmpty() && enough < LONGEST * replaced) {
      tooShort = enough;
      enough *= GROWTH;
      bridge = bridge(from, to, enough);
    }
    for (int i = 0; i < BISECTIONS && bridge.isPresent(); i++) {
      double middle = (tooShort + enough) / 2;
      Optional<Trajectory> quicker = bridge(from, to, middle);
      if (quicker.isPresent()) {
        bridge = quicker;
        enough = middle;
      } else {
        tooShort = middle;
      }
    }
    return bridge.map(found -> new Blend(from.nanos(), found, to.nanos()));
  }

  private double leastSeconds(Waypoint from, Waypoint to) {
    double least = LEAST_PIECES * TrajectoryParts.SHORTEST_PIECE_NANOS / 1e9;
    for (int j = 0; j < group.size(); j++) {
      least = Math.max(least, Math.abs(to.positions()[j] - from.positions()[j]) / limits.of(1, j));
      least =
          Math.max(least, Math.abs(to.velocities()[j] - from.velocities()[j]) / limits.of(2, j));
    }
    return least;
  }

  private Optional<Trajectory> bridge(Waypoint from, Waypoint to, double seconds) {
    int pieces = (int) Math.max(LEAST_PIECES, Math.min(MOST_PIECES, seconds / PIECE_SECONDS));
    long stepNanos = 1000 * (long) Math.ceil(seconds / pieces * 1e6);
    List<JointBridge> joints = new ArrayList<>();
    for (int j = 0; j < group.size(); j++) {
      joints.add(
          new JointBridge(
              from, to, j, group.joints().get(j).limits(), limits, pieces, stepNanos / 1e9));
    }
    // The joint that is farthest past its limits is the likeliest to spare the others the work.
    if (!joints.stream()
        .sorted(Comparator.comparingDouble(JointBridge::excess).reversed())
        .allMatch(JointBridge::bringWithinLimits)) {
      return Optional.empty();
    }
    List<Waypoint> points = new ArrayList<>(List.of(from.at(0)));
    for (int knot = 1; knot < pieces; knot++) {
      points.add(
          new Waypoint(
              knot * stepNanos,
              valuesAt(joints, knot, 0),
              valuesAt(joints, knot, 1),
              valuesAt(joints, knot, 2)));
    }
    points.add(to.at(pieces * stepNanos));
    return Optional.of(new Trajectory(group.jointNames(), points)).filter(fits);
  }

  private static double[] valuesAt(List<JointBridge> joints, int knot, int derivative) {
    return joints.stream().mapToDouble(joint -> joint.at(knot, derivative)).toArray();
  }
}
