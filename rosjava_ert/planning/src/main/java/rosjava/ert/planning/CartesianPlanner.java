package rosjava.ert.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import rosjava.ert.planning.collision.CollisionModel;
import rosjava.ert.planning.collision.Prover;
import rosjava.ert.planning.constraint.Gauges;
import rosjava.ert.planning.constraint.JointBox;
import rosjava.ert.planning.constraint.Projector;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.kinematics.Anchor;
import rosjava.ert.planning.kinematics.Linkage;
import rosjava.ert.planning.kinematics.Rotations;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.JointSpace;
import rosjava.ert.planning.model.RobotState;
import rosjava.ert.planning.trajectory.RateLimits;
import rosjava.ert.planning.trajectory.Timing;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.planning.trajectory.TrajectoryProof;

/**
 * Follows straight lines with a frame of the robot. Each state is solved from the last, and a step
 * is halved until the joints' straight motion keeps to the line, so no joint can jump.
 */
public final class CartesianPlanner {
  // How far the middle of a step may be from the line, in metres and radians. The timed motion
  // strays a little more.
  private static final double OFF_LINE = 2.5e-4;
  private static final double OFF_TURN = 2.5e-3;

  private static final double RADIANS_PER_METRE = 3.5;

  // In metres, whatever the request says: finer steps gain nothing, and longer ones get halved.
  private static final double LEAST_STEP = 5e-4;
  private static final double LONGEST_STEP = 0.1;

  private static final int HALVINGS = 8;

  /** No joint moves farther in one step, in radians, even if the frame would not notice. */
  private static final double LONGEST_MOVE = 0.3;

  private static final double[] EXACTLY = {0, 0};

  private final CartesianRequest request;
  private final BooleanSupplier cancelled;
  private final RobotState start;
  private final JointSpace space;
  private final JointBox box;
  private final Linkage linkage;
  private final TrajectoryProof proof;
  private final RateLimits limits;
  private final List<double[]> states = new ArrayList<>();
  private final List<Double> fractions = new ArrayList<>();

  private record Line(int index, Transform from, Transform to) {
    Transform at(double share) {
      return Rotations.interpolate(from, to, share);
    }
  }

  private CartesianPlanner(CartesianRequest request, BooleanSupplier cancelled) throws Refusal {
    this.request = request;
    this.cancelled = cancelled;
    Group group = request.group();
    start = request.scene().state();
    space = new JointSpace(group);
    PathLimits path = new PathLimits(start, space, request.path());
    box = path.box();
    linkage = new Linkage(start, group, start.robot().planningFrame(), request.tool().link());
    limits = Endpoints.rateLimits(group, request.velocityScale(), request.accelerationScale());
    proof =
        new TrajectoryProof(
                group,
                request.avoidCollisions()
                    ? new Prover(new CollisionModel(request.scene(), group))
                    : null,
                limits,
                path.newProof())
            .cancelledBy(cancelled);
  }

  /**
   * Any thread may call it. The same request gives the same path.
   *
   * @throws IllegalArgumentException if the request is malformed
   */
  public static CartesianPath plan(CartesianRequest request, BooleanSupplier cancelled) {
    try {
      return new CartesianPlanner(request, cancelled).run();
    } catch (Refusal refusal) {
      if (refusal.reason == PlanResult.Reason.GOAL_MALFORMED
          || refusal.reason == PlanResult.Reason.TOO_SLOW) {
        throw new IllegalArgumentException(refusal.getMessage(), refusal);
      }
      return new CartesianPath(Optional.empty(), 0, Optional.ofNullable(refusal.getMessage()));
    }
  }

  private CartesianPath run() throws Refusal {
    states.add(start.positions(request.group().jointNames()));
    fractions.add(0.0);
    Endpoints.requireNearLimits(space, states.get(0));
    Optional<String> obstacle = Optional.empty();
    Transform from = poseAt(states.get(0));
    for (int i = 0; i < request.waypoints().size() && obstacle.isEmpty(); i++) {
      Transform to = request.waypoints().get(i);
      obstacle = follow(new Line(i, from, to));
      from = to;
    }
    return timed(obstacle);
  }

