package rosjava.ert.node.execution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static rosjava.ert.node.Fixtures.FETCH;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import rosjava.ert.planning.model.RobotState;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.planning.trajectory.Waypoint;

class CommandsTest {
  private static final long SECOND = 1_000_000_000;
  private static final List<String> JOINTS = List.of("torso_lift_joint", "wrist_roll_joint");
  private static final RobotState ROBOT =
      RobotState.initial(FETCH).with(JOINTS, new double[] {0.2, 3});

  @Test
  void aLateFirstPointIsReachedFromTheRobotTheShortWayWithOtherJointsHeld() {
    Trajectory command = Commands.complete(roll(1, -3), JOINTS, ROBOT);

    assertThat(command.first())
        .isEqualTo(new Waypoint(0, new double[] {0.2, 3}, new double[2], new double[0]));
    assertThat(command.last().positions())
        .containsExactly(new double[] {0.2, 2 * Math.PI - 3}, within(1e-12));
    assertThat(command.last().velocities()).containsExactly(0, 0.5);
  }

  @Test
  void aToleranceOfZeroAllowsATimedApproachButNoJump() {
    Commands.requireStartAt(ROBOT, roll(1, 1), joint -> 0);

    assertThatThrownBy(() -> Commands.requireStartAt(ROBOT, roll(0, 1), joint -> 0))
        .hasMessageContaining("wrist_roll_joint at 1.0000 rad");
  }

  /** The wrist at these positions, a second apart. */
  private static Trajectory roll(int firstSecond, double... positions) {
    return new Trajectory(
        List.of("wrist_roll_joint"),
        IntStream.range(0, positions.length)
            .mapToObj(
                i ->
                    new Waypoint(
                        (firstSecond + i) * SECOND,
                        new double[] {positions[i]},
                        new double[] {0.5},
                        new double[0]))
            .toList());
  }
}
