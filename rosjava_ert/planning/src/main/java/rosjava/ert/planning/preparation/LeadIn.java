package rosjava.ert.planning.preparation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rosjava.ert.planning.experience.Smoothing;
import rosjava.ert.planning.model.JointPath;
import rosjava.ert.planning.model.JointSpace;
import rosjava.ert.planning.problem.PlanRequest;
import rosjava.ert.planning.problem.PlanResult;
import rosjava.ert.planning.problem.PlanningFailure;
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
public final class LeadIn {
  private static final Logger LOG = LoggerFactory.getLogger(LeadIn.class);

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
  static LeadIn of(PlanRequest request, RateLimits limits, TrajectoryProof proof)
      throws PlanningFailure {
    List<Waypoint> points = request.leadIn().orElseThrow().points();
    var space = new JointSpace(request.group());
    int handover = 0;
    while (handover < points.size() - 1
        && !StartRamp.canStartFrom(points.get(handover), space, limits)) {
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

  private static PlanningFailure blocked(String obstacle) {
    return new PlanningFailure(
        PlanResult.Reason.START_IN_COLLISION,
        "start state: the arm moves too fast to stop or swerve before " + obstacle);
  }

  boolean isAtRest() {
    return points.size() == 1;
  }

  public Waypoint handover() {
    return points.get(handover);
  }

  double[] origin() {
    return points.get(origin).positions();
  }

  /** Refuses unless the arm can come to rest on it. */
  public void requireFree() throws PlanningFailure {
    if (obstacle.isPresent()) {
      throw blocked(obstacle.get());
    }
  }

  /** A path from the origin, lengthened so that it begins at the handover. */
  public List<double[]> before(List<double[]> path) {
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
  public Trajectory before(Trajectory motion) {
    return joined(handover, origin, motion);
  }

  /** The whole motion, given the part from the handover on, if that is proven. */
  public Optional<Trajectory> thenFlying(Trajectory rest, long rampNanos, TrajectoryProof proof) {
    Trajectory whole = isAtRest() ? rest : joined(0, handover, rest);
    Optional<String> fault =
        isAtRest()
            ? proof.findFault(whole)
            : proof.findFaultTakingOver(whole, handover().nanos() + rampNanos);
    fault.ifPresent(cause -> LOG.debug("An optimised motion is refused: {}", cause));
    return fault.isEmpty() ? Optional.of(whole) : Optional.empty();
  }

  /** The whole motion, proven, given a proven part from rest at the end of the lead-in. */
  public Trajectory thenFromRest(Trajectory rest, TrajectoryProof proof) throws PlanningFailure {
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
