package rosjava.ert.planning.manipulation;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import rosjava.ert.planning.manipulation.ManipulationResult.Infeasible;
import rosjava.ert.planning.manipulation.ManipulationResult.Planned;
import rosjava.ert.planning.manipulation.ManipulationResult.Stopped;
import rosjava.ert.planning.model.JointSpace;
import rosjava.ert.planning.problem.JointGoal;
import rosjava.ert.planning.problem.PlanRequest;
import rosjava.ert.planning.problem.PlanResult;
import rosjava.ert.planning.problem.PlanResult.Reason;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.planning.trajectory.Waypoint;

/**
 * Plans a pick or a place. It goes round the sites, best first, and tries a few new states of the
 * arm at each. The cheap, local stages come first, and the free motion only for a state that has
 * them all.
 */
public final class ManipulationPlanner {
  private static final int ROUNDS = 8;
  private static final int STATES_PER_ROUND = 6;

  /** One free motion gets this part of the time, so that a site which is walled in leaves some. */
  private static final int SLICES = 4;

  private static final Set<Reason> DECISIVE =
      Set.of(
          Reason.START_IN_COLLISION,
          Reason.START_OUT_OF_LIMITS,
          Reason.START_VIOLATES_PATH_CONSTRAINTS,
          Reason.GOAL_MALFORMED);

  private final ManipulationRequest request;
  private final PlanRequest motion;
  private final BiFunction<PlanRequest, BooleanSupplier, PlanResult> planner;
  private final BooleanSupplier cancelled;
  private final long startNanos = System.nanoTime();
  private Optional<SiteFailure> nearestMiss = Optional.empty();

  private ManipulationPlanner(
      ManipulationRequest request,
      BiFunction<PlanRequest, BooleanSupplier, PlanResult> planner,
      BooleanSupplier cancelled) {
    this.request = request;
    this.planner = planner;
    this.cancelled = cancelled;
    motion = request.motion();
  }

  /**
   * Any thread may call it.
   *
   * @param planner plans the free motions
   * @throws IllegalArgumentException if the path constraints are malformed
   */
  public static ManipulationResult plan(
      ManipulationRequest request,
      BiFunction<PlanRequest, BooleanSupplier, PlanResult> planner,
      BooleanSupplier cancelled) {
    return new ManipulationPlanner(request, planner, cancelled).run();
  }

  private ManipulationResult run() {
    int count = request.sites().size();
    List<SitePlanner> visits = new ArrayList<>();
    for (int turn = 0; turn < ROUNDS * count && !mustStop(); turn++) {
      if (turn < count) {
        visits.add(new SitePlanner(request, request.sites().get(turn), this::mustStop));
      }
      Optional<ManipulationResult> result = tryOut(turn % count, visits.get(turn % count));
      if (result.isPresent()) {
        return result.get();
      }
    }
    String miss = nearestMiss.map(failure -> "; " + failure.getMessage()).orElse("");
    if (cancelled.getAsBoolean()) {
      return new Stopped(Reason.CANCELLED, "the request was cancelled");
    }
    return mustStop()
        ? new Stopped(Reason.TIMED_OUT, "found no way in the time allowed" + miss)
        : new Infeasible("found no way among " + count + " given" + miss);
  }

  private Optional<ManipulationResult> tryOut(int site, SitePlanner visit) {
    List<double[]> states = new ArrayList<>();
    try {
      states.addAll(visit.sample(STATES_PER_ROUND));
    } catch (SiteFailure failure) {
      note(site, failure);
    }
    var space = new JointSpace(motion.group());
    double[] start = motion.scene().state().positions(motion.group().jointNames());
    states.sort(Comparator.comparingDouble(state -> space.distance(start, state)));
    for (int i = 0; i < states.size() && !mustStop(); i++) {
      try {
        return Optional.of(leadTo(site, visit.through(states.get(i))));
      } catch (SiteFailure failure) {
        note(site, failure);
      }
    }
    return Optional.empty();
  }

  private ManipulationResult leadTo(int site, SitePlanner.Plan visit) throws SiteFailure {
    List<String> arm = motion.group().jointNames();
    double[] entry = visit.entry().positions(arm);
    PlanRequest free =
        new PlanRequest(
                motion.scene(),
                motion.group(),
                List.of(JointGoal.at(motion.group(), entry)),
                motion.planner(),
                motion.timeout().dividedBy(SLICES),
                motion.velocityScale(),
                motion.accelerationScale())
            .withPath(motion.path());
    PlanResult result = planner.apply(free, this::mustStop);
    if (result instanceof PlanResult.Failed failed) {
      if (DECISIVE.contains(failed.reason())) {
        return new Stopped(failed.reason(), failed.message());
      }
      throw new SiteFailure(SiteFailure.Step.FREE_MOTION, "on the way there, " + failed.message());
    }
    Trajectory way = ((PlanResult.Solved) result).trajectory();
    double[] turns = way.last().positions();
    Arrays.setAll(turns, j -> 2 * Math.PI * Math.rint((turns[j] - entry[j]) / (2 * Math.PI)));
    List<ManipulationStage> stages = new ArrayList<>();
    stages.add(
        new ManipulationStage(
            ManipulationStage.Kind.PLAN, way, TemporaryContacts.NONE, OptionalDouble.empty()));
    for (ManipulationStage stage : visit.stages()) {
      stages.add(stage.trajectory().jointNames().equals(arm) ? turned(stage, turns) : stage);
    }
    return new Planned(site, List.copyOf(stages));
  }

  /** The free motion may reach a continuous joint's angle whole turns away from the visit's. */
  private static ManipulationStage turned(ManipulationStage stage, double[] turns) {
    List<Waypoint> points = new ArrayList<>();
    for (Waypoint point : stage.trajectory().points()) {
      double[] positions = point.positions();
      Arrays.setAll(positions, j -> positions[j] + turns[j]);
      points.add(new Waypoint(point.nanos(), positions, point.velocities(), point.accelerations()));
    }
    var trajectory = new Trajectory(stage.trajectory().jointNames(), points);
    return new ManipulationStage(stage.kind(), trajectory, stage.touches(), stage.effort());
  }

  /** A try that was cut short says nothing about its site. */
  private void note(int site, SiteFailure failure) {
    if (!mustStop()
        && nearestMiss.filter(miss -> miss.step.compareTo(failure.step) >= 0).isEmpty()) {
      String message = "at " + request.sites().get(site).name() + ", " + failure.getMessage();
      nearestMiss = Optional.of(new SiteFailure(failure.step, message));
    }
  }

  private boolean mustStop() {
    return cancelled.getAsBoolean()
        || Duration.ofNanos(System.nanoTime() - startNanos).compareTo(motion.timeout()) > 0;
  }
}
