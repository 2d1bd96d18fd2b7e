package rosjava.ert.node.convert.scene;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static rosjava.ert.node.Fixtures.BALL;
import static rosjava.ert.node.Fixtures.FETCH;
import static rosjava.ert.node.Fixtures.attached;
import static rosjava.ert.node.Fixtures.diff;
import static rosjava.ert.node.Fixtures.message;
import static rosjava.ert.node.Fixtures.object;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import rosjava.ert.messages.geometry_msgs.TransformStamped;
import rosjava.ert.messages.moveit_msgs.PlanningScene;
import rosjava.ert.node.convert.Refusal;
import rosjava.ert.planning.geometry.Vec3;

class FramesTest {
  private static final String STRAIGHT = "[0, 0, 0, 1]";
  private static final String QUARTER_TURN = "[0, 0, 0.70710678, 0.70710678]";

  private final Map<String, String> faults = new HashMap<>();
  private MoveItScene scene = MoveItScene.empty(FETCH);

  @Test
  void tfJoinsFramesThroughTheirCommonAncestor() {
    tf("map", "odom", "[1, 0, 0]", STRAIGHT);
    tf("/map", "/desk", "[1, 3, 1]", STRAIGHT);
    assertThatThrownBy(() -> scene.frame("desk")).hasMessageContaining("does not join it");

    tf("odom", "base_link", "[0, 1, 0]", QUARTER_TURN);
    assertAt("/desk", new Vec3(2, 0, 1));
    assertAt("map", new Vec3(-1, 1, 0));
  }

  @Test
  void aMalformedTransformMakesItsFrameUnknown() {
    tf("base_link", "tag", "[1, 0, 0]", STRAIGHT);
    tf("base_link", "tag", "[2, 0, 0]", "[0, 0, 0, 0]");

    assertThatThrownBy(() -> scene.frame("tag")).isInstanceOf(Refusal.class);
    assertThat(faults.get("tag")).contains("no unit quaternion");
  }

  @Test
  void aLoopEndsTheSearch() {
    tf("a", "b", "[1, 0, 0]", STRAIGHT);
    tf("b", "a", "[1, 0, 0]", STRAIGHT);

    assertThatThrownBy(() -> scene.frame("a")).isInstanceOf(Refusal.class);
  }

  @Test
  void tfOutranksACopyOfItThatCameBackInAScene() {
    tf("base_link", "tag", "[1, 0, 0]", STRAIGHT);
    apply(SceneMessages.select(scene, SceneMessages.EVERYTHING));
    assertThat(scene.fixedFrames()).containsKey("tag");

    tf("base_link", "tag", "[2, 0, 0]", STRAIGHT);
    assertAt("tag", new Vec3(2, 0, 0));
  }

  @Test
  void aSubframeTravelsWithItsObject() {
    apply(object("id: a, subframe_names: [top], subframe_poses: [{position: [0, 0, 1]}], " + BALL));
    apply(object("id: a, operation: move, pose: {position: [0, 2, 0]}"));
    assertAt("a/top", new Vec3(0, 2, 1));

    apply(attached("gripper_link", "id: a"));
    apply(
        diff(
            "robot_state: {is_diff: true, joint_state: {name: [torso_lift_joint], position: [0.3]}}"));
    assertAt("a/top", new Vec3(0, 2, 1.3));
    assertThat(scene.scene().linkFrame("a/top").orElseThrow().link()).isEqualTo("gripper_link");
  }

  private void tf(String parent, String child, String translation, String rotation) {
    String fields =
        "header: {frame_id: %s}, child_frame_id: %s, transform: {translation: %s, rotation: %s}"
            .formatted(parent, child, translation, rotation);
    scene = scene.withTf(scene.tf().with(List.of(message(TransformStamped.class, fields)), faults));
  }

  private void apply(PlanningScene message) {
    scene = SceneEdit.apply(scene, message).result();
  }

  private void assertAt(String frame, Vec3 expected) {
    Vec3 actual = scene.frame(frame).translation();
    assertThat(actual.distanceTo(expected)).as("%s from %s", actual, expected).isLessThan(1e-9);
  }
}
