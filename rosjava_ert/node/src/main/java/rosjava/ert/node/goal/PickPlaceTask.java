package rosjava.ert.node.goal;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import rosjava.ert.messages.moveit_msgs.MoveItErrorCodes;
import rosjava.ert.messages.moveit_msgs.PlanningScene;
import rosjava.ert.messages.moveit_msgs.RobotState;
import rosjava.ert.messages.moveit_msgs.RobotTrajectory;
import rosjava.ert.node.convert.Outcome;
import rosjava.ert.node.convert.Refusal;
import rosjava.ert.node.convert.manipulation.PickPlaceGoal;
import rosjava.ert.node.convert.scene.MoveItScene;
import rosjava.ert.node.convert.scene.RobotStates;
import rosjava.ert.node.convert.trajectory.Trajectories;
import rosjava.ert.node.markers.PlanView;
import rosjava.ert.planning.manipulation.ApproachBlend;
import rosjava.ert.planning.manipulation.ManipulationResult;
import rosjava.ert.planning.manipulation.ManipulationStage;
import rosjava.ert.planning.model.Group;

/**
 * A pick or a place.
 *
 * @param <S> a grasp or a place location
 */
public final class PickPlaceTask<S> implements GoalTask {
  /** The constructor that the two actions' results have in common. */
  public interface Result<S, R> {
    R of(
        MoveItErrorCodes code,
        RobotState start,
        List<RobotTrajectory> stages,
        List<String> descriptions,
        S choice,
        double planningSeconds);
  }

  private record Chosen<S>(
      S choice, PlanningScene handover, List<ManipulationStage> stages, RobotState start) {}

  private final MoveGroupContext context;
  private final String plannerId;
  private final Function<MoveItScene, PickPlaceGoal<S>> decoder;
  private Optional<Chosen<S>> chosen = Optional.empty();
  private Optional<ApproachBlend> blend = Optional.empty();
  private double seconds;
  private boolean handedOver;

  public PickPlaceTask(
      MoveGroupContext context, String plannerId, Function<MoveItScene, PickPlaceGoal<S>> decoder) {
    this.context = context;
    this.plannerId = plannerId;
    this.decoder = decoder;
  }

  @Override
  public Outcome plan(MoveItScene scene, GoalRunner<?> runner) {
    chosen = Optional.empty();
    blend = Optional.empty();
    long began = System.nanoTime();
    PickPlaceGoal<S> job = context.planning().decode(scene, () -> decoder.apply(scene));
    if (runner.moves() && runner.isOnlyAssumed(job.object())) {
      throw new Refusal(
          MoveItErrorCodes.INVALID_OBJECT_NAME,
          "planning_scene_diff changes '"
              + job.object()
              + "', which is to change hands in the node's scene; apply that change first");
    }
    ManipulationResult result =
        context
            .planning()
            .plan(job.request(), runner.interruptedMotion(), plannerId, runner::isInterrupted);
    seconds = (System.nanoTime() - began) / 1e9;
    if (result instanceof ManipulationResult.Planned planned) {
      S choice = job.choices().get(planned.site());
      RobotState start = RobotStates.toMessage(scene.scene());
      chosen =
          Optional.of(new Chosen<>(choice, job.handover().apply(choice), planned.stages(), start));
      context.planning().show(start, trajectories());
      String arm = job.request().motion().group().name();
      if (runner.moves() && !context.planning().names().resolve("", arm, plannerId).keepsShape()) {
        double clearance = context.planning().clearance();
        blend =
            NodePlanner.guarded(
                () ->
                    ApproachBlend.find(
                        job.request(), planned.stages(), clearance, runner::isInterrupted));
      }
    }
    Outcome outcome = Outcome.of(result);
    Group arm = job.request().motion().group();
    context.planning().markers().show(PlanView.of(scene, arm, moves(), outcome.message()));
    return outcome;
  }

  private List<PlanView.Move> moves() {
    return stages().stream()
        .map(
            stage ->
                new PlanView.Move(
                    stage.trajectory(),
                    chosen
                        .map(Chosen::handover)
                        .filter(diff -> stage.kind() == ManipulationStage.Kind.GRASP)))
        .toList();
  }

  @Override
  public Outcome execute(GoalRunner<?> runner) throws InterruptedException {
    for (ManipulationStage stage : stages()) {
      context.executor().requireControllerFor(stage.trajectory().jointNames());
    }
    if (blend.isPresent()) {
      Outcome outcome =
          runner.move(blend.get().trajectory(), OptionalDouble.empty(), blend.get()::allowIn);
      if (!outcome.isSuccess()) {
        return new Outcome(outcome.code(), "in stages 'plan' and 'approach', " + outcome.message());
      }
    }
    for (ManipulationStage stage : stages()) {
      if (blend.isPresent() && stage.kind().compareTo(ManipulationStage.Kind.APPROACH) <= 0) {
        continue;
      }
      Outcome outcome = runner.move(stage.trajectory(), stage.effort(), stage.touches()::allowIn);
      if (!outcome.isSuccess()) {
        return new Outcome(outcome.code(), "in stage '" + name(stage) + "', " + outcome.message());
      }
      if (stage.kind() == ManipulationStage.Kind.GRASP) {
        handedOver = true;
        context.awaitSceneUpdates();
        context.scenes().apply(chosen.orElseThrow().handover);
      }
    }
    return Outcome.SUCCESS;
  }

  @Override
  public boolean isRepeatable() {
    return !handedOver;
  }

  /** The goal's result; {@code none} stands in if nothing was chosen. */
  public <R> R result(Outcome outcome, S none, Result<S, R> result) {
    return result.of(
        outcome.errorCode(),
        chosen.map(Chosen::start).orElse(RobotState.DEFAULT),
        trajectories(),
        stages().stream().map(PickPlaceTask::name).toList(),
        chosen.map(Chosen::choice).orElse(none),
        seconds);
  }

  private List<RobotTrajectory> trajectories() {
    return stages().stream()
        .map(s -> Trajectories.toMessage(s.trajectory(), s.effort(), context.robot()))
        .toList();
  }

  private List<ManipulationStage> stages() {
    return chosen.map(Chosen::stages).orElse(List.of());
  }

  private static String name(ManipulationStage stage) {
    return stage.kind().name().toLowerCase(Locale.ROOT);
  }
}
