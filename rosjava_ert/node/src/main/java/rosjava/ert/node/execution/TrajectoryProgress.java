package rosjava.ert.node.execution;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import rosjava.ert.messages.control_msgs.FollowJointTrajectoryAction.Feedback;
import rosjava.ert.planning.model.RobotState;
import rosjava.ert.planning.trajectory.Timeline;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.ros.message.RosTime;

/**
 * How far one controller has got with one goal, from finding the setpoints of its feedback on the
 * trajectory. That ties the trajectory's time to the controller's own clock, whatever ours says.
 * Every doubt is settled towards less progress. Feedback may come on any thread; all else belongs
 * to one.
 */
final class TrajectoryProgress {
  /** In radians or metres. A robot that is farther from its setpoint is not following it. */
  private static final double FOLLOWING_ERROR = 0.1;

  /** In seconds: a setpoint is from the control cycle before the feedback's stamp. */
  private static final double CONTROL_CYCLE = 0.04;

  /** Feedback that is older, in seconds, no longer says where the controller is. */
  private static final double STALE = 0.5;

  /** After so many setpoints in a row that are not where they are due, no forecast holds. */
  private static final int MISSES = 3;

  private record Report(Feedback feedback, long arrivalNanos) {}

  private final Timeline timeline;
  private final Supplier<RosTime> clock;
  private final long sentNanos;
  private final Queue<Report> unread = new ConcurrentLinkedQueue<>();

  /** Whether the goal had a stamp, which then is {@link #startNanos}. */
  private boolean stamped;

  /** On the controller's clock, the trajectory's time 0: no later than this. */
  private long startNanos = Long.MAX_VALUE;

  /** Our steady clock less the controller's, with the quickest delivery of a feedback. */
  private long offsetNanos = Long.MAX_VALUE;

  private double reached;
  private int misses = MISSES;
  private long heardNanos;
  private @Nullable Report first;

  /** For a goal without a stamp that is about to be sent. {@code clock} is our steady one. */
  TrajectoryProgress(Trajectory command, Supplier<RosTime> clock) {
    timeline = new Timeline(command);
    this.clock = clock;
    sentNanos = clock.get().toNanos();
  }

  /** For a goal that takes over, whose time 0 is this one's {@code from}. Needs {@link #now}. */
  TrajectoryProgress continuedBy(Trajectory command, double from) {
    var next = new TrajectoryProgress(command, clock);
    next.stamped = true;
    next.startNanos = startNanos + Math.round(from * 1e9);
    next.offsetNanos = offsetNanos;
    next.misses = misses;
    next.heardNanos = heardNanos;
    return next;
  }

  /** What to stamp the goal with. 0 means that it starts when it arrives, however late. */
  RosTime stamp() {
    return stamped ? RosTime.ofNanos(startNanos) : RosTime.ZERO;
  }

  void accept(Feedback feedback) {
    unread.add(new Report(feedback, clock.get().toNanos()));
  }

  /** Reads the feedback that has come. */
  void update(RobotState robot) {
    for (Report report; (report = unread.poll()) != null; ) {
      read(report, robot);
    }
  }

  /** The seconds from sending the goal to its first feedback, once that has been read. */
  OptionalDouble responseTime() {
    return first == null
        ? OptionalDouble.empty()
        : OptionalDouble.of((first.arrivalNanos - sentNanos) / 1e9);
  }

  /** A time on the trajectory that the setpoint is known to have reached. */
  double reached() {
    return reached;
  }

  /** The trajectory's time at the controller now, if its setpoints show that it keeps time. */
  OptionalDouble now() {
    long nanos = clock.get().toNanos();
    return misses < MISSES && (nanos - heardNanos) / 1e9 <= STALE
        ? OptionalDouble.of((nanos - offsetNanos - startNanos) / 1e9)
        : OptionalDouble.empty();
  }

  private void read(Report report, RobotState robot) {
    first = first == null ? report : first;
    List<String> joints = timeline.trajectory().jointNames();
    double[] setpoint = setpoint(report.feedback, joints).orElse(null);
    if (setpoint == null) {
      return;
    }
    long stamp = report.feedback.header().stamp().toNanos();
    // The Fetch's controllers repeat the setpoint of the goal before, until their next cycle.
    boolean leftOver = Arrays.equals(setpoint, setpoint(first.feedback, joints).orElse(null));
    double passed = (stamped ? stamp - startNanos : report.arrivalNanos - sentNanos) / 1e9;
    boolean followed = Commands.isNear(robot, joints, setpoint, FOLLOWING_ERROR);
    if (followed && !leftOver) {
      reached = timeline.timeOf(setpoint, reached, passed).orElse(reached);
    }
    if (stamp == 0) {
      return;
    }
    startNanos = stamped ? startNanos : Math.min(startNanos, stamp - Math.round(reached * 1e9));
    offsetNanos = Math.min(offsetNanos, report.arrivalNanos - stamp);
    double due = (stamp - startNanos) / 1e9;
    if (followed && timeline.timeOf(setpoint, due - CONTROL_CYCLE, due).isPresent()) {
      misses = 0;
      heardNanos = report.arrivalNanos;
    } else {
      misses++;
    }
  }

  private static Optional<double[]> setpoint(Feedback feedback, List<String> joints) {
    List<Double> positions = feedback.desired().positions();
    if (!feedback.jointNames().containsAll(joints)
        || feedback.jointNames().size() != positions.size()) {
      return Optional.empty();
    }
    return Optional.of(
        joints.stream()
            .mapToInt(feedback.jointNames()::indexOf)
            .mapToDouble(positions::get)
            .toArray());
  }
}
