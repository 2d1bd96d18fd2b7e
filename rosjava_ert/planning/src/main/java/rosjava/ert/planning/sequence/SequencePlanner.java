package rosjava.ert.planning.sequence;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import rosjava.ert.planning.blend.Blend;
import rosjava.ert.planning.blend.BlendProof;
import rosjava.ert.planning.blend.TrajectoryParts;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.problem.ConstraintSet;
import rosjava.ert.planning.problem.PlanRequest;
import rosjava.ert.planning.problem.PlanResult;
import rosjava.ert.planning.problem.PlanResult.Reason;
import rosjava.ert.planning.scene.Scene;
import rosjava.ert.planning.trajectory.RateLimits;
import rosjava.ert.planning.trajectory.Trajectory;

/**
 * Plans a sequence: each item on its own, from where the last one ends, and then the blends between
 * them. The rules for radii are those of MoveIt's Pilz planner. Used once, by one thread.
 */
public final class SequencePlanner {
  private final List<SequenceItem> items;
  private final OptionalInt resumedAt;
  private final double clearance;
  private final BooleanSupplier cancelled;
  private final List<PlannedItem> planned = new ArrayList<>();
  private final List<String> remarks = new ArrayList<>();

  private SequencePlanner(
      List<SequenceItem> items,
      OptionalInt resumedAt,
      double clearance,
      BooleanSupplier cancelled) {
    this.items = items;
    this.resumedAt = resumedAt;
    this.clearance = clearance;
    this.cancelled = cancelled;
  }

  /**
   * Any thread may call it.
   *
   * @param resumedAt if the arm was stopped on its way, the item that it had not finished; those
   *     before it are left out
   * @param clearance the room that blends keep where their corners have it, in metres
   */
  public static SequenceResult plan(
      Scene start,
      List<SequenceItem> items,
      OptionalInt resumedAt,
      double clearance,
      BooleanSupplier cancelled) {
    var planner = new SequencePlanner(items, resumedAt, clearance, cancelled);
    return planner
        .findBadRadius()
        .or(() -> planner.planItems(start))
        .or(planner::findOverlap)
        .or(planner::findRadiusTooLarge)
        .orElseGet(() -> planner.chainItems(start));
  }

  private Optional<SequenceResult> findBadRadius() {
    for (int i = 0; i < items.size(); i++) {
      double radius = items.get(i).blendRadius();
      boolean last = i == items.size() - 1;
      if (last ? radius != 0 : !(radius >= 0)) {
        return Optional.of(
            new SequenceResult.BadRadius(
                "%s has a blend radius of %s; %s"
                    .formatted(
                        name(i), radius, last ? "the last must be 0" : "it must be 0 or more")));
      }
    }
    return Optional.empty();
  }

  private Optional<SequenceResult> planItems(Scene start) {
    Scene scene = start;
    for (int i = resumedAt.orElse(0); i < items.size(); i++) {
      SequenceItem item = items.get(i);
      PlanRequest request = item.problem().apply(scene);
      PlanResult result = item.planner().apply(request);
      if (result instanceof PlanResult.Failed failed) {
        return Optional.of(
            new SequenceResult.Failed(failed.reason(), name(i) + ": " + failed.message()));
      }
      Trajectory motion = ((PlanResult.Solved) result).trajectory();
      planned.add(new PlannedItem(i, request, motion, item.blendRadius()));
      scene = request.scene();
      scene = scene.withState(scene.state().with(motion.jointNames(), motion.last().positions()));
    }
    return Optional.empty();
  }

  /** Whether an item and the next go into one trajectory. A gripper runs only to a last point. */
  private boolean isChained(int i) {
    Group group = planned.get(i).group();
    return i + 1 < planned.size()
        && planned.get(i + 1).group().equals(group)
        && planned.get(i).request().scene().robot().endEffectors().stream()
            .noneMatch(effector -> effector.group().equals(group));
  }

  /** The radius that counts between an item and the next. */
  private double radius(int i) {
    return isChained(i) ? planned.get(i).radius() : 0;
  }

  private Optional<Corner> corner(int i) {
    return radius(i) > 0 && planned.get(i).moves() && planned.get(i + 1).moves()
        ? Optional.of(new Corner(planned.get(i), planned.get(i + 1)))
        : Optional.empty();
  }

