package rosjava.ert.planning.cartesian;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Stream;
import rosjava.ert.planning.blend.Blend;
import rosjava.ert.planning.blend.BlendProof;
import rosjava.ert.planning.blend.BlendSearch;
import rosjava.ert.planning.blend.TrajectoryParts;
import rosjava.ert.planning.collision.proof.RestingLoad;
import rosjava.ert.planning.collision.proof.Touch;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.problem.PlanRequest;
import rosjava.ert.planning.problem.PlanResult;
import rosjava.ert.planning.scene.Scene;
import rosjava.ert.planning.trajectory.RateLimits;
import rosjava.ert.planning.trajectory.Trajectory;

/**
 * Plans from a start in which a held object rests on something. The search needs a free start, so
 * the object is first moved straight out of that touch, and the lift is blended into what follows.
 */
public final class LiftOff {
  /** In metres, beyond the depth of the touch. */
  private static final double HEIGHT = 0.02;

  /** How far into the free motion the blend may end, in seconds at full acceleration. */
  private static final List<Double> JOINS = List.of(0.3, 0.6, 1.0);

  private LiftOff() {}

  /** Empty unless a light touch of a held object is all that is wrong with the start. */
  public static Optional<PlanResult> plan(
      PlanRequest request,
      Function<PlanRequest, PlanResult> search,
      double clearance,
      BooleanSupplier cancelled) {
    long began = System.nanoTime();
    Optional<Trajectory> lift =
        RestingLoad.find(request.scene(), request.group())
            .filter(load -> request.startsAtRest())
            .flatMap(load -> lift(request, load, cancelled));
    if (lift.isEmpty()) {
      return Optional.empty();
    }
    Scene scene = request.scene();
    Scene lifted =
        scene.withState(scene.state().with(lift.get().jointNames(), lift.get().last().positions()));
    if (!Touch.findAll(lifted, request.group()).isEmpty()) {
      return Optional.empty();
    }
    PlanResult result = search.apply(request.withScene(lifted));
    if (!(result instanceof PlanResult.Solved solved)) {
      return Optional.of(result);
    }
    Duration spent = Duration.ofNanos(System.nanoTime() - began);
    return joined(request, lift.get(), solved.trajectory(), clearance, cancelled)
        .map(
            whole ->
                new PlanResult.Solved(
                    whole,
                    solved.winner(),
                    solved.experience(),
                    solved.goalStates(),
                    withPreparation(solved.effort(), spent)));
  }

  private static PlanResult.Effort withPreparation(PlanResult.Effort effort, Duration total) {
    return new PlanResult.Effort(
        effort.prepare().plus(total.minus(effort.total())),
        effort.explore(),
        effort.shorten(),
        effort.time(),
        effort.prove());
  }

  private static Optional<Trajectory> lift(
      PlanRequest request, RestingLoad load, BooleanSupplier cancelled) {
    Transform target =
        Transform.translation(load.wayOut().times(load.depth() + HEIGHT))
            .compose(load.frame().pose(request.scene().state()));
    var line =
        new CartesianRequest(
            request.scene(),
            request.group(),
            load.frame(),
            List.of(target),
            HEIGHT / 4,
            true,
            request.path(),
            request.velocityScale(),
            request.accelerationScale(),
            request.speedLimit());
    try {
      return CartesianPlanner.plan(line, cancelled).trajectory();
    } catch (IllegalArgumentException malformed) {
      return Optional.empty(); // The start's touch is as true a cause, and is told first.
    }
  }

  /** Blended if that is proven, otherwise with a stop between the two. */
  private static Optional<Trajectory> joined(
      PlanRequest request,
      Trajectory lift,
      Trajectory way,
      double clearance,
      BooleanSupplier cancelled) {
    var limits =
        new RateLimits(request.group(), request.velocityScale(), request.accelerationScale());
    BlendProof proof =
        BlendProof.keeping(request.path(), request.scene(), request.group(), limits, cancelled);
    var blends = new BlendSearch(request.group(), limits);
    Stream<Blend> candidates =
        request.speedLimit().isPresent() || way.points().size() < 2
            ? Stream.empty()
            : JOINS.stream()
                .map(seconds -> seconds / Math.sqrt(request.accelerationScale()))
                .flatMap(join -> blends.between(lift, lift.duration() / 2, way, join).stream());
    return Stream.concat(
            candidates
                .filter(
                    blend -> proof.keepsRoom(blend.bridge(), blend.cutFrom(lift, way), clearance))
                .map(blend -> blend.joining(lift, way))
                .sorted(Comparator.comparingDouble(Trajectory::duration)),
            Stream.of(TrajectoryParts.chain(List.of(lift, way))))
        .filter(whole -> proof.findFault(whole).isEmpty())
        .findFirst();
  }
}
