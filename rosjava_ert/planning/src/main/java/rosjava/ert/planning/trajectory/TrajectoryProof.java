package rosjava.ert.planning.trajectory;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import rosjava.ert.planning.collision.proof.CollisionModel;
import rosjava.ert.planning.collision.proof.Prover;
import rosjava.ert.planning.collision.proof.RestingLoad;
import rosjava.ert.planning.constraint.ConstraintProof;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.Joint;
import rosjava.ert.planning.model.JointSpace;
import rosjava.ert.planning.scene.Scene;

/**
 * The one gate that every motion passes before it leaves. It judges the curve that a controller
 * makes of the points, all the way along: at rest at both ends, within the position, velocity,
 * acceleration and jerk limits, clear of the real geometry, and within any path constraints. One
 * thread only.
 */
public final class TrajectoryProof {
  /** The share by which rounding may take a rate past its limit. */
  private static final double OWN_SLACK = 1e-4;

  /**
   * The same for a trajectory from elsewhere, whose values may have been printed and read again.
   */
  private static final double FOREIGN_SLACK = 0.02;

  /** In radians or metres, and in those a second. */
  static final double POSITION_SLACK = 1e-6;

  static final double AT_REST = 1e-3;

  private final Group group;
  private final @Nullable Prover prover;
  private final @Nullable ConstraintProof constraints;
  private final RateLimits limits;
  private BooleanSupplier cancelled = () -> false;
  private @Nullable SplitProof split;

  /** The prover and the limits must be those of this group. */
  public TrajectoryProof(Group group, Prover prover, RateLimits limits) {
    this(group, prover, limits, null);
  }

  /**
   * Proves path constraints too, if there are any.
   *
   * @param prover null only for a client that asks for collisions to be ignored
   */
  public TrajectoryProof(
      Group group,
      @Nullable Prover prover,
      RateLimits limits,
      @Nullable ConstraintProof constraints) {
    this.constraints = constraints;
    this.group = group;
    this.prover = prover;
    this.limits = limits;
  }

  /** Has proofs ask often whether to break off; that is then their fault. Returns this object. */
  public TrajectoryProof cancelledBy(BooleanSupplier value) {
    cancelled = value;
    return this;
  }

  /** Has a second thread help, on the same collision model. Returns this object. */
  public TrajectoryProof helpedBy(SplitProof value) {
    split = value;
    return this;
  }

  /**
   * Judges a trajectory from elsewhere against the unscaled limits. If its first point is later
   * than time 0, the motion begins at the scene's state, as it does in the controller.
   *
   * @return empty if it is proven, otherwise the cause
   */
  public static Optional<String> findFault(Scene scene, Trajectory trajectory) {
    return findFault(scene, trajectory, () -> false);
  }

  /** The same, but it can be {@linkplain #cancelledBy cancelled}. */
  public static Optional<String> findFault(
      Scene scene, Trajectory trajectory, BooleanSupplier cancelled) {
    return judge(
        scene, trajectory, cancelled, (proof, points) -> proof.findFault(points, FOREIGN_SLACK));
  }

  /** Like {@link #findFault(Scene, Trajectory)}, but for contacts alone: for a motion under way. */
  public static Optional<String> findContact(
      Scene scene, Trajectory trajectory, BooleanSupplier cancelled) {
    return judge(
        scene,
        trajectory,
        cancelled,
        (proof, points) -> proof.findContact(new Spline(points), points));
  }

  /** Like {@link #findFault(Scene, Trajectory)}, but the motion need not begin at rest. */
  public static Optional<String> findFaultUnderWay(
      Scene scene, Trajectory trajectory, BooleanSupplier cancelled) {
    return judge(
        scene,
        trajectory,
        cancelled,
        (proof, points) -> {
          Spline spline = new Spline(points);
          return proof
              .findBrokenLimit(spline, points, FOREIGN_SLACK, 0)
              .or(() -> proof.findContact(spline, points));
        });
  }

  private static Optional<String> judge(
      Scene scene,
      Trajectory trajectory,
      BooleanSupplier cancelled,
      BiFunction<TrajectoryProof, List<Waypoint>, Optional<String>> test) {
    List<Joint> joints = new ArrayList<>();
    for (String name : trajectory.jointNames()) {
      Optional<Joint> joint = scene.robot().joint(name).filter(Joint::isActive);
      if (joint.isEmpty()) {
        return Optional.of(scene.robot().name() + " has no active joint named '" + name + "'");
      }
      joints.add(joint.get());
    }
    Group group = new Group("", joints);
    CollisionModel model = new CollisionModel(scene, group);
    List<Waypoint> points = new ArrayList<>(trajectory.points());
    if (trajectory.first().nanos() > 0) {
      points.add(
          0,
          restingBefore(
              trajectory.first(), scene.state().positions(trajectory.jointNames()), model.space()));
    }
    return test.apply(
        new TrajectoryProof(group, new Prover(model), RateLimits.given(group))
            .cancelledBy(cancelled),
        atLeastTwo(points));
  }

  /** Empty if a trajectory of our own is proven, otherwise the cause. */
  public Optional<String> findFault(Trajectory trajectory) {
    return findFault(atLeastTwo(trajectory.points()), OWN_SLACK);
  }

