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
import rosjava.ert.ros.msg.std_msgs.Header;

class TrajectoryProgressTest {
  private static final List<String> ROLL = List.of("wrist_roll_joint");
  private static final double[] NONE = {};

  /** From 2 to 5 rad and back, at 1 rad/s. */
  private static final Trajectory OUT_AND_BACK =
      new Trajectory(ROLL, List.of(point(0, 2), point(3, 5), point(6, 2)));

  /** The controller's clock is ahead of ours by this many seconds. */
  private static final double SKEW = 1000;

  private double now;
  private final TrajectoryProgress progress = new TrajectoryProgress(OUT_AND_BACK, () -> time(now));

  @Test
  void tiesASetpointThatIsReportedWrappedToTheControllersClock() {
    report(0.3, 2);
    report(2.3, 4 - 2 * Math.PI);
    now = 2.4;

    assertThat(progress.reached()).isCloseTo(2, within(1e-3));
    assertThat(progress.now().orElseThrow()).isCloseTo(2.1, within(1e-3));
    assertThat(progress.continuedBy(OUT_AND_BACK, 2).stamp().toSeconds())
        .isCloseTo(SKEW + 2.3, within(1e-3));
  }

  @Test
  void aLeftOverSetpointIsNoProgressHoweverLateAndOftenItComes() {
    report(0.5, 2.05);
    report(0.52, 2.05);

    assertThat(progress.reached()).isZero();
    assertThat(progress.now()).isEmpty();
  }

  @Test
  void progressNeverRunsAheadOfTheTimeThatHasPassed() {
    report(0, 2);
    report(0.1, 3);

    assertThat(progress.reached()).isZero();
  }

  @Test
  void aControllerThatIsSlowedDownMakesProgressButKeepsNoTime() {
    for (int i = 0; i <= 40; i++) {
      report(0.05 * i, 2 + 0.025 * i);
    }

    assertThat(progress.reached()).isCloseTo(1, within(1e-3));
    assertThat(progress.now()).isEmpty();
  }

  @Test
  void feedbackThatIsMalformedUnfollowedOrOldTellsNothing() {
    report(0, 2);
    report(0.2, List.of(), 2.2);
    report(0.3, List.of(Double.NaN), 2.3);
    report(0.4, List.of(2.4), 2);
    assertThat(progress.reached()).isZero();

    report(0.5, 2.5);
    now = 1.1;
    assertThat(progress.now()).isEmpty();
  }

  private void report(double seconds, double setpoint) {
    report(seconds, List.of(setpoint), setpoint);
  }

  private void report(double seconds, List<Double> setpoint, double measured) {
    now = seconds;
    progress.accept(
        Feedback.DEFAULT
            .withHeader(Header.DEFAULT.withStamp(time(SKEW + seconds)))
            .withJointNames(ROLL)
            .withDesired(JointTrajectoryPoint.DEFAULT.withPositions(setpoint)));
    progress.update(RobotState.initial(FETCH).with(ROLL, new double[] {measured}));
  }

  private static RosTime time(double seconds) {
    return RosTime.ofNanos(Math.round(seconds * 1e9));
  }

  private static Waypoint point(long seconds, double position) {
    return new Waypoint(seconds * 1_000_000_000, new double[] {position}, NONE, NONE);
  }
}