  private Optional<SequenceResult> findOverlap() {
    for (int i = 0; i + 2 < planned.size(); i++) {
      double sum = radius(i) + radius(i + 1);
      double apart = planned.get(i).goal().distanceTo(planned.get(i + 1).goal());
      if (isChained(i) && sum > 0 && apart <= sum) {
        return Optional.of(
            new SequenceResult.BadRadius(
                String.format(
                    Locale.ROOT,
                    "the blend radii of %s and the next overlap: they add up to %.3f m, and the goals are %.3f m apart",
                    name(planned.get(i).index()),
                    sum,
                    apart)));
      }
    }
    return Optional.empty();
  }

  /** An arm that was stopped may well be inside the first sphere; its blend is then smaller. */
  private Optional<SequenceResult> findRadiusTooLarge() {
    return IntStream.range(resumedAt.isPresent() ? 1 : 0, planned.size())
        .filter(i -> corner(i).filter(corner -> !corner.hasRoom()).isPresent())
        .mapToObj(planned::get)
        .findFirst()
        .map(
            item ->
                new SequenceResult.RadiusTooLarge(
                    "%s has a blend radius of %s m, but in it or in the next item the tip never gets that far from its goal"
                        .formatted(name(item.index()), item.radius())));
  }

  private SequenceResult chainItems(Scene start) {
    List<MotionChain> chains = new ArrayList<>();
    for (int first = 0, last = 0; last < planned.size(); last++) {
      if (!isChained(last)) {
        MotionChain chain = chain(first, last);
        Optional<String> fault = findFault(chain, planned.subList(first, last + 1));
        if (cancelled.getAsBoolean()) {
          return new SequenceResult.Failed(Reason.CANCELLED, "the request was cancelled");
        } else if (fault.isPresent()) {
          return new SequenceResult.Failed(
              Reason.PATH_BLOCKED,
              "from " + name(planned.get(first).index()) + " on: " + fault.get());
        }
        chains.add(chain);
        first = last + 1;
      }
    }
    return new SequenceResult.Planned(
        planned.isEmpty() ? start : planned.get(0).request().scene(), chains, remarks);
  }

  private MotionChain chain(int first, int last) {
    List<Trajectory> parts = new ArrayList<>();
    List<Trajectory> own = new ArrayList<>();
    List<Double> ends = new ArrayList<>();
    long joined = 0;
    for (int i = first; i <= last; i++) {
      Trajectory motion = planned.get(i).motion();
      Optional<Blend> blend = blendAfter(i, joined);
      long left = blend.map(Blend::leaveNanos).orElse(motion.last().nanos());
      parts.add(TrajectoryParts.between(motion, joined, left));
      blend.ifPresent(found -> parts.add(found.bridge()));
      joined = blend.map(Blend::joinNanos).orElse(0L);
      own.add(motion);
      ends.add(parts.stream().mapToDouble(Trajectory::duration).sum());
    }
    return new MotionChain(planned.get(first).group(), TrajectoryParts.chain(parts), own, ends);
  }

  private Optional<Blend> blendAfter(int i, long joinedNanos) {
    Optional<Corner> corner = corner(i);
    Optional<Blend> blend = corner.flatMap(each -> each.blend(joinedNanos, clearance, cancelled));
    if (blend.isEmpty() && planned.get(i).radius() > 0) {
      remarks.add(
          "the robot stops after %s, as %s"
              .formatted(
                  name(planned.get(i).index()),
                  corner.isPresent()
                      ? "no blend there is clear of obstacles and within the limits"
                      : isChained(i)
                          ? "it or the next goes nowhere"
                          : "only motions of one arm's group are blended"));
    }
    return blend;
  }

  /** Each part is proven under its own limits and constraints. This judges what is made of them. */
  private Optional<String> findFault(MotionChain chain, List<PlannedItem> members) {
    if (members.size() == 1) {
      return Optional.empty();
    }
    List<PlanRequest> requests = members.stream().map(PlannedItem::request).toList();
    var limits =
        new RateLimits(
            chain.group(),
            requests.stream().mapToDouble(PlanRequest::velocityScale).max().orElseThrow(),
            requests.stream().mapToDouble(PlanRequest::accelerationScale).max().orElseThrow());
    return BlendProof.keeping(
            ConstraintSet.NONE, requests.get(0).scene(), chain.group(), limits, cancelled)
        .findFault(chain.trajectory());
  }

  private static String name(int index) {
    return "items[" + index + "]";
  }
}
