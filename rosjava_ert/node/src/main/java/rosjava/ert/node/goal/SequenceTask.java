package rosjava.ert.node.goal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rosjava.ert.messages.moveit_msgs.MotionPlanRequest;
import rosjava.ert.messages.moveit_msgs.MotionSequenceItem;
import rosjava.ert.messages.moveit_msgs.MotionSequenceRequest;
import rosjava.ert.messages.moveit_msgs.MotionSequenceResponse;
import rosjava.ert.messages.moveit_msgs.RobotState;
import rosjava.ert.messages.moveit_msgs.RobotTrajectory;
import rosjava.ert.node.convert.Outcome;
import rosjava.ert.node.convert.request.SequenceMessages;
import rosjava.ert.node.convert.scene.MoveItScene;
import rosjava.ert.node.convert.scene.RobotStates;
import rosjava.ert.node.convert.trajectory.Trajectories;
import rosjava.ert.node.markers.PlanView;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.sequence.MotionChain;
import rosjava.ert.planning.sequence.SequenceItem;
import rosjava.ert.planning.sequence.SequencePlanner;
import rosjava.ert.planning.sequence.SequenceResult;
import rosjava.ert.planning.trajectory.Trajectory;

/**
 * A sequence of motions. Planned again after a stop, it goes on with the item that was under way.
 */
public final class SequenceTask implements GoalTask {
  private static final Logger LOG = LoggerFactory.getLogger(SequenceTask.class);

  /** The chain that was moving last, the index of its first item, and for how long it moved. */
  private record Halt(MotionChain chain, int firstItem, double seconds) {}

  private final MoveGroupContext context;
  private final List<MotionSequenceItem> items;
  private Optional<SequenceResult.Planned> planned = Optional.empty();
  private Optional<Halt> halt = Optional.empty();

  /** Once the arm has been stopped: the item to go on with, and the motion that it had. */
  private OptionalInt resumedAt = OptionalInt.empty();

  private Optional<Trajectory> unfinished = Optional.empty();
  private double seconds;

  public SequenceTask(MoveGroupContext context, MotionSequenceRequest request) {
    this.context = context;
    items = request.items();
  }

  /** Waits a moment for the joints of each group, as a single request does. */
  public void awaitStartState() {
    Set<String> groups = new HashSet<>();
    items.stream()
        .map(MotionSequenceItem::req)
        .filter(request -> groups.add(request.groupName()))
        .forEach(context.planning()::awaitStartState);
  }

  @Override
  public Outcome plan(MoveItScene scene, GoalRunner<?> runner) {
    return plan(scene, runner.moves(), runner::isInterrupted);
  }

  /** A robot that {@code moves} starts where it is, whatever the start states say. */
  public Outcome plan(MoveItScene scene, boolean moves, BooleanSupplier cancelled) {
    planned = Optional.empty();
    long began = System.nanoTime();
    halt.ifPresent(last -> resumeAfter(last, scene));
    NodePlanner planning = context.planning();
    Supplier<SequenceResult> work =
        () ->
            SequencePlanner.plan(
                scene.scene(),
                decode(scene, moves, cancelled),
                resumedAt,
                planning.clearance(),
                cancelled);
    SequenceResult result = planning.decode(scene, () -> NodePlanner.guarded(work));
    seconds = (System.nanoTime() - began) / 1e9;
    Outcome outcome = SequenceMessages.outcomeOf(result);
    if (result instanceof SequenceResult.Planned found) {
      planned = Optional.of(found);
      found.remarks().forEach(remark -> LOG.warn("sequence: {}", remark));
      planning.show(RobotStates.toMessage(found.start()), trajectories());
    }
    planning.markers().show(view(scene, outcome));
    return outcome;
  }

  private void resumeAfter(Halt last, MoveItScene scene) {
    int behind = last.chain.itemsBehind(scene.scene().state(), last.seconds);
    resumedAt = OptionalInt.of(last.firstItem + behind);
    unfinished = Optional.of(last.chain.items().get(behind));
  }

  private List<SequenceItem> decode(MoveItScene scene, boolean moves, BooleanSupplier cancelled) {
    SequenceMessages.requireWellFormed(items);
    NodePlanner planning = context.planning();
    Set<String> movedSoFar = new LinkedHashSet<>();
    List<SequenceItem> decoded = new ArrayList<>();
    for (MotionSequenceItem item : items) {
      int index = decoded.size();
      MotionPlanRequest request =
          moves ? item.req().withStartState(RobotState.DEFAULT) : item.req();
      List<String> moved = List.copyOf(movedSoFar);
      Optional<Trajectory> own = unfinished.filter(any -> resumedAt.orElse(-1) == index);
      decoded.add(
          new SequenceItem(
              start ->
                  NodePlanner.resuming(
                      SequenceMessages.item(
                          index,
                          () -> planning.names().resolve(request),
                          scene.withScene(start),
                          moved),
                      own),
              problem -> planning.planPart(problem, own, request.plannerId(), cancelled),
              item.blendRadius()));
      context
          .robot()
          .group(request.groupName())
          .map(Group::jointNames)
          .ifPresent(movedSoFar::addAll);
    }
    return decoded;
  }

  private PlanView view(MoveItScene scene, Outcome outcome) {
    if (chains().isEmpty()) {
      return PlanView.refused(scene, outcome.message());
    }
    return PlanView.of(
        scene.withScene(planned.orElseThrow().start()),
        Collections.max(chains(), Comparator.comparingInt(chain -> chain.group().size())).group(),
        chains().stream().map(chain -> new PlanView.Move(chain.trajectory())).toList(),
        outcome.message());
  }

  @Override
  public Outcome execute(GoalRunner<?> runner) throws InterruptedException {
    for (MotionChain chain : chains()) {
      context.executor().requireControllerFor(chain.trajectory().jointNames());
    }
    int firstItem = resumedAt.orElse(0);
    for (MotionChain chain : chains()) {
      double began = context.node().clock().steady().toSeconds();
      Outcome outcome =
          runner.move(chain.trajectory(), OptionalDouble.empty(), UnaryOperator.identity());
      if (!outcome.isSuccess()) {
        double moved = context.node().clock().steady().toSeconds() - began;
        halt = Optional.of(new Halt(chain, firstItem, moved));
        return outcome;
      }
      firstItem += chain.items().size();
    }
    return SequenceMessages.outcomeOf(planned.orElseThrow());
  }

  public MotionSequenceResponse response(Outcome outcome) {
    return new MotionSequenceResponse(
        outcome.errorCode(),
        planned.map(found -> RobotStates.toMessage(found.start())).orElse(RobotState.DEFAULT),
        trajectories(),
        seconds);
  }

  private List<RobotTrajectory> trajectories() {
    return chains().stream()
        .map(chain -> Trajectories.toMessage(chain.trajectory(), context.robot()))
        .toList();
  }

  private List<MotionChain> chains() {
    return planned.map(SequenceResult.Planned::chains).orElse(List.of());
  }
}
