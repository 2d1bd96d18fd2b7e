package rosjava.ert.planning.manipulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import rosjava.ert.planning.cartesian.CartesianPath;
import rosjava.ert.planning.cartesian.CartesianPlanner;
import rosjava.ert.planning.cartesian.CartesianRequest;
import rosjava.ert.planning.kinematics.Anchor;
import rosjava.ert.planning.manipulation.SiteFailure.Step;
import rosjava.ert.planning.model.RobotState;
import rosjava.ert.planning.preparation.InverseKinematics;
import rosjava.ert.planning.problem.ConstraintSet;
import rosjava.ert.planning.problem.PlanRequest;
import rosjava.ert.planning.scene.Scene;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.planning.trajectory.TrajectoryProof;
import rosjava.ert.planning.trajectory.Waypoint;

/** Plans what happens at one site: all stages but the free motion that leads there. One thread. */
final class SitePlanner {
  /** States for the hand's pose get so many tries each: a few milliseconds if there are none. */
  private static final int IK_TRIES = 50;

  /** In metres, as in MoveIt. */
  private static final double FARTHEST_CLOSE_IN = 1;

  /** In metres. Distances come as single-precision numbers. */
  private static final double ROUNDING = 1e-6;

  private final ManipulationRequest request;
  private final PlanRequest motion;
  private final List<String> arm;
  private final Site site;
  private final BooleanSupplier cancelled;

  /** The scene with the gripper opened, and then with the site's touches allowed too. */
  private final Scene open;

  private final Scene touching;
  private final InverseKinematics ik;

  SitePlanner(ManipulationRequest request, Site site, BooleanSupplier cancelled) {
    this.request = request;
    this.site = site;
    this.cancelled = cancelled;
    motion = request.motion();
    arm = motion.group().jointNames();
    Scene start = motion.scene();
    open = site.opening().map(p -> with(start, p.joints(), p.positions())).orElse(start);
    touching = site.touches().allowIn(open);
    var pose =
        ConstraintSet.pose(Anchor.of(request.hand()), Anchor.fixed(start.robot(), site.hand()));
    ik = new InverseKinematics(touching, motion.group(), pose, motion.path(), true);
  }

  /** Up to so many new states with the hand at the site. */
  List<double[]> sample(int count) throws SiteFailure {
    List<double[]> states = new ArrayList<>();
    for (int i = 0; i < count && states.size() == i; i++) {
      ik.next(IK_TRIES).ifPresent(states::add);
    }
    if (states.isEmpty()) {
      throw new SiteFailure(Step.REACH, ik.explainFailure());
    }
    return states;
  }

  /** The stages at the site, and the state that they begin in. */
  record Plan(RobotState entry, List<ManipulationStage> stages) {}

  Plan through(double[] sampled) throws SiteFailure {
    double[] atObject = request.closeIn() ? closedIn(sampled) : sampled;
    Scene arrived = with(touching, arm, atObject);
    // Solved backwards, since it is the state at the object that is hard to find.
    Optional<Trajectory> approach =
        line(Step.APPROACH, arrived, site.approach(), -1).map(SitePlanner::reversed);
    double[] entry = approach.map(leg -> leg.first().positions()).orElse(atObject);

    List<ManipulationStage> stages = new ArrayList<>();
    if (site.opening().isPresent()) {
      Scene atEntry = with(site.touches().allowIn(motion.scene()), arm, entry);
      stages.add(stroke(ManipulationStage.Kind.PRE_GRASP, atEntry, site.opening().get()));
    }
    approach.ifPresent(leg -> stages.add(armStage(ManipulationStage.Kind.APPROACH, leg)));
    stages.add(stroke(ManipulationStage.Kind.GRASP, arrived, site.grip()));
    Scene gripped = with(arrived, site.grip().joints(), site.grip().positions());
    line(Step.RETREAT, request.handover().apply(gripped), site.retreat(), 1)
        .ifPresent(leg -> stages.add(armStage(ManipulationStage.Kind.RETREAT, leg)));
    return new Plan(motion.scene().state().with(arm, entry), stages);
  }

  private double[] closedIn(double[] state) {
    return follow(with(open, arm, state), site.approach(), FARTHEST_CLOSE_IN)
        .trajectory()
        .map(leg -> leg.last().positions())
        .orElse(state);
  }

  /** As much of a translation as can be done, forwards or backwards; empty if that is nothing. */
  private Optional<Trajectory> line(Step step, Scene from, Translation way, int sign)
      throws SiteFailure {
    if (way.desired() == 0) {
      return Optional.empty();
    }
    CartesianPath path = follow(from, way, sign * way.desired());
    double distance = path.fraction() * way.desired();
    if (path.trajectory().isEmpty() || distance < way.least() - ROUNDING) {
      throw new SiteFailure(
          step,
          String.format(
              Locale.ROOT,
              "the %s gets %.3f m of the %.3f m that it needs: %s",
              step.name().toLowerCase(Locale.ROOT),
              distance,
              way.least(),
              path.obstacle().orElse("")));
    }
    return path.trajectory().filter(leg -> leg.duration() > 0);
  }

  private CartesianPath follow(Scene from, Translation way, double distance) {
    return CartesianPlanner.plan(
        CartesianRequest.line(
            from,
            motion.group(),
            Anchor.of(request.hand()),
            way.advance(from.state().pose(request.hand()), distance),
            motion.path(),
            motion.velocityScale(),
            motion.accelerationScale()),
        cancelled);
  }

  private ManipulationStage stroke(ManipulationStage.Kind kind, Scene from, Posture to)
      throws SiteFailure {
    Trajectory stroke = to.motionFrom(from.state());
    Optional<String> fault = TrajectoryProof.findFault(from, stroke, cancelled);
    if (fault.isPresent()) {
      throw new SiteFailure(Step.GRIPPER, "as the gripper moves, " + fault.get());
    }
    return new ManipulationStage(kind, stroke, site.touches(), to.effort());
  }

  private ManipulationStage armStage(ManipulationStage.Kind kind, Trajectory leg) {
    return new ManipulationStage(kind, leg, site.touches(), OptionalDouble.empty());
  }

  /** The same curve at the same speeds, so its proof holds for it too. */
  static Trajectory reversed(Trajectory leg) {
    List<Waypoint> points = new ArrayList<>();
    for (Waypoint point : leg.points()) {
      points.add(
          new Waypoint(
              leg.last().nanos() - point.nanos(),
              point.positions(),
              Arrays.stream(point.velocities()).map(velocity -> 0 - velocity).toArray(),
              point.accelerations()));
    }
    Collections.reverse(points);
    return new Trajectory(leg.jointNames(), points);
  }

  private static Scene with(Scene scene, List<String> joints, double[] positions) {
    return scene.withState(scene.state().with(joints, positions));
  }
}
