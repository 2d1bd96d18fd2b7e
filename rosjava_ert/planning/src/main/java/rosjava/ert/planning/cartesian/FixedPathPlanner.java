package rosjava.ert.planning.cartesian;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import rosjava.ert.planning.collision.proof.CollisionModel;
import rosjava.ert.planning.collision.proof.Prover;
import rosjava.ert.planning.constraint.OrientationRange;
import rosjava.ert.planning.constraint.PositionRegion;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.kinematics.Anchor;
import rosjava.ert.planning.model.CartesianLimits;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.JointSpace;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.model.RobotState;
import rosjava.ert.planning.preparation.Endpoints;
import rosjava.ert.planning.preparation.GoalSampler;
import rosjava.ert.planning.preparation.JointRanges;
import rosjava.ert.planning.preparation.PathLimits;
import rosjava.ert.planning.preparation.Stopwatch;
import rosjava.ert.planning.problem.ArcGoal;
import rosjava.ert.planning.problem.ConstraintSet;
import rosjava.ert.planning.problem.Goal;
import rosjava.ert.planning.problem.PlanRequest;
import rosjava.ert.planning.problem.PlanResult;
import rosjava.ert.planning.problem.PlanResult.Reason;
import rosjava.ert.planning.problem.PlannerId;
import rosjava.ert.planning.problem.PlanningFailure;
import rosjava.ert.planning.problem.SpeedLimit;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.planning.trajectory.TrajectoryProof;

/**
 * Plans the motions that industrial robots are programmed in: PTP, a straight line in joint space;
 * LIN, a straight line of the tool; and CIRC, an arc of the tool. Nothing is searched for: each
 * keeps its shape, or fails with the cause. Used once, by one thread.
 */
public final class FixedPathPlanner {
  /** What MoveIt's Setup Assistant writes, for a robot whose configuration gives none. */
  private static final CartesianLimits DEFAULT_LIMITS = new CartesianLimits(1, 2.25, 5, 1.57);

  /**
   * In metres: between two solved states, and the most that the timed tool may be off its curve.
   */
  private static final double STEP = 0.005;

  private static final double OFF_CURVE = 7e-4;

  /** If the start does not lead to a state for a pose, so many seeds look for the nearest. */
  private static final int SEEDS = 200;

  /** In radians or metres. */
  private static final double SAME = 1e-4;

  private final PlanRequest request;
  private final Group group;
  private final RobotState state;
  private final double[] start;
  private final JointSpace space;
  private final PathLimits path;
  private final TrajectoryProof proof;
  private final BooleanSupplier cancelled;

  private FixedPathPlanner(PlanRequest request, BooleanSupplier cancelled) throws PlanningFailure {
    this.request = request;
    this.cancelled = cancelled;
    group = request.group();
    state = request.scene().state();
    start = state.positions(group.jointNames());
    space = new JointSpace(group);
    path = new PathLimits(state, space, request.path());
    proof =
        new TrajectoryProof(
                group,
                new Prover(new CollisionModel(request.scene(), group)),
                Endpoints.rateLimits(group, request.velocityScale(), request.accelerationScale()),
                path.newProof())
            .cancelledBy(cancelled);
  }

  public static PlanResult plan(PlanRequest request, BooleanSupplier cancelled) {
    var watch = new Stopwatch();
    try {
      Trajectory motion = new FixedPathPlanner(request, cancelled).run();
      return new PlanResult.Solved(
          motion, request.planner().label(), Optional.empty(), watch.effort());
    } catch (PlanningFailure refusal) {
      return cancelled.getAsBoolean()
          ? new PlanResult.Failed(Reason.CANCELLED, "the request was cancelled", watch.effort())
          : new PlanResult.Failed(
              refusal.reason,
              request.planner().label() + ": " + refusal.getMessage(),
              watch.effort(),
              refusal.blocked(request));
    }
  }

  /** All limits on the speed of a frame that bind a request, whichever planner it names. */
  public static List<SpeedLimit> speedLimitsOf(PlanRequest request) {
    List<SpeedLimit> limits = new ArrayList<>(request.speedLimit().stream().toList());
    if (request.planner().keepsShape() && request.planner() != PlannerId.PTP) {
      RobotModel robot = request.scene().robot();
      limits.add(
          new SpeedLimit(
              ToolGoal.toolOf(request.goals().get(0), request.group(), robot),
              request.velocityScale() * robot.cartesianLimits().orElse(DEFAULT_LIMITS).velocity()));
    }
    return limits;
  }