  private Optional<String> follow(Line line) {
    double length =
        Math.max(
            line.from().translation().distanceTo(line.to().translation()),
            Rotations.angleBetween(line.from(), line.to()) / RADIANS_PER_METRE);
    double steps =
        Math.floor(length / Math.max(LEAST_STEP, Math.min(LONGEST_STEP, request.maxStep()))) + 1;
    if (!Double.isFinite(steps)) {
      return Optional.of("waypoint " + line.index() + " is out of reach");
    }
    Optional<String> obstacle = Optional.empty();
    for (long step = 0; step < steps && obstacle.isEmpty(); step++) {
      obstacle =
          cancelled.getAsBoolean()
              ? Optional.of("the request was cancelled")
              : advance(line, step / steps, (step + 1) / steps, HALVINGS);
    }
    return obstacle;
  }

  /** Adds the states between two shares of a line, or says what is in the way. */
  private Optional<String> advance(Line line, double from, double to, int halvings) {
    double[] last = states.get(states.size() - 1);
    double[] next = last.clone();
    double middle = (from + to) / 2;
    Goal target = ConstraintSet.pose(request.tool(), Anchor.fixed(start.robot(), line.at(to)));
    boolean solved =
        new Projector(new Gauges(start, request.group(), target.links()), box)
            .project(next, EXACTLY);
    if (solved && keepsTo(line.at(middle), last, next)) {
      Optional<String> fault = proof.findFault(last, next);
      if (fault.isEmpty()) {
        states.add(next);
        fractions.add((line.index() + to) / request.waypoints().size());
      }
      return fault;
    }
    if (halvings == 0) {
      return Optional.of(
          solved
              ? "the joints would have to jump"
              : "the line leaves the reach of group '" + request.group().name() + "'");
    }
    return advance(line, from, middle, halvings - 1)
        .or(() -> advance(line, middle, to, halvings - 1));
  }

  private boolean keepsTo(Transform wanted, double[] from, double[] to) {
    double[] middle = new double[from.length];
    for (int j = 0; j < middle.length; j++) {
      if (Math.abs(to[j] - from[j]) > LONGEST_MOVE) {
        return false;
      }
      middle[j] = (from[j] + to[j]) / 2;
    }
    Transform pose = poseAt(middle);
    return pose.translation().distanceTo(wanted.translation()) < OFF_LINE
        && Rotations.angleBetween(pose, wanted) < OFF_TURN;
  }

  private Transform poseAt(double[] state) {
    return linkage.place(state).compose(request.tool().offset());
  }

  /** Times the states ever more cautiously, and then ever fewer of them, until the proof holds. */
  private CartesianPath timed(Optional<String> firstObstacle) throws Refusal {
    RateLimits slowed =
        request.speedLimit().isEmpty() ? limits : keeping(request.speedLimit().get());
    Optional<String> obstacle = firstObstacle;
    for (int count = states.size(); count > 0; count = count * 3 / 4) {
      Optional<String> fault = Optional.empty();
      for (double caution = 1; caution > 0.01; caution /= 4) {
        Trajectory trajectory =
            Timing.timeClosely(space, states.subList(0, count), slowed, caution);
        fault = proof.findFault(trajectory);
        if (fault.isEmpty()) {
          return new CartesianPath(Optional.of(trajectory), fractions.get(count - 1), obstacle);
        }
      }
      obstacle = fault;
    }
    return new CartesianPath(Optional.empty(), 0, obstacle);
  }

  /** Joint velocities at which the frame cannot pass its speed on any step. */
  private RateLimits keeping(SpeedLimit limit) throws Refusal {
    Linkage limited =
        new Linkage(start, request.group(), start.robot().planningFrame(), limit.frame().link());
    Vec3 point = limit.frame().offset().translation();
    double scale = request.velocityScale();
    for (int i = 1; i < states.size(); i++) {
      double[] from = states.get(i - 1);
      double[] to = states.get(i);
      double seconds = 0;
      for (int j = 0; j < from.length; j++) {
        seconds =
            Math.max(
                seconds,
                Math.abs(to[j] - from[j]) / request.group().joints().get(j).limits().velocity());
      }
      double distance = limited.place(from).apply(point).distanceTo(limited.place(to).apply(point));
      scale = distance < 1e-6 ? scale : Math.min(scale, limit.speed() * seconds / distance);
    }
    return Endpoints.rateLimits(request.group(), scale, request.accelerationScale());
  }
}
