package rosjava.ert.node.execution;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import rosjava.ert.messages.control_msgs.FollowJointTrajectoryAction.Feedback;
import rosjava.ert.planning.model.RobotState;
import rosjava.ert.planning.trajectory.Timeline;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.ros.message.RosTime;

/**
 * How far a controller has got, from finding the setpoint in its feedback on the trajectory. That
 * ties the trajectory's time to the controller's own clock, whatever ours says. Feedback may come
 * on any thread; all else belongs to one.
 */
final class Progress {
  /**
   * A setpoint farther than this from the robot is left over from another goal, or not followed.
   */
  private static final double FOLLOWING_ERROR = 0.1;

  /** In seconds. The arm trails its setpoint, so this much of the past still lies ahead of it. */
  private static final double TRAILING = 0.2;

  /**
   * A moment of the motion.
   *
   * @param seconds on the trajectory
   * @param stamp on the controller's clock
   * @param arrival on our steady one
   */
  record Fix(double seconds, RosTime stamp, RosTime arrival) {}

  private record Report(Feedback feedback, RosTime arrival) {}

  private final Timeline timeline;
  private final Supplier<RosTime> clock;
  private final AtomicReference<@Nullable Report> unread = new AtomicReference<>();
  private Optional<Fix> fix = Optional.empty();

  Progress(Trajectory command, Supplier<RosTime> clock) {
    timeline = new Timeline(command);
    this.clock = clock;
  }

  void accept(Feedback feedback) {
    unread.set(new Report(feedback, clock.get()));
  }

  /** Reads the latest feedback, if it agrees with the trajectory and with the robot. */
  void update(RobotState robot) {
    Report report = unread.getAndSet(null);
    List<String> joints = timeline.trajectory().jointNames();
    if (report == null
        || !report.feedback.jointNames().containsAll(joints)
        || report.feedback.jointNames().size() != report.feedback.desired().positions().size()) {
      return;
    }
    double[] setpoint =
        joints.stream()
            .mapToInt(report.feedback.jointNames()::indexOf)
            .mapToDouble(report.feedback.desired().positions()::get)
            .toArray();
    boolean followed =
        IntStream.range(0, setpoint.length)
            .allMatch(j -> Commands.distance(robot, joints.get(j), setpoint[j]) < FOLLOWING_ERROR);
    OptionalDouble found = followed ? timeline.timeOf(setpoint, seconds()) : OptionalDouble.empty();
    if (found.isPresent()) {
      fix =
          Optional.of(
              new Fix(found.getAsDouble(), report.feedback.header().stamp(), report.arrival));
    }
  }

  Timeline timeline() {
    return timeline;
  }

  Optional<Fix> latest() {
    return fix;
  }

  /** What the robot has yet to travel: without feedback, everything. */
  Trajectory remaining() {
    return timeline.from(seconds() - TRAILING);
  }

  private double seconds() {
    return fix.map(Fix::seconds).orElse(0.0);
  }
}
