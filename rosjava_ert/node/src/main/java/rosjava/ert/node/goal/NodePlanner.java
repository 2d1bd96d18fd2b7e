package rosjava.ert.node.goal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rosjava.ert.messages.moveit_msgs.DisplayTrajectory;
import rosjava.ert.messages.moveit_msgs.MotionPlanRequest;
import rosjava.ert.messages.moveit_msgs.RobotState;
import rosjava.ert.messages.moveit_msgs.RobotTrajectory;
import rosjava.ert.node.convert.Outcome;
import rosjava.ert.node.convert.Refusal;
import rosjava.ert.node.convert.request.PlanRequests;
import rosjava.ert.node.convert.request.PlannerConfigs;
import rosjava.ert.node.convert.request.PlannerNames;
import rosjava.ert.node.convert.scene.MoveItScene;
import rosjava.ert.node.convert.scene.RobotStates;
import rosjava.ert.node.convert.trajectory.Trajectories;
import rosjava.ert.node.markers.Markers;
import rosjava.ert.node.markers.PlanView;
import rosjava.ert.node.monitor.JointStateMonitor;
import rosjava.ert.planning.MotionPlanner;
import rosjava.ert.planning.cartesian.FixedPathPlanner;
import rosjava.ert.planning.manipulation.ManipulationPlanner;
import rosjava.ert.planning.manipulation.ManipulationRequest;
import rosjava.ert.planning.manipulation.ManipulationResult;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.problem.PlanRequest;
import rosjava.ert.planning.problem.PlanResult;
import rosjava.ert.planning.problem.PlannerId;
import rosjava.ert.planning.search.TreeRecord;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.ros.Node;
import rosjava.ert.ros.Publisher;

/** The planner as endpoints see it. Shows each plan on {@code ~display_planned_path}. */
public final class NodePlanner {
  private static final Logger LOG = LoggerFactory.getLogger(NodePlanner.class);

  private final RobotModel robot;
  private final MotionPlanner planner;
  private final PlannerNames names;
  private final PlannerConfigs configs;
  private final JointStateMonitor joints;
  private final Consumer<PlanResult> listener;
  private final Publisher<DisplayTrajectory> display;
  private final PlanReports reports;
  private final Executor afterwards;
  private final Markers markers;

  /** The listener is given each result on the planning thread, before the reply leaves. */
  public NodePlanner(
      Node node,
      RobotModel robot,
      MotionPlanner planner,
      JointStateMonitor joints,
      Consumer<PlanResult> listener,
      Markers markers) {
    this.robot = robot;
    this.planner = planner;
    Object parameters = node.parameters().get(node.name()).orElse(Map.of());
    names = new PlannerNames(parameters instanceof Map<?, ?> tree ? tree : Map.of());
    configs = new PlannerConfigs(robot, planner.settings().ert(), names);
    this.joints = joints;
    this.listener = listener;
    this.markers = markers;
    display = node.newLatchedPublisher("~display_planned_path", DisplayTrajectory.TYPE);
    reports = new PlanReports(node);
    afterwards = node.newOrderedExecutor("display_planned_path");
  }

  double clearance() {
    return planner.settings().clearance();
  }

  PlannerNames names() {
    return names;
  }

  public PlannerConfigs configs() {
    return configs;
  }

  public Markers markers() {
    return markers;
  }

  /** Puts motions on {@code ~display_planned_path}, without holding up the caller. */
  public void show(RobotState start, List<RobotTrajectory> motions) {
    afterwards.execute(() -> display.publish(new DisplayTrajectory(robot.name(), motions, start)));
  }

  /**
   * Waits a moment for the group's joints that the request leaves to joint_states, if they are not
   * being reported. As in MoveIt, planning then goes ahead from what is known.
   */
  public void awaitStartState(MotionPlanRequest request) {
    List<String> needed =
        robot.group(request.groupName()).map(Group::jointNames).orElse(List.of()).stream()
            .filter(joint -> !request.startState().jointState().name().contains(joint))
            .toList();
    List<String> missing = joints.awaitCurrent(needed);
    if (!missing.isEmpty()) {
      LOG.warn(
          "joint_states does not report {}; planning from their last known positions", missing);
    }
  }

  /** False for a motion that keeps a shape: it starts at rest, and takes no detour. */
  boolean canStartMoving(MotionPlanRequest message) {
    try {
      return !names
          .resolve(message.pipelineId(), message.groupName(), message.plannerId())
          .keepsShape();
    } catch (Refusal refusal) {
      return false; // Planning it gives the cause.
    }
  }

