package rosjava.ert.simulation;

import static rosjava.ert.simulation.ControlPoint.NONE;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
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
 * Follows trajectories by the rules of the Fetch's {@code FollowJointTrajectoryController}, bad
 * habits included. It checks no position, velocity or acceleration limit.
 */
final class TrajectoryController {
  private static final Logger LOG = LoggerFactory.getLogger(TrajectoryController.class);
  private static final Duration FEEDBACK_PERIOD = Duration.ofMillis(20);
  private static final double DEFAULT_GOAL_TOLERANCE = 0.02;
  private static final double SETTLING_SECONDS = 0.6;

  private final String name;
  private final List<String> joints;
  private final SimulatedJoints body;
  private final RobotDriver driver;
  private final RosClock clock;

  /** It outlives its goal, and so is in the first feedback of the next. */
  private ControlPoint setpoint;

  /** The last velocities that a setpoint had. A goal without any goes on commanding them. */
  private double[] velocities;

  private boolean preempted;
  private @Nullable SplineSampler sampler;
  private Goal goal = Goal.DEFAULT;
  private Optional<Result> ending = Optional.empty();

  TrajectoryController(
      String name, List<String> joints, SimulatedJoints body, RobotDriver driver, RosClock clock) {
    this.name = name;
    this.joints = joints;
    this.body = body;
    this.driver = driver;
    this.clock = clock;
    setpoint = new ControlPoint(0, new double[joints.size()], NONE, NONE);
    velocities = new double[joints.size()];
  }

  String name() {
    return name;
  }

  List<String> joints() {
    return joints;
  }

  boolean isBusy() {
    return sampler != null;
  }

  /** Serves a goal. Like the real one, it looks for a cancel only when it sends feedback. */
  void follow(ServerGoal<Goal, Result, Feedback> handle) {
    Optional<Result> result;
    synchronized (driver) {
      result = accept(handle.goal());
    }
    while (result.isEmpty()) {
      synchronized (driver) {
        result = ending;
        if (result.isEmpty() && handle.isCancelRequested()) {
          preempted = true;
          sampler = null;
          break;
        } else if (result.isEmpty()) {
          handle.publishFeedback(feedback());
        }
      }
      LockSupport.parkNanos(result.isEmpty() ? FEEDBACK_PERIOD.toNanos() : 0);
    }
    if (result.isEmpty()) {
      handle.preempt(Result.DEFAULT, "stopped");
    } else if (result.get().equals(Result.DEFAULT)) {
      handle.succeed(result.get(), "");
    } else {
      handle.abort(result.get(), result.get().errorString());
    }
  }

  /** One control cycle, under the driver's lock. Without a goal, it holds the last setpoint. */
  void update(double now) {
    SplineSampler following = sampler;
    if (following != null) {
      setpoint = following.at(now);
      velocities = setpoint.velocities().length > 0 ? setpoint.velocities() : velocities;
    }
    for (int j = 0; j < joints.size(); j++) {
      body.command(joints.get(j), setpoint.positions()[j], following == null ? 0 : velocities[j]);
    }
    if (following != null) {
      ending = judge(now - following.endTime());
      sampler = ending.isPresent() ? null : following;
    }
  }

  /** Starts on a goal, or returns its result if it ends at once. */
  private Optional<Result> accept(Goal wanted) {
    JointTrajectory trajectory = wanted.trajectory();
    List<String> named = trajectory.jointNames();
    if (trajectory.points().isEmpty()) {
      driver.stop(this);
      return failure(Result.SUCCESSFUL, "a goal without points stops the controller");
    }
    if (named.size() != joints.size() || !named.containsAll(joints)) {
      return failure(Result.INVALID_JOINTS, "the goal names " + named + ", not " + joints);
    }
    if (!trajectory.points().stream().allMatch(this::isReadable)) {
      return failure(Result.INVALID_GOAL, "a point lacks a finite value for each joint");
    }
    SplineSampler next;
    try {
      next = new SplineSampler(joined(points(trajectory)), j -> body.isContinuous(joints.get(j)));
    } catch (IllegalStateException e) {
      LOG.error("the robot's driver has crashed, as the real one would: {}", e.getMessage());
      driver.crash();
      return failure(Result.INVALID_GOAL, "the driver has crashed");
    }
    if (driver.hasCrashed() || !driver.start(this)) {
      return failure(Result.GOAL_TOLERANCE_VIOLATED, "the controller cannot be started");
    }
    goal = wanted;
    sampler = next;
    ending = Optional.empty();
    preempted = false;
    return ending;
  }

