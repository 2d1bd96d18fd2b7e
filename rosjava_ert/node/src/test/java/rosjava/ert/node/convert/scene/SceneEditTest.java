package rosjava.ert.node.convert.scene;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static rosjava.ert.node.Fixtures.BALL;
import static rosjava.ert.node.Fixtures.FETCH;
import static rosjava.ert.node.Fixtures.attached;
import static rosjava.ert.node.Fixtures.diff;
import static rosjava.ert.node.Fixtures.object;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rosjava.ert.messages.moveit_msgs.CollisionObject;
import rosjava.ert.messages.moveit_msgs.PlanningScene;
import rosjava.ert.node.convert.Refusal;
import rosjava.ert.planning.geometry.PlacedShape;
import rosjava.ert.planning.geometry.Shape;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.scene.SceneObject;

class SceneEditTest {
  private static final String QUARTER_TURN = "orientation: [0, 0, 1, 1]";
  private static final String RAISE_TORSO =
      "robot_state: {is_diff: true, joint_state: {name: [torso_lift_joint], position: [0.3]}}";

  private MoveItScene scene = MoveItScene.empty(FETCH);

  @Test
  void aShapeSitsAtFrameTimesPoseTimesShapePose() {
    apply(
        diff(
            "fixed_frame_transforms: [{header: {frame_id: desk}, child_frame_id: base_link, transform: {translation: [0, 0, 2]}}]"));
    apply(
        object(
            "id: a, pose: {position: [5, 0, 0], "
                + QUARTER_TURN
                + "}, "
                + BALL.replace("base_link", "/desk")));

    assertShapeAt("a", 0, new Vec3(5, 1, 2));
  }

  @Test
  void appendedShapesStandWhereTheirMessagePutsThem() {
    apply(object("id: a, pose: {position: [5, 0, 0], " + QUARTER_TURN + "}, " + BALL));
    apply(object("id: a, operation: append, " + BALL));

    assertShapeAt("a", 0, new Vec3(5, 1, 0));
    assertShapeAt("a", 1, new Vec3(1, 0, 0));
  }

  @Test
  void movesByNoeticsPoseOrByMelodicsShapePoses() {
    apply(object("id: a, " + BALL));

    apply(object("id: a, operation: move, pose: {position: [0, 2, 0]}"));
    assertShapeAt("a", 0, new Vec3(0, 2, 0));

    apply(object("id: a, operation: move, primitive_poses: [{position: [0, 0, 3]}]"));
    assertShapeAt("a", 0, new Vec3(0, 0, 3));
  }

  @Test
  void aHeldObjectTravelsWithItsLinkAndIsPutDownThere() {
    apply(object("id: a, " + BALL));
    apply(attached("gripper_link", "id: a"));
    assertThat(scene.scene().world()).isEmpty();

    apply(diff(RAISE_TORSO));
    apply(attached("", "operation: remove"));

    assertThat(scene.scene().attached()).isEmpty();
    assertShapeAt("a", 0, new Vec3(1, 0, 0.3));
  }

  @Test
  void aStateThatIsNoDiffDropsWhatWasHeld() {
    apply(attached("gripper_link", "id: a, " + BALL));
    apply(diff(RAISE_TORSO.replace("is_diff: true,", "")));

    assertThat(SceneEdit.ids(scene.scene())).isEmpty();
  }

  @Test
  void aMatrixReplacesTheSrdfsUntilAFullSceneWithoutOne() {
    apply(
        diff(
            "allowed_collision_matrix: {entry_names: [a, b], entry_values: [[false, true], [false, false]]}"));
    assertThat(scene.scene().allowedCollisions().allows("b", "a")).isTrue();
    assertThat(scene.scene().allowedCollisions().pairs()).hasSize(1);

    apply(PlanningScene.DEFAULT);
    assertThat(scene.scene().allowedCollisions()).isEqualTo(FETCH.allowedCollisions());
  }

