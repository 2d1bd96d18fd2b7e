package rosjava.ert.cli.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import rosjava.ert.messages.trajectory_msgs.JointTrajectoryPoint;
import rosjava.ert.ros.message.RosDuration;

class SplineTest {
  private static final Offset<Double> EXACTLY = within(1e-9);

  /** A point with a position, then a velocity and an acceleration if they are given. */
  private static JointTrajectoryPoint point(double time, double... values) {
    return new JointTrajectoryPoint(
        List.of(values[0]),
        values.length > 1 ? List.of(values[1]) : List.of(),
        values.length > 2 ? List.of(values[2]) : List.of(),
        List.of(),
        RosDuration.ofSeconds(time));
  }

  private static Spline spline(double delay, double measured, JointTrajectoryPoint... points) {
    return new Spline(List.of(points), 0, delay, measured, false);
  }

  @Test
  void withAccelerationsItReproducesAQuintic() {
    // (t + 1)^5
    Setpoint state = spline(0, 0, point(0, 1, 5, 20), point(2, 243, 405, 540)).at(0.5);
    assertThat(state.position()).isCloseTo(Math.pow(1.5, 5), EXACTLY);
    assertThat(state.velocity()).isCloseTo(5 * Math.pow(1.5, 4), EXACTLY);
    assertThat(state.acceleration()).isCloseTo(20 * Math.pow(1.5, 3), EXACTLY);
  }

  @Test
  void withVelocitiesItReproducesACubic() {
    // (t + 1)^3
    assertThat(spline(0, 0, point(0, 1, 3), point(2, 27, 27)).at(0.5).position())
        .isCloseTo(Math.pow(1.5, 3), EXACTLY);
  }

  @Test
  void withPositionsAloneItIsLinearAndJumpsToTheFirstPoint() {
    Spline spline = spline(0, 9, point(0, 1), point(2, 3), point(3, 0));
    assertThat(spline.at(0).position()).isEqualTo(1);
    assertThat(spline.at(2.5)).isEqualTo(new Setpoint(1.5, -3, 0));
    assertThat(spline.at(7)).isEqualTo(Setpoint.atRest(0));
  }

  @Test
  void itLeadsInFromTheMeasuredPositionWhenTheFirstPointLiesAhead() {
    assertThat(spline(0, 9, point(2, 1), point(3, 0)).at(1).position()).isEqualTo(5);
    assertThat(spline(2, 9, point(0, 1), point(3, 0)).at(1).position()).isEqualTo(5);
    assertThat(spline(0, 9, point(0, 1)).at(0).position()).isEqualTo(1);
  }

  @Test
  void aPastStampJoinsPartWay() {
    assertThat(spline(-1, 9, point(0, 0), point(4, 8)).at(0).position()).isEqualTo(2);
  }

  @Test
  void aContinuousJointTakesTheShortestAngle() {
    var points = List.of(point(0, 3 + 4 * Math.PI), point(2, -3));
    assertThat(new Spline(points, 0, 0, 0, true).at(1).position()).isCloseTo(Math.PI, EXACTLY);
  }
}