  /**
   * The request for what is left of its own motion, which was stopped on the way. Read afresh, a
   * goal in a frame on the robot would have moved, and an interim point that lies behind would send
   * the tool the other way round.
   */
  public static PlanRequest resuming(PlanRequest request, Trajectory stopped) {
    Group group = request.group();
    if (!request.planner().keepsShape()
        || request.goals().size() != 1
        || !stopped.jointNames().equals(group.jointNames())) {
      return request;
    }
    RobotState state = request.scene().state();
    Goal goal = request.goals().get(0);
    Anchor tool = ToolGoal.toolOf(goal, group, state.robot());
    List<Transform> poses =
        stopped.points().stream()
            .map(point -> tool.pose(state.with(group.jointNames(), point.positions())))
            .toList();
    int last = poses.size() - 1;
    Goal end =
        goal.links().isEmpty() ? goal : new ToolGoal(tool, poses.get(last)).exactly(state.robot());
    if (goal instanceof ArcGoal) {
      Vec3 here = tool.pose(state).translation();
      int reached =
          IntStream.rangeClosed(0, last)
              .boxed()
              .min(Comparator.comparingDouble(i -> poses.get(i).translation().distanceTo(here)))
              .orElseThrow();
      end = new ArcGoal(end, tool, poses.get((2 * reached + last) / 3).translation(), false);
    }
    return request.withGoals(List.of(end));
  }

  private Trajectory run() throws PlanningFailure {
    if (!request.startsAtRest()) {
      throw new PlanningFailure(Reason.START_MOVING, "the start state moves; it must be at rest");
    }
    if (request.goals().size() != 1) {
      throw new PlanningFailure(
          Reason.GOAL_MALFORMED,
          "there are " + request.goals().size() + " goals; give exactly one");
    }
    Endpoints.requireNearLimits(space, start);
    Optional<String> contact = proof.findFault(start, start);
    if (contact.isPresent()) {
      throw new PlanningFailure(Reason.START_IN_COLLISION, "start state: " + contact.get(), start);
    }
    Goal goal = request.goals().get(0);
    return request.planner() == PlannerId.PTP ? pointToPoint(goal) : alongCurve(goal);
  }

  private Trajectory pointToPoint(Goal goal) throws PlanningFailure {
    double[] end = goal.links().isEmpty() ? jointsOf(goal) : nearestState(goal);
    List<double[]> states = List.of(start, end);
    return proven(timingOf(states), states.size(), motion -> Optional.empty());
  }

  private double[] jointsOf(Goal goal) throws PlanningFailure {
    try {
      return new JointRanges(state, space)
          .aimAt(goal.ranges())
          .keepTo(request.path().ranges())
          .wanted();
    } catch (PlanningFailure refusal) {
      // MoveIt's planner for these motions has the one code for both.
      throw refusal.reason == Reason.GOAL_OUT_OF_LIMITS
          ? new PlanningFailure(Reason.GOAL_MALFORMED, String.valueOf(refusal.getMessage()))
          : refusal;
    }
  }

  private double[] nearestState(Goal goal) throws PlanningFailure {
    boolean placed =
        group.positionOnly() && goal.links().stream().anyMatch(PositionRegion.class::isInstance);
    Goal fixed =
        new ConstraintSet(
            goal.ranges(),
            goal.links().stream()
                .filter(each -> !(placed && each instanceof OrientationRange))
                .map(each -> each.fixedAt(state))
                .toList());
    var sampler = new GoalSampler(state, space, fixed, request.path(), new SplittableRandom(0));
    double[] first = sampler.nearest();
    List<double[]> found = new ArrayList<>();
    for (int i = 0; i < (first == null ? SEEDS : 1); i++) {
      double[] end = first == null ? sampler.any() : first;
      if (end != null) {
        space.interpolate(start, end, 1, end);
        found.add(end);
      }
    }
    if (found.isEmpty()) {
      throw sampler.unreachable();
    }
    return Collections.min(found, Comparator.comparingDouble(end -> space.distance(start, end)));
  }

