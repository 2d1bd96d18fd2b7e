package rosjava.ert.messages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import rosjava.ert.messages.geometry_msgs.Point;
import rosjava.ert.messages.geometry_msgs.Pose;
import rosjava.ert.messages.geometry_msgs.Quaternion;
import rosjava.ert.messages.moveit_msgs.CollisionObject;
import rosjava.ert.messages.moveit_msgs.GetMotionPlan;
import rosjava.ert.messages.moveit_msgs.MoveItErrorCodes;
import rosjava.ert.messages.moveit_msgs.PlanningScene;
import rosjava.ert.messages.moveit_msgs.RobotTrajectory;
import rosjava.ert.messages.shape_msgs.Mesh;
import rosjava.ert.messages.shape_msgs.Plane;
import rosjava.ert.messages.shape_msgs.SolidPrimitive;
import rosjava.ert.ros.message.Layout;
import rosjava.ert.ros.message.MalformedMessageException;
import rosjava.ert.ros.message.ServiceLayout;

class GeneratedCodeTest {
  @Test
  void checksumsAreThoseOfNoeticThenMelodic() {
    assertThat(PlanningScene.TYPE.layouts())
        .extracting(Layout::md5)
        .containsExactly("acfc50bcfd6c7b978066bfa7c786002c", "89aac6d20db967ba716cba5a86b1b9d5");
    assertThat(GetMotionPlan.TYPE.layouts())
        .extracting(ServiceLayout::md5)
        .containsExactly("110dffa73f82b9b8644f525e7fbd9fc4", "657e571ceabcb225c850c02c2249a1e1");
    assertThat(MoveItErrorCodes.TYPE.layouts())
        .extracting(Layout::md5)
        .containsExactly("d6cfe51b76ea17850d7116c666a7d0f1", "aa336b18d80531f66439810112c0a43e");
  }

  @Test
  void anUnchangedTypeHasOneLayout() {
    assertThat(RobotTrajectory.TYPE.layouts())
        .extracting(Layout::md5)
        .containsExactly("dfa9556423d709a3729bcef664bddf67");
  }

  @Test
  void recordsCopyTheirListsAndCheckFixedLengths() {
    List<Double> sizes = new ArrayList<>(List.of(1.0));
    SolidPrimitive ball = SolidPrimitive.DEFAULT.withDimensions(sizes);
    sizes.clear();

    assertThat(ball.dimensions()).containsExactly(1.0);
    assertThatThrownBy(() -> new Plane(List.of(1.0))).hasMessage("coef needs 4 values, not 1");
  }

  @Test
  void anArrayLongerThanItsMessageIsRefusedAtOnce() {
    byte[] twoTrianglesInTwelveBytes = HexFormat.of().parseHex("02000000" + "00".repeat(12));

    assertThatThrownBy(() -> Mesh.NOETIC.decode(twoTrianglesInTwelveBytes))
        .isInstanceOf(MalformedMessageException.class)
        .hasMessageContaining("needs 24 bytes");
  }

  @Test
  void aMelodicPeerFindsAnObjectWhereItIs() {
    double half = Math.sqrt(0.5);
    CollisionObject turnedLeft =
        CollisionObject.DEFAULT
            .withPose(new Pose(new Point(1, 2, 3), new Quaternion(0, 0, half, half)))
            .withPrimitives(List.of(SolidPrimitive.DEFAULT, SolidPrimitive.DEFAULT))
            .withPrimitivePoses(List.of(Pose.DEFAULT.withPosition(new Point(0.5, 0, 0))));

    List<Pose> poses =
        CollisionObject.MELODIC.decode(CollisionObject.MELODIC.encode(turnedLeft)).primitivePoses();

    assertThat(poses.get(0).position().x()).isCloseTo(1, within(1e-12));
    assertThat(poses.get(0).position().y()).isCloseTo(2.5, within(1e-12));
    assertThat(poses.get(0).orientation().z()).isCloseTo(half, within(1e-12));
    assertThat(poses.get(1).position()).isEqualTo(new Point(1, 2, 3));
  }
}
