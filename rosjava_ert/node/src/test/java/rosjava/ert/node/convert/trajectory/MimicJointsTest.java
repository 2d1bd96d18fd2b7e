package rosjava.ert.node.convert.trajectory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rosjava.ert.planning.description.PackagePath;
import rosjava.ert.planning.description.RobotLoader;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.planning.trajectory.Waypoint;

class MimicJointsTest {
  private static final String FINGER =
      """
      <link name="%1$s_link"/>
      <joint name="%1$s" type="prismatic"><parent link="palm"/><child link="%1$s_link"/>
        <limit lower="-1" upper="1" velocity="1" effort="1"/>%2$s</joint>
      """;

  private RobotModel hand;

  @BeforeEach
  void load(@TempDir Path folder) throws IOException {
    String urdf =
        "<robot name='hand'><link name='palm'/>"
            + FINGER.formatted("left", "")
            + FINGER.formatted("right", "<mimic joint='left' multiplier='-2' offset='0.5'/>")
            + "</robot>";
    String srdf = "<robot name='hand'><group name='hand'><joint name='left'/></group></robot>";
    hand =
        RobotLoader.load(
            Files.writeString(folder.resolve("hand.urdf"), urdf),
            Files.writeString(folder.resolve("hand.srdf"), srdf),
            null,
            PackagePath.EMPTY);
  }

  @Test
  void aTrajectoryMayNameTheMimicWithOrWithoutItsLeader() {
    Trajectory leader = point(List.of("left"), new double[] {0.125}, 1);
    assertThat(read(point(List.of("right", "left"), new double[] {0.25, 0.125}, -2, 1)))
        .isEqualTo(leader);
    assertThat(read(point(List.of("right"), new double[] {0.25}, -2))).isEqualTo(leader);
  }

  @Test
  void aMimicThatContradictsItsLeaderIsRefused() {
    assertThatThrownBy(() -> read(point(List.of("left", "right"), new double[] {0.125, 0.3}, 0, 0)))
        .hasMessageContainingAll("right at 0.3000", "mimics left", "0.2500");
  }

  @Test
  void aControllerThatNamesTheMimicGetsItsValues() {
    List<String> both = List.of("left", "right");
    assertThat(MimicJoints.leaders(hand, both)).containsExactly("left");
    assertThat(MimicJoints.expand(hand, point(List.of("left"), new double[] {0.125}, 1), both))
        .isEqualTo(point(both, new double[] {0.125, 0.25}, 1, -2));
  }

  private Trajectory read(Trajectory sent) {
    return Trajectories.fromMessage(Trajectories.toMessage(sent, hand), hand);
  }

  private static Trajectory point(List<String> joints, double[] positions, double... velocities) {
    return new Trajectory(joints, List.of(new Waypoint(0, positions, velocities, new double[0])));
  }
}