  private Trajectory alongCurve(Goal goal) throws PlanningFailure {
    double[] end = goal.links().isEmpty() ? jointsOf(goal) : null;
    Anchor tool = ToolGoal.toolOf(goal, group, state.robot());
    ToolCurve curve =
        curveOf(
            goal,
            tool.pose(state),
            end == null
                ? ToolGoal.of(goal, state).pose()
                : tool.pose(state.with(group.jointNames(), end)));
    var follower = new CurveFollower(state, tool, path.box(), proof, cancelled);
    Trace trace = traced(follower, curve, end);

    // One profile drives travel and turn, at the pace of the one that takes longer.
    CartesianLimits limits = state.robot().cartesianLimits().orElse(DEFAULT_LIMITS);
    double extent =
        curve.extent(group.positionOnly() ? 0 : limits.velocity() / limits.angularVelocity());
    ToolTiming timing = timingOf(trace.states());
    timing.limit(
        trace.fractions().stream().mapToDouble(share -> share * extent).toArray(),
        request.velocityScale() * limits.velocity(),
        request.accelerationScale() * Math.min(limits.acceleration(), limits.deceleration()));
    return proven(
        timing,
        trace.states().size(),
        motion ->
            Optional.of(follower.greatestDeviation(motion, curve))
                .filter(off -> off > OFF_CURVE)
                .map(
                    off -> "the tool would be " + PlanningFailure.number(off) + " m off its path"));
  }

  private ToolCurve curveOf(Goal goal, Transform from, Transform to) throws PlanningFailure {
    if (request.planner() == PlannerId.LIN) {
      return new ToolLine(from, to);
    }
    if (!(goal instanceof ArcGoal arc)) {
      throw new PlanningFailure(Reason.PATH_BLOCKED, "an arc needs a centre or an interim point");
    }
    try {
      return arc.isCentre()
          ? ToolArc.about(arc.point(), from, to)
          : ToolArc.through(arc.point(), from, to);
    } catch (IllegalArgumentException e) {
      throw new PlanningFailure(Reason.PATH_BLOCKED, String.valueOf(e.getMessage()));
    }
  }

  /** The whole curve, ending on the joints of {@code end} if there is one. */
  private Trace traced(CurveFollower follower, ToolCurve curve, double @Nullable [] end)
      throws PlanningFailure {
    Trace trace = follower.follow(List.of(curve), STEP, end);
    Trace.Stop stop = trace.stop().orElse(null);
    double[] last = trace.states().get(trace.states().size() - 1);
    if (end != null
        && (stop == null
            ? space.distance(last, end) > SAME
            : stop.kinematic() && follower.follow(List.of(curve), STEP, null).stop().isEmpty())) {
      throw new PlanningFailure(
          Reason.GOAL_UNREACHABLE,
          "the path ends in another posture than the goal's joints give; ask for the pose, or use PTP");
    }
    if (stop != null) {
      throw new PlanningFailure(
          stop.kinematic() ? Reason.GOAL_UNREACHABLE : Reason.PATH_BLOCKED,
          "after " + (int) (100 * trace.fraction()) + " % of the way, " + stop.cause());
    }
    return trace;
  }

  private ToolTiming timingOf(List<double[]> states) {
    var timing =
        new ToolTiming(group, states, request.velocityScale(), request.accelerationScale());
    if (states.size() > 2) {
      request.speedLimit().ifPresent(limit -> timing.limit(limit, states, state, group));
    }
    return timing;
  }

  /** Times the states ever more cautiously, until the motion keeps its shape and is proven. */
  private Trajectory proven(
      ToolTiming timing, int count, Function<Trajectory, Optional<String>> findDeviation)
      throws PlanningFailure {
    String fault = "";
    for (double caution = 1; caution > 0.01; caution /= 4) {
      Trajectory motion = timing.time(count, caution);
      for (SpeedLimit limit : speedLimitsOf(request)) {
        motion = limit.imposeOn(motion, state, group);
      }
      Optional<String> found = findDeviation.apply(motion);
      found = found.isPresent() ? found : proof.findFault(motion);
      if (found.isEmpty()) {
        return motion;
      }
      fault = found.get();
    }
    throw new PlanningFailure(Reason.PATH_BLOCKED, fault);
  }
}
