package rosjava.ert.cli.sim;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import rosjava.ert.messages.control_msgs.FollowJointTrajectoryAction.Feedback;
import rosjava.ert.messages.control_msgs.FollowJointTrajectoryAction.Goal;
import rosjava.ert.messages.control_msgs.FollowJointTrajectoryAction.Result;
import rosjava.ert.messages.control_msgs.JointTolerance;
import rosjava.ert.messages.trajectory_msgs.JointTrajectory;
import rosjava.ert.messages.trajectory_msgs.JointTrajectoryPoint;
import rosjava.ert.ros.RosClock;
import rosjava.ert.ros.action.ServerGoal;
import rosjava.ert.ros.message.RosTime;
import rosjava.ert.ros.msg.std_msgs.Header;

/**
 * Follows trajectories by the rules of the Fetch's {@code FollowJointTrajectoryController}. Like
 * that one, it checks no position, velocity or acceleration limit.
 *
 * @param speed how many of the controller's seconds pass in one of wall time
 */
record TrajectoryController(List<String> joints, Body body, RosClock clock, double speed) {
  private static final Duration TICK = Duration.ofMillis(20);
  private static final double DEFAULT_GOAL_TOLERANCE = 0.02;
  private static final double SETTLING_SECONDS = 0.6;

  void follow(ServerGoal<Goal, Result, Feedback> handle) {
    JointTrajectory trajectory = handle.goal().trajectory();
    List<String> named = trajectory.jointNames();
    Optional<String> fault = findFault(trajectory);
    Result result;
    if (trajectory.points().isEmpty()) {
      // Its arrival has preempted the goal before it. The real controller sets no error code.
      handle.abort(Result.DEFAULT, "a goal without points stops the controller");
      return;
    }
    if (named.size() != joints.size() || !named.containsAll(joints)) {
      result = new Result(Result.INVALID_JOINTS, "the goal names " + named + ", not " + joints);
    } else if (fault.isPresent()) {
      result = new Result(Result.INVALID_GOAL, fault.get());
    } else if (!body.claim(joints)) {
      result = new Result(Result.GOAL_TOLERANCE_VIOLATED, "another controller has these joints");
    } else {
      try {
        result = track(handle);
      } finally {
        body.release(joints);
      }
    }
    if (result.errorCode() != Result.SUCCESSFUL) {
      handle.abort(result, result.errorString());
    } else if (handle.isCancelRequested()) {
      handle.preempt(result, "stopped");
    } else {
      handle.succeed(result, "");
    }
  }

  private static Optional<String> findFault(JointTrajectory trajectory) {
    int width = trajectory.jointNames().size();
    long previous = -1;
    for (int i = 0; i < trajectory.points().size(); i++) {
      JointTrajectoryPoint point = trajectory.points().get(i);
      var rows = List.of(point.positions(), point.velocities(), point.accelerations());
      if (point.positions().isEmpty()
          || rows.stream().anyMatch(row -> !row.isEmpty() && row.size() != width)) {
        return Optional.of("point " + i + " does not have one value for each joint");
      } else if (!rows.stream().flatMap(List::stream).allMatch(Double::isFinite)) {
        return Optional.of("point " + i + " has a value that is not finite");
      } else if (point.timeFromStart().toNanos() <= previous) {
        return Optional.of("the time of point " + i + " is negative or does not rise");
      }
      previous = point.timeFromStart().toNanos();
    }
    return Optional.empty();
  }

  /** Runs the control loop until the goal is met, missed or cancelled. */
  private Result track(ServerGoal<Goal, Result, Feedback> handle) {
    Goal goal = handle.goal();
    List<String> names = goal.trajectory().jointNames();
    long began = System.nanoTime();
    List<Spline> splines = splines(goal.trajectory());
    double end = splines.get(0).endTime();
    double giveUp = end + goal.goalTimeTolerance().toSeconds() + SETTLING_SECONDS;
    while (!handle.isCancelRequested()) {
      RosTime now = clock.now();
      double time = (System.nanoTime() - began) / 1e9 * speed;
      List<Setpoint> desired = splines.stream().map(spline -> spline.at(time)).toList();
      Feedback state = feedback(now, names, desired, body.command(names, desired));
      handle.publishFeedback(state);
      Optional<String> offPath = beyond(state, goal.pathTolerance(), Double.POSITIVE_INFINITY);
      Optional<String> offGoal = beyond(state, goal.goalTolerance(), DEFAULT_GOAL_TOLERANCE);
      if (offPath.isPresent()) {
        return new Result(Result.PATH_TOLERANCE_VIOLATED, offPath.get() + " is off the path");
      } else if (time >= end && offGoal.isEmpty()) {
        break;
      } else if (time > giveUp && offGoal.isPresent()) {
        return new Result(Result.GOAL_TOLERANCE_VIOLATED, offGoal.get() + " is short of the goal");
      }
      LockSupport.parkNanos(TICK.toNanos());
    }
    return Result.DEFAULT;
  }

  private List<Spline> splines(JointTrajectory trajectory) {
    RosTime stamp = trajectory.header().stamp();
    double delay = stamp.isZero() ? 0 : (stamp.toSeconds() - clock.now().toSeconds()) * speed;
    List<String> names = trajectory.jointNames();
    return IntStream.range(0, names.size())
        .mapToObj(
            i ->
                new Spline(
                    trajectory.points(),
                    i,
                    delay,
                    body.read(names.get(i)).position(),
                    body.isContinuous(names.get(i))))
        .toList();
  }

  private Feedback feedback(
      RosTime now, List<String> names, List<Setpoint> desired, List<Setpoint> actual) {
    List<Setpoint> error =
        IntStream.range(0, names.size())
            .mapToObj(i -> error(names.get(i), desired.get(i), actual.get(i)))
            .toList();
    Header header = Header.DEFAULT.withStamp(now);
    return new Feedback(header, names, point(desired), point(actual), point(error));
  }

  private Setpoint error(String joint, Setpoint desired, Setpoint actual) {
    double gap = desired.position() - actual.position();
    return new Setpoint(
        body.isContinuous(joint) ? Setpoint.wrap(gap) : gap,
        desired.velocity() - actual.velocity(),
        desired.acceleration() - actual.acceleration());
  }

  private static JointTrajectoryPoint point(List<Setpoint> setpoints) {
    return JointTrajectoryPoint.DEFAULT
        .withPositions(setpoints.stream().map(Setpoint::position).toList())
        .withVelocities(setpoints.stream().map(Setpoint::velocity).toList())
        .withAccelerations(setpoints.stream().map(Setpoint::acceleration).toList());
  }

  /** A joint whose position error is too large. The list counts only with an entry per joint. */
  private Optional<String> beyond(Feedback state, List<JointTolerance> given, double fallback) {
    for (int i = 0; i < joints.size(); i++) {
      String joint = state.jointNames().get(i);
      Stream<JointTolerance> counted = given.size() == joints.size() ? given.stream() : Stream.of();
      double tolerance =
          counted
              .filter(entry -> entry.name().equals(joint) && entry.position() != 0)
              .map(entry -> entry.position() < 0 ? Double.POSITIVE_INFINITY : entry.position())
              .findAny()
              .orElse(fallback);
      if (Math.abs(state.error().positions().get(i)) > tolerance) {
        return Optional.of(joint);
      }
    }
    return Optional.empty();
  }
}