  @Test
  void everyShapeSurvivesBeingReadBack() {
    apply(
        object(
            """
            id: a, header: {frame_id: base_link}, type: {key: can},
            subframe_names: [lid], subframe_poses: [{position: [0, 0, 1]}], planes: [[0, 0, 2, 1]],
            primitives: [{type: box, dimensions: [1, 2, 3]}, {type: cylinder, dimensions: [4, 5]},
                         {type: cone, dimensions: [6, 7]}, {type: sphere, dimensions: [8]}],
            meshes: [{triangles: [[0, 1, 2]], vertices: [[0, 0, 0], [1, 0, 0], [0, 1, 0]]}]
            """));

    PlanningScene read = SceneMessages.select(scene, SceneMessages.EVERYTHING);

    assertThat(scene.scene().world().get(0).shapes())
        .extracting(PlacedShape::shape)
        .startsWith(
            new Shape.Box(1, 2, 3),
            new Shape.Cylinder(4, 5),
            new Shape.Cone(6, 7),
            new Shape.Sphere(8));
    assertThat(MoveItScene.fromFile(FETCH, read).scene().world()).isEqualTo(scene.scene().world());
    assertThat(read.world().collisionObjects().get(0).type().key()).isEqualTo("can");
  }

  @Test
  void aFollowerThatAppliesTheDiffsKeepsUp() {
    MoveItScene follower = scene;
    for (PlanningScene change :
        List.of(
            object("id: a, " + BALL),
            attached("gripper_link", "id: a"),
            attached("gripper_link", "id: a, operation: remove")
                .withWorld(object("id: a, operation: remove").world()))) {
      MoveItScene before = scene;
      apply(change);
      follower = SceneEdit.apply(follower, SceneMessages.diff(before, scene)).result();

      assertThat(follower.scene().world()).isEqualTo(scene.scene().world());
      assertThat(follower.scene().attached()).hasSameSizeAs(scene.scene().attached());
    }
  }

  @Test
  void onlyAFileMayLeaveOutTheFrame() {
    PlanningScene frameless = object("id: a, " + BALL.replace("base_link", "''"));

    assertThat(MoveItScene.fromFile(FETCH, frameless).scene().world()).hasSize(1);
    assertThatThrownBy(() -> apply(frameless)).hasMessageContaining("frame ''");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          primitives: []                                      | no primitives, meshes or planes
          planes: [[0, 0, 0, 1]]                              | a normal that is not 0
          subframe_names: [tip]                               | 1 subframe_names come with 0 poses
          primitives: [{type: box, dimensions: [1, 1]}]       | primitives[0]: a box needs the dimensions [x, y, z]
          primitives: [{type: sphere, dimensions: [-1]}]      | sphere radius is -1.0
          primitives: [{type: 9}]                             | type 9 is not BOX
          primitive_poses: [{}]                               | 0 primitives come with 1 poses
          meshes: [{triangles: [[0, 1, 4294967295]]}]         | meshes[0]: mesh triangle 0 names vertex
          operation: 7                                        | operation 7
          """)
  void refusesABadObjectByName(String fields, String cause) {
    assertThatThrownBy(() -> apply(object("id: a, header: {frame_id: base_link}, " + fields)))
        .isInstanceOf(Refusal.class)
        .hasMessageStartingWith("object 'a': ")
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          world: {octomap: {octomap: {id: OcTree, data: [1]}}}                           | octomap: the resolution is 0.0
          world: {collision_objects: [{id: gripper_link}]}                               | belongs to a link
          link_padding: [{link_name: base_link, padding: -0.1}]                          | padding of base_link is -0.1
          link_padding: [{link_name: paw, padding: 0.01}]                                | no link named 'paw'
          link_scale: [{link_name: base_link, scale: 0.0}]                               | scale of base_link is 0.0
          allowed_collision_matrix: {entry_names: [a, b], entry_values: [[], []]}        | the row of 'a' has 0 entries
          robot_state: {multi_dof_joint_state: {transforms: [{translation: [1, 0, 0]}]}} | multi-DOF
          robot_state: {attached_collision_objects: [{link_name: paw}]}                  | no link named 'paw'
          fixed_frame_transforms: [{header: {frame_id: a}, child_frame_id: b}]           | fixed frame 'a'
          """)
  void refusesABadSceneByName(String fields, String cause) {
    assertThatThrownBy(() -> apply(diff(fields)))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining(cause);
  }

  @Test
  void reportsWhatWasNotThereToRemove() {
    assertThat(
            SceneEdit.apply(scene, object("id: a, operation: " + CollisionObject.REMOVE)).absent())
        .containsExactly("a");
  }

  private void apply(PlanningScene message) {
    scene = SceneEdit.apply(scene, message).result();
  }

  private void assertShapeAt(String id, int shape, Vec3 expected) {
    SceneObject object = scene.scene().worldObject(id).orElseThrow();
    Vec3 actual = object.pose().compose(object.shapes().get(shape).pose()).translation();
    assertThat(actual.distanceTo(expected)).as("%s from %s", actual, expected).isLessThan(1e-9);
  }
}
