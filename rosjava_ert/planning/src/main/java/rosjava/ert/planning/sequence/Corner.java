package rosjava.ert.planning.sequence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import rosjava.ert.planning.blend.Blend;
import rosjava.ert.planning.blend.BlendProof;
import rosjava.ert.planning.blend.BlendSearch;
import rosjava.ert.planning.blend.TrajectoryParts;
import rosjava.ert.planning.cartesian.FixedPathPlanner;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.model.JointSpace;
import rosjava.ert.planning.problem.PlanRequest;
import rosjava.ert.planning.problem.SpeedLimit;
import rosjava.ert.planning.trajectory.RateLimits;
import rosjava.ert.planning.trajectory.Timeline;
import rosjava.ert.planning.trajectory.Trajectory;

/**
 * Where one item ends and the next begins, and the blend that takes the place of the stop there.
 * The tip passes through a sphere about that goal, and outside it a line or an arc stays exactly as
 * it was planned. One thread only.
 */
final class Corner {
  /** A blend that is not proven is tried again in a sphere this much smaller. */
  private static final double SHRINK = 0.7;

  /**
   * The shares of the time from the sphere to the middle of a free motion that a blend may take.
   */
  private static final List<Double> SWEEPS = List.of(0.0, 0.3, 0.8);

  /** Such a blend takes the tip within this share of the radius. */
  private static final double NEAR_ENOUGH = 0.95;

  private static final int TRIES = 8;
  private static final int SAMPLES_PER_PIECE = 4;
  private static final int BISECTIONS = 16;

  /** A speed that is rising where the blend begins may rise by this factor more. */
  private static final double RUN_ON = 1.03;

  /** A cut may move by this many seconds, and must still be inside the sphere. */
  private static final double CUT_SLACK = TrajectoryParts.SHORTEST_PIECE_NANOS / 1e9;

  private final PlannedItem first;
  private final PlannedItem second;
  private final Function<double[], Vec3> tip;
  private final Vec3 centre;
  private final List<SpeedLimit> speedLimits = new ArrayList<>();

  /** Both items move. */
  Corner(PlannedItem first, PlannedItem second) {
    this.first = first;
    this.second = second;
    tip = first.trackTip();
    centre = first.goal();
    speedLimits.addAll(FixedPathPlanner.speedLimitsOf(first.request()));
    speedLimits.addAll(FixedPathPlanner.speedLimitsOf(second.request()));
  }

  /** Whether both motions reach outside the first one's radius. */
  boolean hasRoom() {
    return crossing(first.motion(), first.radius(), true).isPresent()
        && crossing(second.motion(), first.radius(), false).isPresent();
  }

  /**
   * A proven blend, and if possible one that saves time. It keeps the path constraints of both
   * items, and the limits of the quicker one, since it begins or ends at that one's speed.
   *
   * @param earliestNanos the first motion is not left before this time
   */
  Optional<Blend> blend(long earliestNanos, double clearance, BooleanSupplier cancelled) {
    PlanRequest a = first.request();
    PlanRequest b = second.request();
    var limits =
        new RateLimits(
            a.group(),
            Math.max(a.velocityScale(), b.velocityScale()),
            Math.max(a.accelerationScale(), b.accelerationScale()));
    List<BlendProof> proofs =
        (a.path().isEmpty() ? Stream.of(b) : Stream.of(a, b))
            .map(
                each ->
                    BlendProof.keeping(each.path(), each.scene(), each.group(), limits, cancelled))
            .toList();
    var inside =
        new BlendSearch(a.group(), limits, bridge -> staysInside(bridge) && keepsSpeed(bridge));

    double earliest = earliestNanos / 1e9 + 2 * CUT_SLACK;
    Optional<Blend> sweeping =
        sweeps(earliest, limits)
            .filter(found -> secondsSaved(found) > 0)
            .sorted(Comparator.comparingDouble(this::secondsSaved).reversed())
            .filter(found -> isProven(found, proofs, clearance))
            .findFirst();
    if (sweeping.isPresent()) {
      return sweeping;
    }
    double radius = first.radius();
    Optional<Blend> slow = Optional.empty();
    for (int i = 0; i < TRIES && !cancelled.getAsBoolean(); i++, radius *= SHRINK) {
      Optional<Blend> blend =
          within(radius, earliest, inside).filter(found -> isProven(found, proofs, clearance));
      if (blend.filter(found -> secondsSaved(found) > 0).isPresent()) {
        return blend;
      }
      slow = slow.isPresent() ? slow : blend;
    }
    return slow;
  }