  /**
   * Throws a {@link Refusal} if the planner gives no result.
   *
   * @param interrupted the motion that this plan is to replace
   */
  public PlanReply plan(
      MotionPlanRequest message,
      MoveItScene scene,
      Optional<Trajectory> interrupted,
      BooleanSupplier cancelled) {
    Proposal proposal = propose(message, scene, interrupted, UnaryOperator.identity(), cancelled);
    proposal.announce().run();
    return proposal.reply();
  }

  /** A plan that nobody has been told of yet, and what draws and reports it. */
  record Proposal(PlanReply reply, Runnable announce) {}

  /** The same for a plan that may go unused, with a change to the request once it is decoded. */
  Proposal propose(
      MotionPlanRequest message,
      MoveItScene scene,
      Optional<Trajectory> interrupted,
      UnaryOperator<PlanRequest> adjust,
      BooleanSupplier cancelled) {
    PlanRequest request =
        decode(
            scene,
            () ->
                adjust.apply(
                    resuming(
                        PlanRequests.fromMessage(names.resolve(message), scene), interrupted)));
    TreeRecord growth = markers.newGrowth();
    PlanResult result = solve(request, interrupted, message.plannerId(), cancelled, growth);
    PlanReply reply = replyTo(request, result);
    return new Proposal(
        reply,
        () -> {
          markers.show(PlanView.of(scene, request, result, growth).replacing(interrupted));
          listener.accept(result);
          afterwards.execute(() -> report(reply, request, result));
        });
  }

  private PlanReply replyTo(PlanRequest request, PlanResult result) {
    double seconds = result.effort().total().toNanos() / 1e9;
    return result instanceof PlanResult.Solved solved
        ? new PlanReply(
            Outcome.SUCCESS,
            Optional.of(solved.trajectory()),
            RobotStates.toMessage(request.scene()),
            Trajectories.toMessage(solved.trajectory(), robot),
            seconds)
        : PlanReply.failed(Outcome.of(result), seconds);
  }

  /** Plans a pick or a place. The listener is given each of its free motions. */
  ManipulationResult plan(
      ManipulationRequest request,
      Optional<Trajectory> interrupted,
      String plannerId,
      BooleanSupplier cancelled) {
    PlannerId chosen = names.resolve("", request.motion().group().name(), plannerId);
    return ManipulationPlanner.plan(
        request,
        (motion, stop) ->
            planPart(motion.withSearch(chosen, motion.timeout()), interrupted, plannerId, stop),
        cancelled);
  }

  /** Plans one motion of several. It is reported, but not shown. */
  PlanResult planPart(
      PlanRequest motion,
      Optional<Trajectory> interrupted,
      String plannerId,
      BooleanSupplier cancelled) {
    PlanResult result = solve(motion, interrupted, plannerId, cancelled, null);
    listener.accept(result);
    afterwards.execute(() -> reports.add(motion, result));
    return result;
  }

  /** A line or an arc that was stopped on its way goes on as it was planned. */
  static PlanRequest resuming(PlanRequest request, Optional<Trajectory> ownMotion) {
    return ownMotion.map(motion -> FixedPathPlanner.resuming(request, motion)).orElse(request);
  }

  /** Reads a request. One that is refused takes the plan before it out of the picture. */
  public <T> T decode(MoveItScene scene, Supplier<T> decoder) {
    try {
      return decoder.get();
    } catch (IllegalArgumentException e) {
      markers.show(PlanView.refused(scene, String.valueOf(e.getMessage())));
      throw e;
    }
  }

  private PlanResult solve(
      PlanRequest request,
      Optional<Trajectory> interrupted,
      String plannerId,
      BooleanSupplier cancelled,
      @Nullable TreeRecord growth) {
    return guarded(
        () ->
            planner.plan(
                interrupted.map(request::withInterrupted).orElse(request),
                configs.settings(request.group().name(), plannerId),
                cancelled,
                growth));
  }

  /** Even a bug in a planner must reach the client as one of MoveIt's codes. */
  static <T> T guarded(Supplier<T> work) {
    try {
      return work.get();
    } catch (Refusal refusal) {
      throw refusal;
    } catch (RuntimeException e) {
      LOG.error("the planner failed", e);
      throw new Refusal("the planner failed: " + e);
    }
  }

  private void report(PlanReply reply, PlanRequest request, PlanResult result) {
    if (reply.trajectory().isPresent()) {
      display.publish(
          new DisplayTrajectory(
              robot.name(), List.of(reply.trajectoryMessage()), reply.startMessage()));
    }
    reports.add(request, result);
  }
}
