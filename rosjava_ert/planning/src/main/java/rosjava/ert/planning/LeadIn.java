package rosjava.ert.planning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rosjava.ert.planning.experience.Smoothing;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.Joint;
import rosjava.ert.planning.model.JointPath;
import rosjava.ert.planning.model.JointSpace;
import rosjava.ert.planning.optimise.Optimiser;
import rosjava.ert.planning.trajectory.RateLimits;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.planning.trajectory.TrajectoryProof;
import rosjava.ert.planning.trajectory.Waypoint;

/**
 * How a motion begins. A moving start comes with a way to rest, which has two points of note. At
 * the <i>handover</i> it is first within the request's limits, and the optimiser takes over. The
 * <i>origin</i>, where the searches begin, is its end, or a point short of what blocks it. For a
 * start at rest both are the start. Immutable.
 */
final class LeadIn {
  private static final Logger LOG = LoggerFactory.getLogger(LeadIn.class);

  /** The share by which a measured velocity may be past its limit, as in the proof. */
  private static final double NOISE = 0.019;

  /** In seconds: the least time in which braking builds up and dies away. */
  private static final double LEAST_RAMP = 0.02;

  private final List<Waypoint> points;
  private final int handover;
  private final int origin;
  private final Optional<String> obstacle;

  private LeadIn(List<Waypoint> points, int handover, int origin, Optional<String> obstacle) {
    this.points = points;
    this.handover = handover;
    this.origin = origin;
    this.obstacle = obstacle;
  }

  static LeadIn atRest(double[] start) {
    double[] rest = new double[start.length];
    return new LeadIn(List.of(new Waypoint(0, start, rest, rest)), 0, 0, Optional.empty());
  }

  /** Takes a request with a lead-in, whose first point is free. */
  static LeadIn of(PlanRequest request, RateLimits limits, TrajectoryProof proof) throws Refusal {
    List<Waypoint> points = request.leadIn().orElseThrow().points();
    var space = new JointSpace(request.group());
    int handover = 0;
    while (handover < points.size() - 1
        && !Optimiser.canStartFrom(points.get(handover), space, limits)) {
      handover++;
    }
    for (int i = 0; i < points.size() - 1; i++) {
      Optional<String> obstacle =
          proof.findFault(points.get(i).positions(), points.get(i + 1).positions());
      if (obstacle.isPresent() && i < handover) {
        throw blocked(obstacle.get());
      } else if (obstacle.isPresent()) {
        // Halfway there, a search has room to leave in.
        return new LeadIn(points, handover, (handover + i) / 2, obstacle);
      }
    }
    return new LeadIn(points, handover, points.size() - 1, Optional.empty());
  }

  private static Refusal blocked(String obstacle) {
    return new Refusal(
        PlanResult.Reason.START_IN_COLLISION,
        "start state: the arm moves too fast to stop or swerve before " + obstacle);
  }

  static void requireUsable(Trajectory motion, Group group) {
    if (!motion.jointNames().equals(group.jointNames())) {
      throw new IllegalArgumentException(
          "the lead-in moves %s, but group '%s' has %s"
              .formatted(motion.jointNames(), group.name(), group.jointNames()));
    }
    if (motion.first().nanos() != 0
        || motion.points().stream()
            .anyMatch(point -> point.accelerations().length < group.size())) {
      throw new IllegalArgumentException(
          "a lead-in must begin at time 0, and have velocities and accelerations at every point");
    }
  }

  static boolean isMoving(Trajectory motion) {
    return motion.points().size() > 1
        && (Arrays.stream(motion.first().velocities()).anyMatch(value -> Math.abs(value) > 1e-9)
            || Arrays.stream(motion.first().accelerations())
                .anyMatch(value -> Math.abs(value) > 1e-9));
  }