  /**
   * Blends that leave or join a free motion outside the sphere, as it has no shape to keep. A
   * motion that is timed for a stop brakes long before the sphere, so these save more.
   */
  private Stream<Blend> sweeps(double earliest, RateLimits limits) {
    OptionalDouble leave = crossing(first.motion(), first.radius(), true);
    OptionalDouble join = crossing(second.motion(), first.radius(), false);
    if (leave.isEmpty() || join.isEmpty() || (first.keepsShape() && second.keepsShape())) {
      return Stream.empty();
    }
    double latest = leave.getAsDouble() + CUT_SLACK;
    double soonest = join.getAsDouble() - CUT_SLACK;
    double before = first.keepsShape() ? 0 : Math.max(0, latest - first.motion().duration() / 2);
    double after = second.keepsShape() ? 0 : Math.max(0, second.motion().duration() / 2 - soonest);
    double farthest =
        Math.max(
            fromGoal(new Timeline(first.motion()).positionsAt(latest)),
            fromGoal(new Timeline(second.motion()).positionsAt(soonest)));
    var search =
        new BlendSearch(
            first.group(), limits, bridge -> passesGoal(bridge, farthest) && keepsSpeed(bridge));
    return SWEEPS.stream()
        .flatMap(
            share ->
                search
                    .between(
                        first.motion(),
                        Math.max(earliest, latest - share * before),
                        second.motion(),
                        soonest + share * after)
                    .stream());
  }

  private Optional<Blend> within(double radius, double earliest, BlendSearch search) {
    OptionalDouble leave = crossing(first.motion(), radius, true);
    OptionalDouble join = crossing(second.motion(), radius, false);
    return leave.isEmpty() || join.isEmpty()
        ? Optional.empty()
        : search.between(
            first.motion(),
            Math.max(earliest, leave.getAsDouble() + CUT_SLACK),
            second.motion(),
            join.getAsDouble() - CUT_SLACK);
  }

  private double secondsSaved(Blend blend) {
    return blend.cutFrom(first.motion(), second.motion()).duration() - blend.bridge().duration();
  }

  private boolean isProven(Blend blend, List<BlendProof> proofs, double clearance) {
    Trajectory replaced = blend.cutFrom(first.motion(), second.motion());
    return proofs.stream().allMatch(proof -> proof.keepsRoom(blend.bridge(), replaced, clearance));
  }

  /** The time at which a motion enters the sphere for good, or else first leaves it. */
  private OptionalDouble crossing(Trajectory motion, double radius, boolean entering) {
    var timeline = new Timeline(motion);
    DoublePredicate isInside =
        time -> tip.apply(timeline.positionsAt(time)).distanceTo(centre) <= radius;
    int samples = SAMPLES_PER_PIECE * motion.points().size();
    double step = (entering ? -1 : 1) * motion.duration() / samples;
    double inside = entering ? motion.duration() : 0;
    for (int i = 0; i < samples; i++, inside += step) {
      if (!isInside.test(inside + step)) {
        for (int halving = 0; halving < BISECTIONS; halving++) {
          step /= 2;
          inside += isInside.test(inside + step) ? step : 0;
        }
        return OptionalDouble.of(inside);
      }
    }
    return OptionalDouble.empty();
  }

  private boolean staysInside(Trajectory bridge) {
    return states(bridge).allMatch(state -> tip.apply(state).distanceTo(centre) <= first.radius());
  }

  /** Whether it comes as near as the two motions do at the sphere: with the tip, and in joints. */
  private boolean passesGoal(Trajectory bridge, double jointDistance) {
    return states(bridge)
        .filter(state -> fromGoal(state) <= jointDistance)
        .anyMatch(state -> tip.apply(state).distanceTo(centre) <= NEAR_ENOUGH * first.radius());
  }

  private double fromGoal(double[] state) {
    return JointSpace.euclidean(state, first.motion().last().positions());
  }

  private boolean keepsSpeed(Trajectory bridge) {
    for (SpeedLimit limit : speedLimits) {
      List<Vec3> places = states(bridge).map(first.track(limit.frame())).toList();
      double[] speeds = new double[places.size() - 1];
      Arrays.setAll(
          speeds,
          i -> places.get(i).distanceTo(places.get(i + 1)) * speeds.length / bridge.duration());
      double atEnds = Math.max(speeds[0], speeds[speeds.length - 1]);
      double quicker = Math.max(leastSpeed(first), leastSpeed(second));
      double allowed = atEnds <= limit.speed() ? limit.speed() : Math.min(quicker, RUN_ON * atEnds);
      if (Arrays.stream(speeds).max().orElseThrow() > Math.max(allowed, atEnds)) {
        return false;
      }
    }
    return true;
  }

  private static double leastSpeed(PlannedItem item) {
    return FixedPathPlanner.speedLimitsOf(item.request()).stream()
        .mapToDouble(SpeedLimit::speed)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** At even times, both ends included. */
  private static Stream<double[]> states(Trajectory bridge) {
    var timeline = new Timeline(bridge);
    int samples = SAMPLES_PER_PIECE * bridge.points().size();
    return IntStream.rangeClosed(0, samples)
        .mapToObj(i -> timeline.positionsAt(bridge.duration() * i / samples));
  }
}
