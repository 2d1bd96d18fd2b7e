package rosjava.ert.planning.manipulation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import rosjava.ert.planning.blend.BlendProof;
import rosjava.ert.planning.blend.BlendSearch;
import rosjava.ert.planning.blend.TrajectoryParts;
import rosjava.ert.planning.cartesian.CartesianPath;
import rosjava.ert.planning.cartesian.CartesianPlanner;
import rosjava.ert.planning.cartesian.CartesianRequest;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.kinematics.Anchor;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.model.RobotState;
import rosjava.ert.planning.problem.JointGoal;
import rosjava.ert.planning.problem.PlanRequest;
import rosjava.ert.planning.scene.Scene;
import rosjava.ert.planning.scene.SceneObject;
import rosjava.ert.planning.trajectory.RateLimits;
import rosjava.ert.planning.trajectory.Timeline;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.planning.trajectory.TrajectoryProof;
import rosjava.ert.planning.trajectory.Waypoint;

/**
 * The free motion and the approach as one, which passes the start of the approach at speed. The
 * whole approach stays straight: it is the end of the free motion that bends. Immutable.
 */
public final class ApproachBlend {
  /** In metres. The hand enters the approach as if it had set out from this far before it. */
  private static final List<Double> RUN_UPS = List.of(0.02, 0.005, 0.001);

  /** How long before its end the free motion may be left, in seconds. */
  private static final List<Double> LEADS = List.of(0.3, 0.6, 1.0, 1.6);

  private final Trajectory whole;

  /** The part before the approach, in which nothing may touch. */
  private final Trajectory free;

  private final TemporaryContacts touches;
  private final List<SceneObject> touched;

  private ApproachBlend(
      Trajectory whole, Trajectory free, TemporaryContacts touches, Scene planned) {
    this.whole = whole;
    this.free = free;
    this.touches = touches;
    touched = touchedIn(planned);
  }

  /**
   * Empty if the gripper must move in between, there is no approach, or no blend is proven.
   *
   * @param clearance the room that the free motion was planned to keep, in metres
   */
  public static Optional<ApproachBlend> find(
      ManipulationRequest request,
      List<ManipulationStage> stages,
      double clearance,
      BooleanSupplier cancelled) {
    PlanRequest motion = request.motion();
    Trajectory way = stages.get(0).trajectory();
    ManipulationStage approach =
        stages.stream()
            .filter(each -> each.kind() == ManipulationStage.Kind.APPROACH)
            .findAny()
            .orElse(null);
    if (approach == null
        || way.points().size() < 2
        || stages.stream().anyMatch(each -> opensGripper(each, motion.scene().robot()))) {
      return Optional.empty();
    }
    Group arm = motion.group();
    var limits = new RateLimits(arm, motion.velocityScale(), motion.accelerationScale());
    var search = new BlendSearch(arm, limits);
    BlendProof strict = BlendProof.keeping(motion.path(), motion.scene(), arm, limits, cancelled);
    BlendProof lenient =
        BlendProof.keeping(
            motion.path(), approach.touches().allowIn(motion.scene()), arm, limits, cancelled);

    double halting = way.duration() + approach.trajectory().duration();
    List<ApproachBlend> found = new ArrayList<>();
    for (double runUp : RUN_UPS) {
      Trajectory longer = lengthened(request, approach.trajectory(), runUp, cancelled).orElse(null);
      double join = longer == null ? 0 : timeAt(request, longer, runUp);
      if (longer == null || join == 0) {
        continue;
      }
      LEADS.stream()
          .flatMap(lead -> search.between(way, way.duration() - lead, longer, join).stream())
          .sorted(Comparator.comparingDouble(blend -> blend.leaving(way).duration()))
          .filter(blend -> strict.keepsRoom(blend.bridge(), blend.cutFrom(way), clearance))
          .map(
              blend ->
                  new ApproachBlend(
                      blend.joining(way, longer),
                      blend.leaving(way),
                      approach.touches(),
                      motion.scene()))
          .filter(blend -> lenient.findFault(blend.whole).isEmpty())
          .findFirst()
          .ifPresent(found::add);
      if (found.stream().anyMatch(blend -> blend.whole.duration() < halting)) {
        break;
      }
    }
    return found.stream().min(Comparator.comparingDouble(blend -> blend.whole.duration()));
  }

  /** Proven, from rest at the start to rest at the object. */
  public Trajectory trajectory() {
    return whole;
  }

  /**
   * The scene to judge the motion in while it runs. The approach's touches are allowed throughout,
   * unless what may be touched has since moved into the way of the free part.
   */
  public Scene allowIn(Scene scene) {
    List<SceneObject> now = touchedIn(scene);
    return now.equals(touched)
            || TrajectoryProof.findContact(scene.withWorld(now), free, () -> false).isEmpty()
        ? touches.allowIn(scene)
        : scene;
  }

  private List<SceneObject> touchedIn(Scene scene) {
    return scene.world().stream().filter(object -> touches.involve(object.id())).toList();
  }

  private static boolean opensGripper(ManipulationStage stage, RobotModel robot) {
    Trajectory stroke = stage.trajectory();
    for (int j = 0;
        stage.kind() == ManipulationStage.Kind.PRE_GRASP && j < stroke.jointNames().size();
        j++) {
      double noise = JointGoal.noiseOf(robot.joint(stroke.jointNames().get(j)).orElseThrow());
      for (Waypoint point : stroke.points()) {
        if (Math.abs(point.positions()[j] - stroke.first().positions()[j]) > noise) {
          return true;
        }
      }
    }
    return false;
  }

  /** The approach from farther back. What is added only sets the pace, so it need not be clear. */
  private static Optional<Trajectory> lengthened(
      ManipulationRequest request, Trajectory approach, double runUp, BooleanSupplier cancelled) {
    PlanRequest motion = request.motion();
    RobotState arrived = stateAt(request, approach.last().positions());
    Transform from = handAt(request, approach.first().positions());
    Vec3 back = from.translation().minus(arrived.pose(request.hand()).translation()).normalized();
    if (!back.isFinite()) {
      return Optional.empty();
    }
    CartesianPath line =
        CartesianPlanner.plan(
            new CartesianRequest(
                motion.scene().withState(arrived),
                motion.group(),
                Anchor.of(request.hand()),
                List.of(Transform.translation(back.times(runUp)).compose(from)),
                0.01,
                false,
                motion.path(),
                motion.velocityScale(),
                motion.accelerationScale(),
                Optional.empty()),
            cancelled);
    return line.trajectory().filter(any -> line.obstacle().isEmpty()).map(SitePlanner::reversed);
  }

  /** The last time, in steps of 10 ms and with one to spare, before the hand has come so far. */
  private static double timeAt(ManipulationRequest request, Trajectory line, double distance) {
    var timeline = new Timeline(line);
    double step = TrajectoryParts.SHORTEST_PIECE_NANOS / 1e9;
    Vec3 start = handAt(request, line.first().positions()).translation();
    double time = 0;
    while (time < line.duration()
        && handAt(request, timeline.positionsAt(time + 2 * step)).translation().distanceTo(start)
            < distance) {
      time += step;
    }
    return time;
  }

  private static Transform handAt(ManipulationRequest request, double[] positions) {
    return stateAt(request, positions).pose(request.hand());
  }

  private static RobotState stateAt(ManipulationRequest request, double[] positions) {
    return request.motion().scene().state().with(request.motion().group().jointNames(), positions);
  }
}