  /** The quickest stop along a straight line, from a state that is not accelerating. */
  static Trajectory braking(Group group, double[] positions, double[] velocities) {
    var limits = new RateLimits(group, 1, 1);
    double ramp = Math.max(LEAST_RAMP, limits.rampSeconds());
    double braking = 2 * ramp;
    for (int j = 0; j < group.size(); j++) {
      Joint joint = group.joints().get(j);
      if (!(Math.abs(velocities[j]) <= (1 + NOISE) * limits.of(1, j))) {
        throw new IllegalArgumentException(
            "start state: %s moves at %s %s/s, past its limit of %s"
                .formatted(joint.name(), velocities[j], joint.unit(), limits.of(1, j)));
      }
      braking = Math.max(braking, Math.abs(velocities[j]) / limits.of(2, j));
    }
    // The deceleration builds up over one piece, holds for some, and dies away over the last.
    long pieceNanos = (long) Math.ceil(ramp * 1e9);
    int held = (int) Math.ceil(braking / ramp);
    double seconds = pieceNanos / 1e9;
    double travel = 0;
    double speed = 1;
    double slowing = 0;
    List<Waypoint> points = new ArrayList<>();
    for (int i = 0; i <= held + 1; i++) {
      points.add(
          along(i * pieceNanos, positions, velocities, travel, i > held ? 0 : speed, slowing));
      double next = i < held ? 1 / (held * seconds) : 0;
      travel += seconds * (speed - seconds * (2 * slowing + next) / 6);
      speed -= seconds * (slowing + next) / 2;
      slowing = next;
    }
    return new Trajectory(group.jointNames(), points);
  }

  private static Waypoint along(
      long nanos, double[] from, double[] direction, double travel, double speed, double slowing) {
    double[] positions = new double[from.length];
    Arrays.setAll(positions, j -> from[j] + travel * direction[j]);
    return new Waypoint(
        nanos,
        positions,
        Arrays.stream(direction).map(value -> speed * value).toArray(),
        Arrays.stream(direction).map(value -> 0 - slowing * value).toArray());
  }

  boolean isAtRest() {
    return points.size() == 1;
  }

  Waypoint handover() {
    return points.get(handover);
  }

  double[] origin() {
    return points.get(origin).positions();
  }

  /** Refuses unless the arm can come to rest on it. */
  void requireFree() throws Refusal {
    if (obstacle.isPresent()) {
      throw blocked(obstacle.get());
    }
  }

  /** A path from the origin, lengthened so that it begins at the handover. */
  List<double[]> before(List<double[]> path) {
    List<double[]> whole = new ArrayList<>();
    if (origin > handover) {
      List<double[]> own =
          points.subList(handover, origin + 1).stream().map(Waypoint::positions).toList();
      whole.addAll(Smoothing.corners(JointPath.of(own)).points());
      whole.remove(whole.size() - 1);
    }
    whole.addAll(path);
    return whole;
  }

  /** The same for a motion. If the lead-in is blocked, its speed drops to 0 at the origin. */
  Trajectory before(Trajectory motion) {
    return joined(handover, origin, motion);
  }

  /** The whole motion, given the part from the handover on, if that is proven. */
  Optional<Trajectory> thenFlying(Trajectory rest, long rampNanos, TrajectoryProof proof) {
    Trajectory whole = isAtRest() ? rest : joined(0, handover, rest);
    Optional<String> fault =
        isAtRest()
            ? proof.findFault(whole)
            : proof.findFaultTakingOver(whole, handover().nanos() + rampNanos);
    fault.ifPresent(cause -> LOG.debug("An optimised motion is refused: {}", cause));
    return fault.isEmpty() ? Optional.of(whole) : Optional.empty();
  }

  /** The whole motion, proven, given a proven part from rest at the end of the lead-in. */
  Trajectory thenFromRest(Trajectory rest, TrajectoryProof proof) throws Refusal {
    if (isAtRest()) {
      return rest;
    }
    Trajectory whole = joined(0, origin, rest);
    Optional<String> fault = proof.findFaultTakingOver(whole, points.get(origin).nanos());
    if (fault.isPresent()) {
      throw blocked(fault.get());
    }
    return whole;
  }

  /** Its points from one to another, and then a motion that begins at the latter. */
  private Trajectory joined(int from, int to, Trajectory rest) {
    long begin = points.get(from).nanos();
    long offset = points.get(to).nanos() - begin;
    List<Waypoint> whole = new ArrayList<>();
    points.subList(from, to + 1).forEach(point -> whole.add(point.at(point.nanos() - begin)));
    rest.points().stream().skip(1).forEach(point -> whole.add(point.at(offset + point.nanos())));
    return new Trajectory(rest.jointNames(), whole);
  }
}
