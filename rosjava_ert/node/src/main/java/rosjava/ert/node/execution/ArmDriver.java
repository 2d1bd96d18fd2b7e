package rosjava.ert.node.execution;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rosjava.ert.messages.control_msgs.FollowJointTrajectoryAction;
import rosjava.ert.messages.control_msgs.FollowJointTrajectoryAction.Feedback;
import rosjava.ert.messages.control_msgs.FollowJointTrajectoryAction.Goal;
import rosjava.ert.messages.control_msgs.FollowJointTrajectoryAction.Result;
import rosjava.ert.messages.trajectory_msgs.JointTrajectory;
import rosjava.ert.node.convert.Outcome;
import rosjava.ert.node.convert.Trajectories;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.RobotState;
import rosjava.ert.planning.scene.Scene;
import rosjava.ert.planning.trajectory.Braking;
import rosjava.ert.planning.trajectory.RateLimits;
import rosjava.ert.planning.trajectory.Retiming;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.planning.trajectory.TrajectoryProof;
import rosjava.ert.ros.Node;
import rosjava.ert.ros.message.RosTime;

/**
 * Drives a FollowJointTrajectory controller.
 *
 * <p>On a cancel the Fetch's controllers freeze their setpoint at full speed. So a motion is ended
 * by a second goal, which brakes along the same path. It is stamped with a past moment of the first
 * on the controller's clock and begins like it, so the controller joins it without a step.
 */
final class ArmDriver implements Driver {
  private static final Logger LOG = LoggerFactory.getLogger(ArmDriver.class);

  /** Seconds for the braking goal to be proven and delivered. */
  private static final double HANDOVER = 0.1;

  /** Seconds for a goal to be sent and noticed; the Fetch looks at 50 Hz. */
  private static final double DELIVERY = 0.04;

  /** Feedback that is older, in seconds, no longer says where the controller is. */
  private static final double STALE = 0.5;

  /** Seconds by which braking may overrun before the goal is cancelled after all. */
  private static final double BRAKING_MARGIN = 0.5;

  private final Surroundings around;
  private final List<String> joints;
  private final ControllerLink<Goal, Result, Feedback> link;

  ArmDriver(Node node, Controller controller, Surroundings around) {
    this.around = around;
    joints = controller.joints().stream().sorted().toList();
    link =
        new ControllerLink<>(
            node,
            controller,
            FollowJointTrajectoryAction.TYPE,
            result -> "error_code " + result.errorCode() + " " + result.errorString());
  }

  @Override
  public boolean awaitServer(Duration patience) throws InterruptedException {
    return link.awaitServer(patience);
  }

  @Override
  public Outcome move(Order order, RobotState start, Supplier<Optional<Outcome>> interruption)
      throws InterruptedException {
    Commands.requireStartAt(start, order.trajectory(), around.settings()::startToleranceOf);
    Trajectory asked = Commands.complete(order.trajectory(), joints, start);
    Trajectory command = Retiming.intoLimits(asked, group(start));
    var watch = new MotionWatch(around, order, start, interruption);
    Optional<Outcome> obstacle = watch.beforeSending(command);
    if (obstacle.isPresent() || command.duration() == 0) {
      return obstacle.orElse(Outcome.SUCCESS);
    }
    if (command.duration() > asked.duration()) {
      LOG.info(
          "the trajectory breaks a limit between its points, so it is slowed from {} s to {} s",
          Math.round(asked.duration() * 100) / 100.0,
          Math.round(command.duration() * 100) / 100.0);
    }
    var progress = new Progress(command, around.clock()::steady);
    try (var goal = link.send(goal(command, RosTime.ZERO), progress::accept)) {
      Outcome outcome =
          goal.await(
              () -> {
                progress.update(around.joints().latest());
                return watch.whileMoving(command.duration(), progress::remaining);
              });
      if (!goal.hasEnded()) {
        brake(progress, watch)
            .ifPresent(cause -> LOG.warn("cancelling the motion instead of braking: {}", cause));
      }
      return outcome;
    }
  }

  /** Returns the cause if it could not bring the arm to rest; freezing is then the lesser harm. */
  private Optional<String> brake(Progress progress, MotionWatch watch) throws InterruptedException {
    if (watch.timeJump().isPresent()) {
      return watch.timeJump().map(Outcome::message);
    }
    RobotState now = around.joints().latest();
    progress.update(now);
    Progress.Fix fix = progress.latest().orElse(null);
    if (fix == null || fix.stamp().isZero() || since(fix.arrival()) > STALE) {
      return Optional.of("the controller's feedback does not tell where it is");
    }
    Scene scene = watch.knownSceneAt(now);
    var limits = new RateLimits(group(now), 1, 1);
    // A goal that came after its braking had begun would pull the setpoint back, so a slow proof
    // is made again with more time.
    for (double handover = HANDOVER; handover < STALE; handover *= 2) {
      double lead = since(fix.arrival()) + handover;
      Trajectory stop = Braking.stop(progress.timeline(), fix.seconds(), lead, limits);
      BooleanSupplier late = () -> since(fix.arrival()) + DELIVERY > lead;
      Optional<String> fault = TrajectoryProof.findFaultUnderWay(scene, stop, late);
      if (!late.getAsBoolean()) {
        return fault.isPresent() ? fault : follow(stop, fix, watch);
      }
    }
    return Optional.of("the proof takes too long");
  }

  private Optional<String> follow(Trajectory stop, Progress.Fix fix, MotionWatch watch)
      throws InterruptedException {
    var braking = new Progress(stop, around.clock()::steady);
    BooleanSupplier overrun = () -> since(fix.arrival()) > stop.duration() + BRAKING_MARGIN;
    try (var goal = link.send(goal(stop, fix.stamp()), braking::accept)) {
      Outcome outcome =
          goal.await(
              () -> {
                braking.update(around.joints().latest());
                return watch.whileBraking(braking::remaining, overrun);
              });
      return outcome.isSuccess() ? Optional.empty() : Optional.of(outcome.message());
    }
  }

  private Group group(RobotState robot) {
    return new Group("", joints.stream().map(name -> Commands.joint(robot, name)).toList());
  }

  private double since(RosTime time) {
    return around.clock().steady().minus(time).toSeconds();
  }

  private Goal goal(Trajectory command, RosTime stamp) {
    JointTrajectory message =
        Trajectories.toMessage(command, around.joints().latest().robot()).jointTrajectory();
    return Goal.DEFAULT.withTrajectory(message.withHeader(message.header().withStamp(stamp)));
  }
}