  private boolean isReadable(JointTrajectoryPoint point) {
    return point.positions().size() == joints.size()
        && Stream.of(point.positions(), point.velocities(), point.accelerations())
            .flatMap(List::stream)
            .allMatch(Double::isFinite);
  }

  private List<ControlPoint> points(JointTrajectory trajectory) {
    RosTime stamp = trajectory.header().stamp();
    double delay = stamp.isZero() ? 0 : stamp.minus(clock.now()).toSeconds() * driver.speed();
    double start = driver.seconds() + delay;
    int[] columns = joints.stream().mapToInt(trajectory.jointNames()::indexOf).toArray();
    return trajectory.points().stream()
        .map(
            point ->
                new ControlPoint(
                    start + point.timeFromStart().toSeconds(),
                    select(point.positions(), columns),
                    select(point.velocities(), columns),
                    select(point.accelerations(), columns)))
        .toList();
  }

  private static double[] select(List<Double> values, int[] columns) {
    return values.size() == columns.length
        ? Arrays.stream(columns).mapToDouble(values::get).toArray()
        : NONE;
  }

  /**
   * After a cancel, the goal is joined to the last setpoint, and loses the rates that that lacks.
   * Otherwise it is joined to the measured position if it begins later, and is jumped to if not.
   */
  private List<ControlPoint> joined(List<ControlPoint> points) {
    ControlPoint first = points.get(0);
    List<ControlPoint> all = new ArrayList<>(points);
    double now = driver.seconds();
    if (preempted) {
      all.add(0, setpoint);
      all.replaceAll(point -> point.strippedLike(setpoint, first));
    } else if (points.size() == 1 || first.time() > now) {
      double[] rest = new double[joints.size()];
      all.add(0, new ControlPoint(now, body.read(joints), rest, rest).strippedLike(first, first));
    }
    return all;
  }

  private Optional<Result> judge(double pastEnd) {
    Optional<String> offPath = beyond(goal.pathTolerance(), 0);
    Optional<String> offGoal = beyond(goal.goalTolerance(), DEFAULT_GOAL_TOLERANCE);
    if (offPath.isPresent()) {
      return failure(Result.PATH_TOLERANCE_VIOLATED, offPath.get() + " is off the path");
    } else if (pastEnd >= 0 && offGoal.isEmpty()) {
      return Optional.of(Result.DEFAULT);
    } else if (pastEnd > goal.goalTimeTolerance().toSeconds() + SETTLING_SECONDS) {
      return failure(Result.GOAL_TOLERANCE_VIOLATED, offGoal.orElse("") + " is short of the goal");
    }
    return Optional.empty();
  }

  /** A joint whose position error is too large. The list counts only with an entry per joint. */
  private Optional<String> beyond(List<JointTolerance> given, double fallback) {
    double[] errors = errors();
    for (int j = 0; j < joints.size(); j++) {
      String joint = joints.get(j);
      double tolerance =
          given.stream()
              .filter(entry -> given.size() == joints.size() && entry.name().equals(joint))
              .mapToDouble(JointTolerance::position)
              .findAny()
              .orElse(fallback);
      if (tolerance > 0 && Math.abs(errors[j]) > tolerance) {
        return Optional.of(joint);
      }
    }
    return Optional.empty();
  }

  private double[] errors() {
    double[] actual = body.read(joints);
    return IntStream.range(0, actual.length)
        .mapToDouble(j -> ControlPoint.wrap(actual[j] - setpoint.positions()[j]))
        .toArray();
  }

  private Feedback feedback() {
    double[] desired = setpoint.positions().clone();
    Arrays.setAll(
        desired,
        j -> body.isContinuous(joints.get(j)) ? ControlPoint.wrap(desired[j]) : desired[j]);
    return new Feedback(
        Header.DEFAULT.withStamp(clock.now()),
        joints,
        point(desired)
            .withVelocities(boxed(setpoint.velocities()))
            .withAccelerations(boxed(setpoint.accelerations())),
        point(body.read(joints)),
        point(errors()));
  }

  private static JointTrajectoryPoint point(double[] positions) {
    return JointTrajectoryPoint.DEFAULT.withPositions(boxed(positions));
  }

  private static List<Double> boxed(double[] values) {
    return Arrays.stream(values).boxed().toList();
  }

  private static Optional<Result> failure(int code, String text) {
    return Optional.of(new Result(code, text));
  }
}
