package rosjava.ert.planning.trajectory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static rosjava.ert.planning.Fixtures.ARM;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import rosjava.ert.planning.Fixtures;
import rosjava.ert.planning.Oracle;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.Joint;
import rosjava.ert.planning.model.JointSpace;
import rosjava.ert.planning.model.RobotState;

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

    Trajectory stop = Braking.stop(new Timeline(motion), now.nanos() / 1e9, LEAD, ARM);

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

    Trajectory stop = Braking.stop(motion, 1, LEAD, ARM);

    assertThat(stop.last().positions()[1] - stop.first().positions()[1])
        .isBetween(cruised + braked, cruised + braked + 0.05);
  }

  @Test
  void keepsJerkLimitsAndStillStopsEarly() {
    var gentle =
        new Group("", ARM.joints().stream().map(joint -> withJerkLimit(joint, 10)).toList());
    var motion =
        new Timeline(StraightMoves.straight(at(-1.5), ARM.jointNames(), TimingTest.pose(1.5, 0)));

    for (double from = 0; from < motion.trajectory().duration(); from += 0.3) {
      Trajectory stop = Braking.stop(motion, from, LEAD, gentle);

      assertThat(stop.duration()).isLessThan(1.6);
      assertThat(stop.last().velocities()).containsOnly(0);
      for (int i = 1; i < stop.points().size(); i++) {
        double acceleration = stop.points().get(i).accelerations()[1];
        double change = acceleration - stop.points().get(i - 1).accelerations()[1];
        assertThat(Math.abs(acceleration)).isLessThan(1.5 * 1.02);
        assertThat(Math.abs(change) / 0.02).isLessThan(10 * 1.02);
      }
    }
  }

  @Test
  void keepsADecelerationLimitThatIsLowerThanTheAcceleration() {
    Joint pan = ARM.joints().get(1);
    var limits = new Joint.Limits(-2, 2, 1.256, 1.5, 0.75, Double.POSITIVE_INFINITY, true, true);
    List<Joint> joints = new ArrayList<>(ARM.joints());
    joints.set(1, new Joint(pan.name(), pan.type(), pan.origin(), pan.axis(), limits, null));
    var slow = new Timeline(pan(-1.5, 1.5).slowedBy(2));

    Trajectory stop = Braking.stop(slow, 2, LEAD, new Group("", joints));

    assertThat(stop.points().stream().mapToDouble(p -> -p.accelerations()[1]).max().orElseThrow())
        .isCloseTo(0.75, within(0.001));
  }

  @Test
  void stopsAMotionThatBeganInFullFlight() {
    var cruising = new Timeline(new Timeline(pan(-1.5, 1.5)).from(1.2));

    Waypoint first = Braking.stop(cruising, 0, LEAD, ARM).first();

    assertThat(first.velocities()[1]).isCloseTo(1.256, within(0.01));
    assertThat(first.accelerations()[1]).isCloseTo(0, within(0.1));
  }

  @Test
  void theLinesThroughDensePointsKeepToTheCurve() {
    var sparse =
        new Timeline(StraightMoves.straight(at(0), ARM.jointNames(), TimingTest.pose(1, 0)));

    List<Waypoint> points = sparse.densely().points();

    for (int i = 1; i < points.size(); i++) {
      Waypoint before = points.get(i - 1);
      Waypoint after = points.get(i);
      assertThat((before.positions()[1] + after.positions()[1]) / 2)
          .isCloseTo(sparse.positionsAt((before.nanos() + after.nanos()) / 2e9)[1], within(6e-5));
    }
  }

  private static RobotState at(double pan) {
    return RobotState.initial(Fixtures.FETCH).with(ARM.jointNames(), TimingTest.pose(pan, 0));
  }

  private static Joint withJerkLimit(Joint joint, double jerk) {
    Joint.Limits old = joint.limits();
    var limits =
        new Joint.Limits(
            old.lower(),
            old.upper(),
            old.velocity(),
            old.acceleration(),
            old.deceleration(),
            jerk,
            true,
            true);
    return new Joint(joint.name(), joint.type(), joint.origin(), joint.axis(), limits, null);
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

    assertThat(motion.timeOf(setpoint, 0, 99).orElseThrow()).isCloseTo(0.7, within(1e-3));
    assertThat(motion.timeOf(setpoint, 1, 99).orElseThrow())
        .isCloseTo(motion.trajectory().duration() - 0.7, within(0.02));
    assertThat(motion.timeOf(setpoint, 0, 0.69)).isEmpty();
    setpoint[4] = 0.01;
    assertThat(motion.timeOf(setpoint, 0, 99)).isEmpty();
    setpoint[4] = Double.NaN;
    assertThat(motion.timeOf(setpoint, 0, 99)).isEmpty();
  }

  private static Trajectory pan(double... angles) {
    return TimingTest.time(
        Arrays.stream(angles).mapToObj(pan -> TimingTest.pose(pan, 0)).toList(), 1, 1);
  }
}
