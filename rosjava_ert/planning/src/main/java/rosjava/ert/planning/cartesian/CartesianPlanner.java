package rosjava.ert.planning.cartesian;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import rosjava.ert.planning.collision.proof.CollisionModel;
import rosjava.ert.planning.collision.proof.Prover;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.JointSpace;
import rosjava.ert.planning.model.RobotState;
import rosjava.ert.planning.preparation.Endpoints;
import rosjava.ert.planning.preparation.PathLimits;
import rosjava.ert.planning.problem.PlanResult;
import rosjava.ert.planning.problem.PlanningFailure;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.planning.trajectory.TrajectoryProof;

/** Follows straight lines with a frame of the robot, as far as it can. */
public final class CartesianPlanner {
  private final CartesianRequest request;
  private final RobotState start;
  private final TrajectoryProof proof;
  private final CurveFollower follower;

  private CartesianPlanner(CartesianRequest request, BooleanSupplier cancelled)
      throws PlanningFailure {
    this.request = request;
    Group group = request.group();
    start = request.scene().state();
    var space = new JointSpace(group);
    var path = new PathLimits(start, space, request.path());
    proof =
        new TrajectoryProof(
                group,
                request.avoidCollisions()
                    ? new Prover(new CollisionModel(request.scene(), group))
                    : null,
                Endpoints.rateLimits(group, request.velocityScale(), request.accelerationScale()),
                path.newProof())
            .cancelledBy(cancelled);
    follower = new CurveFollower(start, request.tool(), path.box(), proof, cancelled);
    Endpoints.requireNearLimits(space, start.positions(group.jointNames()));
  }

  /**
   * Any thread may call it. The same request gives the same path.
   *
   * @throws IllegalArgumentException if the request is malformed
   */
  public static CartesianPath plan(CartesianRequest request, BooleanSupplier cancelled) {
    try {
      return new CartesianPlanner(request, cancelled).run();
    } catch (PlanningFailure refusal) {
      if (refusal.reason == PlanResult.Reason.GOAL_MALFORMED
          || refusal.reason == PlanResult.Reason.TOO_SLOW) {
        throw new IllegalArgumentException(refusal.getMessage(), refusal);
      }
      return new CartesianPath(Optional.empty(), 0, Optional.ofNullable(refusal.getMessage()));
    }
  }

  private CartesianPath run() throws PlanningFailure {
    List<ToolLine> lines = new ArrayList<>();
    Transform from = request.tool().pose(start);
    for (Transform to : request.waypoints()) {
      lines.add(new ToolLine(from, to));
      from = to;
    }
    return timed(follower.follow(lines, request.maxStep(), null));
  }

  /** Times the states ever more cautiously, and then ever fewer of them, until the proof holds. */
  private CartesianPath timed(Trace trace) throws PlanningFailure {
    Group group = request.group();
    var timing =
        new ToolTiming(group, trace.states(), request.velocityScale(), request.accelerationScale());
    request.speedLimit().ifPresent(limit -> timing.limit(limit, trace.states(), start, group));
    Optional<String> obstacle = trace.stop().map(Trace.Stop::cause);
    for (int count = trace.states().size(); count > 0; count = count * 3 / 4) {
      Optional<String> fault = Optional.empty();
      for (double caution = 1; caution > 0.01; caution /= 4) {
        Trajectory trajectory = timing.time(count, caution);
        if (request.speedLimit().isPresent()) {
          trajectory = request.speedLimit().get().imposeOn(trajectory, start, group);
        }
        fault = proof.findFault(trajectory);
        if (fault.isEmpty()) {
          return new CartesianPath(
              Optional.of(trajectory), trace.fractions().get(count - 1), obstacle);
        }
      }
      obstacle = fault;
    }
    return new CartesianPath(Optional.empty(), 0, obstacle);
  }
}
