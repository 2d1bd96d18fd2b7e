package rosjava.ert.node.execution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static rosjava.ert.node.Fixtures.FETCH;

import java.util.List;
import org.junit.jupiter.api.Test;
import rosjava.ert.messages.control_msgs.FollowJointTrajectoryAction.Feedback;
import rosjava.ert.messages.trajectory_msgs.JointTrajectoryPoint;
import rosjava.ert.planning.model.RobotState;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.planning.trajectory.Waypoint;
import rosjava.ert.ros.message.RosTime;

class ProgressTest {
  private static final List<String> ROLL = List.of("wrist_roll_joint");
  private static final double[] NONE = {};

  /** From 2 to 5 rad, at 1 rad/s. */
  private final Progress progress =
      new Progress(
          new Trajectory(
              ROLL,
              List.of(
                  new Waypoint(0, new double[] {2}, NONE, NONE),
                  new Waypoint(3_000_000_000L, new double[] {5}, NONE, NONE))),
          () -> new RosTime(7, 0));

  @Test
  void whatRemainsBeginsALittleBehindASetpointThatIsReportedWrapped() {
    report(List.of(4 - 2 * Math.PI), 3.97);

    assertThat(progress.remaining().first().positions()[0]).isCloseTo(3.8, within(1e-3));
  }

  @Test
  void feedbackThatIsLeftOverOrMalformedCountsForNothing() {
    report(List.of(5.0), 2);
    report(List.of(), 2);
    report(List.of(Double.NaN), 2);
    report(List.of(1.95), 1.95);

    assertThat(progress.latest()).isEmpty();
    assertThat(progress.remaining().duration()).isEqualTo(3);
  }

  private void report(List<Double> setpoint, double measured) {
    progress.accept(
        Feedback.DEFAULT
            .withJointNames(ROLL)
            .withDesired(JointTrajectoryPoint.DEFAULT.withPositions(setpoint)));
    progress.update(RobotState.initial(FETCH).with(ROLL, new double[] {measured}));
  }
}
