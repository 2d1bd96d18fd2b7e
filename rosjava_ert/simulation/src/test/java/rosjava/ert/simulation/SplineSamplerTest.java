package rosjava.ert.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;

class SplineSamplerTest {
  private static final Offset<Double> EXACTLY = within(1e-9);

  /** A point with a position, then a velocity and an acceleration if they are given. */
  private static ControlPoint point(double time, double... values) {
    return new ControlPoint(time, pick(values, 0), pick(values, 1), pick(values, 2));
  }

  private static double[] pick(double[] values, int index) {
    return Arrays.stream(values).skip(index).limit(1).toArray();
  }

  private static SplineSampler through(ControlPoint... points) {
    return new SplineSampler(List.of(points), joint -> false);
  }

  @Test
  void withAccelerationsItReproducesAQuintic() {
    // (t + 1)^5
    ControlPoint state = through(point(0, 1, 5, 20), point(2, 243, 405, 540)).at(0.5);
    assertThat(state.positions()[0]).isCloseTo(Math.pow(1.5, 5), EXACTLY);
    assertThat(state.velocities()[0]).isCloseTo(5 * Math.pow(1.5, 4), EXACTLY);
    assertThat(state.accelerations()[0]).isCloseTo(20 * Math.pow(1.5, 3), EXACTLY);
  }

  @Test
  void theFirstPointOfASegmentDecidesItsKind() {
    // (t + 1)^3
    assertThat(through(point(0, 1, 3), point(2, 27, 27, 999)).at(0.5).positions()[0])
        .isCloseTo(Math.pow(1.5, 3), EXACTLY);
  }

  @Test
  void withPositionsAloneItIsLinearAndHasNoRates() {
    SplineSampler lines = through(point(0, 1), point(2, 3), point(3, 0));
    assertThat(lines.at(0).positions()).containsExactly(1);
    assertThat(lines.at(2.5).positions()).containsExactly(1.5);
    assertThat(lines.at(2.5).velocities()).isEmpty();
    assertThat(lines.at(7).positions()).containsExactly(0);
  }

  @Test
  void aGoalThatBeganBeforeTheLastSetpointIsJoinedPartWay() {
    assertThat(through(point(1, 9), point(0, 0), point(4, 8)).at(1.5).positions())
        .containsExactly(3);
  }

  @Test
  void aContinuousJointTakesTheShortestAngle() {
    var turning =
        new SplineSampler(List.of(point(0, 3 + 4 * Math.PI), point(2, -3)), joint -> true);
    assertThat(turning.at(1).positions()[0]).isCloseTo(Math.PI, EXACTLY);
  }
}