  /** The same for a part of a motion, whose ends need not be at rest. */
  public Optional<String> findFaultInFlight(Trajectory part) {
    List<Waypoint> points = atLeastTwo(part.points());
    return findLongStep(points).or(() -> findFaultAlong(points, OWN_SLACK, 0));
  }

  /**
   * The same for a motion that takes over from another, and so need not begin at rest.
   *
   * @param graceNanos until then it is judged as one from elsewhere, whatever the scaling factors
   */
  public Optional<String> findFaultTakingOver(Trajectory trajectory, long graceNanos) {
    List<Waypoint> points = atLeastTwo(trajectory.points());
    return findMotionAt(trajectory.last())
        .or(() -> findLongStep(points))
        .or(() -> findFaultAlong(points, OWN_SLACK, graceNanos));
  }

  /** The same for the straight motion between two states, which has no timing to judge. */
  public Optional<String> findFault(double[] from, double[] to) {
    return findObstacle(Spline.straight(List.of(from, to))).map(Obstacle::description);
  }

  /** A contact or a broken path constraint, at a parameter of a {@link Spline}. */
  public record Obstacle(String description, double parameter) {}

  public Optional<Obstacle> findObstacle(Spline spline) {
    var motion = new Cancellable(spline, cancelled);
    try {
      Optional<Obstacle> contact =
          prover == null || (split != null && split.isClear(spline, cancelled))
              ? Optional.empty()
              : RestingLoad.findContact(prover, motion)
                  .map(c -> new Obstacle(c.describe(), c.parameter()));
      return contact.isPresent() || constraints == null
          ? contact
          : constraints.findBreach(motion).map(b -> new Obstacle(b.description(), b.parameter()));
    } catch (CancellationException e) {
      return Optional.of(new Obstacle("the proof was cancelled", 0));
    }
  }

  private Optional<String> findFault(List<Waypoint> points, double slack) {
    return findMotionAt(points.get(0))
        .or(() -> findMotionAt(points.get(points.size() - 1)))
        .or(() -> findLongStep(points))
        .or(() -> findFaultAlong(points, slack, 0));
  }

  private Optional<String> findFaultAlong(List<Waypoint> points, double slack, long graceNanos) {
    Spline spline = new Spline(points);
    return findBrokenLimit(spline, points, slack, graceNanos).or(() -> findContact(spline, points));
  }

  private Optional<String> findContact(Spline spline, List<Waypoint> points) {
    return findObstacle(spline).map(obstacle -> describe(obstacle, points));
  }

  private Optional<String> findMotionAt(Waypoint end) {
    for (int j = 0; j < end.velocities.length; j++) {
      if (Math.abs(end.velocities[j]) > AT_REST) {
        Joint joint = group.joints().get(j);
        return fault(
            "%s moves at %.4g %s/s at %.3f s; a trajectory must begin and end at rest",
            joint.name(), end.velocities[j], joint.unit(), end.nanos() / 1e9);
      }
    }
    return Optional.empty();
  }

  private Optional<String> findLongStep(List<Waypoint> points) {
    for (int j = 0; j < group.size(); j++) {
      Joint joint = group.joints().get(j);
      for (int i = 1; i < points.size() && joint.type() == Joint.Type.CONTINUOUS; i++) {
        double step = points.get(i).positions[j] - points.get(i - 1).positions[j];
        if (Math.abs(step) >= Math.PI) {
          return fault(
              "%s steps by %.4g rad at %.3f s; a controller would turn it the other way",
              joint.name(), step, points.get(i).nanos() / 1e9);
        }
      }
    }
    return Optional.empty();
  }

  private Optional<String> findBrokenLimit(
      Spline spline, List<Waypoint> points, double slack, long graceNanos) {
    int graced = 0;
    while (graced < spline.pieces() && points.get(graced).nanos() < graceNanos) {
      graced++;
    }
    var check = new LimitCheck(group, spline, points);
    Optional<String> early =
        graced == 0
            ? Optional.empty()
            : check.findBreach(0, graced, RateLimits.given(group), FOREIGN_SLACK);
    return early.isPresent() ? early : check.findBreach(graced, spline.pieces(), limits, slack);
  }

  private static String describe(Obstacle obstacle, List<Waypoint> points) {
    int piece = (int) obstacle.parameter();
    long from = points.get(piece).nanos();
    double nanos =
        from + (obstacle.parameter() - piece) * (double) (points.get(piece + 1).nanos() - from);
    return String.format(Locale.ROOT, "%s at %.3f s", obstacle.description(), nanos / 1e9);
  }

  private static Waypoint restingBefore(Waypoint first, double[] state, JointSpace space) {
    for (int j = 0; j < state.length; j++) {
      state[j] = first.positions[j] - space.difference(j, state[j], first.positions[j]);
    }
    return new Waypoint(
        0, state, new double[first.velocities.length], new double[first.accelerations.length]);
  }

  /** A lone point is held for a second. */
  private static List<Waypoint> atLeastTwo(List<Waypoint> points) {
    Waypoint first = points.get(0);
    return points.size() > 1
        ? points
        : List.of(
            first,
            new Waypoint(
                first.nanos() + 1_000_000_000, first.positions, new double[0], new double[0]));
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be our only use of its library.
  private static Optional<String> fault(String format, Object... arguments) {
    return Optional.of(String.format(Locale.ROOT, format, arguments));
  }
}
