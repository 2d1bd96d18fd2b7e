package rosjava.ert.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static rosjava.ert.planning.Fixtures.ARM;
import static rosjava.ert.planning.Fixtures.at;
import static rosjava.ert.planning.Fixtures.box;
import static rosjava.ert.planning.Sweep.FROZEN;
import static rosjava.ert.planning.Sweep.OPEN;
import static rosjava.ert.planning.Sweep.PLATE;
import static rosjava.ert.planning.Sweep.motion;
import static rosjava.ert.planning.Sweep.through;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.problem.PlanRequest;
import rosjava.ert.planning.problem.PlanResult;
import rosjava.ert.planning.scene.Scene;
import rosjava.ert.planning.settings.EffortLevel;
import rosjava.ert.planning.trajectory.Braking;
import rosjava.ert.planning.trajectory.Timeline;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.planning.trajectory.Waypoint;

class MovingStartTest {
  private static final int PAN = 1;
  private static final double[] SWINGING = {0, -1.256, 0, 0, 0, 0, 0, 0};

  @ParameterizedTest
  @CsvSource({"BALANCED, 0.1", "BALANCED, 0.4", "BALANCED, 0.8", "FIRST, 0.4"})
  void takesOverAMotionWithoutLosingTime(EffortLevel effort, double share) {
    Trajectory first = motion(through(PLATE), FROZEN);
    Trajectory leadIn = Braking.stop(new Timeline(first), share * first.duration(), 0, ARM);
    Trajectory second =
        motion(through(PLATE).withLeadIn(leadIn).withInterrupted(first), FROZEN.withEffort(effort));

    assertThat(second.first()).isEqualTo(leadIn.first());
    assertThat(second.duration()).isLessThan((1 - share) * first.duration() + 0.15);
    assertThat(Sweep.keeps(0.014, PLATE, second)).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"Infinity", "10"})
  void turnsBackForAGoalBehindItWithoutComingToAStand(double jerk) {
    Group arm = Sweep.withJerk(jerk);
    PlanRequest back = Fixtures.request(OPEN, arm, Fixtures.goal(ARM, 0.1, 1.3, -1, 0, 1, 0, 0, 0));
    Trajectory motion = motion(back.withStartVelocities(SWINGING), FROZEN);

    assertThat(motion.first().velocities()).isEqualTo(SWINGING);
    assertThat(Sweep.peakJerk(motion)).isLessThan(1.001 * jerk);
    assertNeverStands(motion);
  }

  @Test
  void aStartThatIsFasterThanTheScaledLimitsSlowsIntoThem() {
    Trajectory motion =
        motion(Sweep.scaled(through(OPEN), ARM, 0.25, 0.5).withStartVelocities(SWINGING), FROZEN);

    assertThat(motion.first().velocities()).isEqualTo(SWINGING);
    // Braking to a quarter of the limit takes 0.63 s.
    assertThat(motion.points())
        .filteredOn(point -> point.nanos() > 0.7e9)
        .isNotEmpty()
        .allMatch(point -> Math.abs(point.velocities()[PAN]) < 0.2501 * 1.256)
        .allMatch(point -> Math.abs(point.accelerations()[PAN]) < 0.5001 * 1.5);
    assertNeverStands(motion);
  }

  @Test
  void swervesAroundWhatItCannotStopBefore() {
    PlanRequest request = through(OPEN).withStartVelocities(SWINGING);
    Trajectory leadIn = request.leadIn().orElseThrow();
    Vec3 stop = at(OPEN, ARM, leadIn.last().positions()).state().pose("gripper_link").translation();
    Scene blocked = OPEN.withObject(box("ball", new Vec3(0.04, 0.04, 0.04), stop));
    Trajectory motion = motion(request.withScene(blocked), FROZEN);

    assertThat(Sweep.keeps(0, blocked, leadIn)).isFalse();
    assertThat(Sweep.keeps(0.01, blocked, motion)).isTrue();
    assertNeverStands(motion);
  }

  @Test
  void saysSoIfNoSwerveWillDo() {
    Vec3 ahead =
        at(OPEN, ARM, 0.1, 0.8, 0, 0, 0, 0, 0, 0).state().pose("gripper_link").translation();
    Scene walled = OPEN.withObject(box("wall", new Vec3(0.1, 0.1, 1), ahead));

    var failed =
        (PlanResult.Failed) Sweep.plan(through(walled).withStartVelocities(SWINGING), FROZEN);

    assertThat(failed.reason()).isEqualTo(PlanResult.Reason.START_IN_COLLISION);
    assertThat(failed.message()).contains("too fast to stop or swerve", "wall");
  }

  @Test
  void refusesWhatIsNoMovingStart() {
    assertThat(through(OPEN).withStartVelocities(new double[8]).startsAtRest()).isTrue();
    for (double bad : new double[] {2, Double.NaN}) {
      assertThatIllegalArgumentException()
          .isThrownBy(
              () -> through(OPEN).withStartVelocities(new double[] {0, bad, 0, 0, 0, 0, 0, 0}))
          .withMessageContaining("shoulder_pan_joint moves at " + bad);
    }
    var bare = new Waypoint(0, Sweep.LEFT, SWINGING, new double[0]);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> through(OPEN).withLeadIn(new Trajectory(ARM.jointNames(), List.of(bare))))
        .withMessageContaining("accelerations");
  }

  private static void assertNeverStands(Trajectory motion) {
    assertThat(motion.points())
        .filteredOn(point -> point.nanos() < 0.8e9 * motion.duration())
        .allMatch(
            point -> Arrays.stream(point.velocities()).anyMatch(speed -> Math.abs(speed) > 0.1));
  }
}
