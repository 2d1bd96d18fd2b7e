package rosjava.ert.node.endpoint;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import rosjava.ert.messages.moveit_msgs.MoveItErrorCodes;
import rosjava.ert.messages.moveit_msgs.PlanningScene;
import rosjava.ert.messages.moveit_msgs.RobotState;
import rosjava.ert.messages.moveit_msgs.RobotTrajectory;
import rosjava.ert.node.convert.Manipulation;
import rosjava.ert.node.convert.MoveItScene;
import rosjava.ert.node.convert.Outcome;
import rosjava.ert.node.convert.Refusal;
import rosjava.ert.node.convert.RobotStates;
import rosjava.ert.node.convert.Trajectories;
import rosjava.ert.node.markers.Episode;
import rosjava.ert.planning.manipulation.ApproachBlend;
import rosjava.ert.planning.manipulation.ManipulationResult;
import rosjava.ert.planning.manipulation.Stage;
import rosjava.ert.planning.model.Group;

/**
 * A pick or a place.
 *
 * @param <S> a grasp or a place location
 */
final class Handling<S> implements Errand {
  /** The constructor that the two actions' results have in common. */
  interface Result<S, R> {
    R of(
        MoveItErrorCodes code,
        RobotState start,
        List<RobotTrajectory> stages,
        List<String> descriptions,
        S choice,
        double planningSeconds);
  }

  private record Chosen<S>(
      S choice, PlanningScene handover, List<Stage> stages, RobotState start) {}

  private final Context context;
  private final String plannerId;
  private final Function<MoveItScene, Manipulation<S>> decoder;
  private Optional<Chosen<S>> chosen = Optional.empty();
  private Optional<ApproachBlend> blend = Optional.empty();
  private double seconds;
  private boolean handedOver;

  Handling(Context context, String plannerId, Function<MoveItScene, Manipulation<S>> decoder) {
    this.context = context;
    this.plannerId = plannerId;
    this.decoder = decoder;
  }

  @Override
  public Outcome plan(MoveItScene scene, Pursuit<?> pursuit) {
    chosen = Optional.empty();
    blend = Optional.empty();
    long began = System.nanoTime();
    Manipulation<S> job = context.planning().decode(scene, () -> decoder.apply(scene));
    if (pursuit.moves() && pursuit.isOnlyAssumed(job.object())) {
      throw new Refusal(
          MoveItErrorCodes.INVALID_OBJECT_NAME,
          "planning_scene_diff changes '"
              + job.object()
              + "', which is to change hands in the node's scene; apply that change first");
    }
    ManipulationResult result =
        context
            .planning()
            .plan(job.request(), pursuit.interruptedMotion(), plannerId, pursuit::isInterrupted);
    seconds = (System.nanoTime() - began) / 1e9;
    if (result instanceof ManipulationResult.Planned planned) {
      S choice = job.choices().get(planned.site());
      RobotState start = RobotStates.toMessage(scene.scene());
      chosen =
          Optional.of(new Chosen<>(choice, job.handover().apply(choice), planned.stages(), start));
      context.planning().show(start, trajectories());
      String arm = job.request().motion().group().name();
      if (pursuit.moves() && !context.planning().names().resolve("", arm, plannerId).keepsShape()) {
        double clearance = context.planning().clearance();
        blend =
            Planning.guarded(
                () ->
                    ApproachBlend.find(
                        job.request(), planned.stages(), clearance, pursuit::isInterrupted));
      }
    }
    Outcome outcome = Outcome.of(result);
    Group arm = job.request().motion().group();
    context.planning().markers().show(Episode.of(scene, arm, moves(), outcome.message()));
    return outcome;
  }

  private List<Episode.Move> moves() {
    return stages().stream()
        .map(
            stage ->
                new Episode.Move(
                    stage.trajectory(),
                    chosen.map(Chosen::handover).filter(diff -> stage.kind() == Stage.Kind.GRASP)))
        .toList();
  }

  @Override
  public Outcome execute(Pursuit<?> pursuit) throws InterruptedException {
    for (Stage stage : stages()) {
      context.executor().requireControllerFor(stage.trajectory().jointNames());
    }
    if (blend.isPresent()) {
      Outcome outcome =
          pursuit.move(blend.get().trajectory(), OptionalDouble.empty(), blend.get()::allowIn);
      if (!outcome.isSuccess()) {
        return new Outcome(outcome.code(), "in stages 'plan' and 'approach', " + outcome.message());
      }
    }
    for (Stage stage : stages()) {
      if (blend.isPresent() && stage.kind().compareTo(Stage.Kind.APPROACH) <= 0) {
        continue;
      }
      Outcome outcome = pursuit.move(stage.trajectory(), stage.effort(), stage.touches()::allowIn);
      if (!outcome.isSuccess()) {
        return new Outcome(outcome.code(), "in stage '" + name(stage) + "', " + outcome.message());
      }
      if (stage.kind() == Stage.Kind.GRASP) {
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
  <R> R result(Outcome outcome, S none, Result<S, R> result) {
    return result.of(
        outcome.errorCode(),
        chosen.map(Chosen::start).orElse(RobotState.DEFAULT),
        trajectories(),
        stages().stream().map(Handling::name).toList(),
        chosen.map(Chosen::choice).orElse(none),
        seconds);
  }

  private List<RobotTrajectory> trajectories() {
    return stages().stream()
        .map(s -> Trajectories.toMessage(s.trajectory(), s.effort(), context.robot()))
        .toList();
  }

  private List<Stage> stages() {
    return chosen.map(Chosen::stages).orElse(List.of());
  }

  private static String name(Stage stage) {
    return stage.kind().name().toLowerCase(Locale.ROOT);
  }
}
