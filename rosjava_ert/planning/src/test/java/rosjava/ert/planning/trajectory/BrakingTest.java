package rosjava.ert.planning.trajectory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static rosjava.ert.planning.Fixtures.ARM;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import rosjava.ert.planning.Oracle;
import rosjava.ert.planning.model.JointSpace;

class BrakingTest {
  private static final RateLimits LIMITS = new RateLimits(ARM, 1, 1);
  private static final double LEAD = 0.1;

  @Property(tries = 40, seed = "3", shrinking = ShrinkingMode.OFF)
  void joinsTheMotionKeepsItsPathAndTheLimitsAndEndsAtRest(@ForAll long seed) {
    var random = new SplittableRandom(seed);
    Trajectory motion = TimingTest.time(TimingTest.awkwardPath(random), 1, 1);
    int joint = random.nextInt(ARM.size());
    int point = random.nextInt(motion.points().size());
    Waypoint now = motion.points().get(point);

    Trajectory stop = Braking.stop(new Timeline(motion), now.nanos() / 1e9, LEAD, LIMITS);

    assertThat(stop.first().positions()).containsExactly(now.positions(), within(3e-4));
    assertThat(stop.first().velocities()).containsExactly(now.velocities(), within(0.02));
    assertThat(stop.last().velocities()).containsOnly(0);
    for (int i = 0; i < 4 * (stop.points().size() - 1); i++) {
      double[] value = Oracle.follow(stop, i / 4, joint, i % 4 / 4.0);
      assertThat(Math.abs(value[1])).isLessThan(LIMITS.velocities[joint] * 1.0001);
      assertThat(Math.abs(value[2])).isLessThan(LIMITS.accelerations[joint] * 1.0001);
    }
    List<double[]> path = Oracle.states(motion, 100);
    double[] end = stop.last().positions();
    assertThat(
            path.stream()
                .mapToDouble(state -> JointSpace.euclidean(state, end))
                .min()
                .orElseThrow())
        .isLessThan(1e-3);
  }

  @Test
  void stopsFromFullSpeedInTheTextbookDistance() {
    var motion = new Timeline(pan(-1.5, 1.5));
    double cruised = 1.256 * LEAD;
    double braked = 1.256 * 1.256 / (2 * 1.5);

    Trajectory stop = Braking.stop(motion, 1, LEAD, LIMITS);

    assertThat(stop.last().positions()[1] - stop.first().positions()[1])
        .isBetween(cruised + braked, cruised + braked + 0.05);
  }

  @Test
  void theRestOfAMotionIsTheSameCurve() {
    Trajectory motion = pan(-1.5, 1.5);
    double step = motion.points().get(1).nanos() / 1e9;

    Trajectory rest = new Timeline(motion).from(5.5 * step);

    assertThat(Oracle.follow(rest, 0, 1, 0.5))
        .containsExactly(Oracle.follow(motion, 5, 1, 0.75), within(1e-6));
    assertThat(rest.duration()).isCloseTo(motion.duration() - 5.5 * step, within(1e-8));
  }

  @Test
  void findsTheTimeOfASetpointOnTheWayOutAndOnTheWayBack() {
    var motion = new Timeline(pan(0, 1, 0));
    double[] setpoint = motion.positionsAt(0.7);
    setpoint[7] += 2 * Math.PI;

    assertThat(motion.timeOf(setpoint, 0).orElseThrow()).isCloseTo(0.7, within(1e-3));
    assertThat(motion.timeOf(setpoint, 1).orElseThrow())
        .isCloseTo(motion.trajectory().duration() - 0.7, within(0.02));
    setpoint[4] = 0.01;
    assertThat(motion.timeOf(setpoint, 0)).isEmpty();
    setpoint[4] = Double.NaN;
    assertThat(motion.timeOf(setpoint, 0)).isEmpty();
  }

  private static Trajectory pan(double... angles) {
    return TimingTest.time(
        Arrays.stream(angles).mapToObj(pan -> TimingTest.pose(pan, 0)).toList(), 1, 1);
  }
}
