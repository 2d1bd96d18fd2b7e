package rosjava.ert.node.convert.scene;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static rosjava.ert.node.Fixtures.FETCH;
import static rosjava.ert.node.Fixtures.attached;
import static rosjava.ert.node.Fixtures.diff;
import static rosjava.ert.node.Fixtures.message;
import static rosjava.ert.node.Fixtures.object;

import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import rosjava.ert.messages.moveit_msgs.MotionPlanRequest;
import rosjava.ert.messages.moveit_msgs.PlanningScene;
import rosjava.ert.messages.octomap_msgs.Octomap;
import rosjava.ert.node.convert.Refusal;
import rosjava.ert.node.convert.request.PlanRequests;
import rosjava.ert.planning.MotionPlanner;
import rosjava.ert.planning.experience.ExperienceLibrary;
import rosjava.ert.planning.geometry.Cube;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.geometry.Voxels;
import rosjava.ert.planning.occupancy.OccupancyMap;
import rosjava.ert.planning.problem.PlanResult;
import rosjava.ert.planning.scene.SceneObject;
import rosjava.ert.planning.settings.PlannerSettings;
import rosjava.ert.ros.message.Bytes;

class OctomapsTest {
  // What OctoMap 1.9 writes for the cubes below and one free cell, at a resolution of 0.1 m.
  private static final String BINARY =
      "00cc3000300030003000300030003000300030003000300000c000300300800003000300030003000300030003000300030003000300000c03000e002100";
  private static final String FULL =
      "83e8583fa083e8583f04"
          + "83e8583f04".repeat(10)
          + "83e8583f8083e8583f4083e8583f0183e8583f0883e8583f00"
          + "83e8583f01".repeat(11)
          + "83e8583f2083e8583f0183e8583f0383e8583f0083e8583f051f99cfbe0083e8583f00";
  private static final Cube ALONE = new Cube(9, -3, 12, 0);
  private static final Cube LARGE = new Cube(8, 0, 8, 1);
  private static final Cube BESIDE = new Cube(10, 1, 8, 0);

  /** Well inside {@link #BESIDE}. */
  private static final String CAN =
      "id: can, header: {frame_id: base_link}, primitives: [{type: cylinder, dimensions: [0.08, 0.03]}], primitive_poses: [{position: [1.05, 0.15, 0.85]}]";

  private MoveItScene scene = MoveItScene.empty(FETCH);

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void readsWhatOctomapWrites(boolean binary) {
    apply(map("OcTree", binary, 0.1, binary ? BINARY : FULL));

    assertThat(obstacles()).containsExactlyInAnyOrder(ALONE, LARGE, BESIDE);
  }

  @Test
  void writesWhatOctomapDoesButForFreeCellsAndOdds() {
    apply(map("OcTree", true, 0.1, BINARY));

    Octomap written = SceneMessages.select(scene, 32).world().octomap().octomap();

    String expected = FULL.replace("051f99cfbe00", "04").replace("83e8583f", "00006040");
    assertThat(written.withHeader(Octomap.DEFAULT.header()))
        .isEqualTo(map("OcTree", false, 0.1, expected).world().octomap().octomap());
  }

  @Test
  void standsAtItsFrameTimesItsOrigin() {
    PlanningScene placed =
        diff(
            """
            fixed_frame_transforms: [{header: {frame_id: a}, child_frame_id: base_link, transform: {translation: [0, 0, 2]}}],
            world: {octomap: {header: {frame_id: a}, origin: {position: [1, 0, 0]}}}
            """);
    Octomap tree = map("OcTree", true, 0.1, BINARY).world().octomap().octomap();
    apply(placed.withWorld(placed.world().withOctomap(placed.world().octomap().withOctomap(tree))));

    assertThat(view().pose().translation()).isEqualTo(new Vec3(1, 0, 2));
  }

  @Test
  void aKnownObjectHidesItsVoxelsOnlyWhileItIsThere() {
    apply(map("OcTree", true, 0.1, BINARY));
    apply(object(CAN));
    assertThat(obstacles()).containsExactlyInAnyOrder(ALONE, LARGE);

    apply(object("operation: remove"));
    assertThat(obstacles()).containsExactlyInAnyOrder(ALONE, LARGE, BESIDE);
  }

  @Test
  void theVoxelsOfAnObjectThatIsPickedUpAreGoneForGood() {
    apply(object(CAN));
    apply(map("OcTree", true, 0.1, BINARY));
    apply(attached("gripper_link", "id: can"));
    apply(diff("robot_state: {joint_state: {name: [torso_lift_joint], position: [0.3]}}"));

    assertThat(scene.scene().attached()).isEmpty();
    assertThat(obstacles()).containsExactlyInAnyOrder(ALONE, LARGE);
  }

  @Test
  void aCanThatIsInTheMapTooCanBeLiftedOffItsTable() {
    Voxels.Builder cells = new Voxels.Builder(0.02);
    for (int i = 0; i < 200; i++) {
      cells.add(new Cube(60 + i % 10, i / 10 - 10, 35, 0)); // The table's top is at 0.72 m.
    }
    for (int i = 0; i < 16 * 6; i++) {
      cells.add(new Cube(63 + i % 4, i / 4 % 4 - 2, 36 + i / 16, 0));
    }
    scene =
        scene.withMap(new OccupancyMap(Transform.IDENTITY, cells.build())).showingMapSince(scene);
    apply(
        attached(
            "gripper_link",
            CAN.replace("0.08", "0.12").replace("1.05, 0.15, 0.85", "1.3, 0, 0.78")));
    String lift =
        "group_name: arm_with_torso, allowed_planning_time: 60, goal_constraints: [{joint_constraints: [{joint_name: torso_lift_joint, position: 0.2}]}]";

    try (var library = ExperienceLibrary.inMemory();
        var planner = new MotionPlanner(FETCH, library, PlannerSettings.DEFAULT)) {
      var request = PlanRequests.fromMessage(message(MotionPlanRequest.class, lift), scene);
      assertThat(planner.plan(request, () -> false)).isInstanceOf(PlanResult.Solved.class);
    }
    assertThat(obstacles()).hasSize(200 - 16).allMatch(cube -> cube.z() == 35);
  }

  @ParameterizedTest
  @CsvSource({"1.0349, 1", "1.0351, 0"})
  void theMarginIsFiveMillimetres(double x, int cellsLost) {
    apply(map("OcTree", true, 0.1, BINARY));
    apply(object(CAN.replace("1.05", String.valueOf(x))));

    assertThat(obstacles().stream().mapToInt(cube -> 1 << (3 * cube.level())).sum())
        .isEqualTo(9 - cellsLost);
  }

  @Test
  void anEditElsewhereLeavesTheVeryObjectThatPlannersHavePrepared() {
    apply(object(CAN));
    apply(map("OcTree", true, 0.1, BINARY));
    SceneObject before = view();

    apply(object(CAN.replace("can", "far").replace("1.05", "3")));

    assertThat(view()).isSameAs(before);
  }

  @Test
  void followersLearnOfTheMapAndOfItsEnd() {
    MoveItScene follower = scene;
    for (PlanningScene change :
        List.of(map("OcTree", true, 0.1, BINARY), object(CAN), map("OcTree", true, 0.1, ""))) {
      MoveItScene before = scene;
      apply(change);
      follower = SceneEdit.apply(follower, SceneMessages.diff(before, scene)).result();

      assertThat(follower.scene().world()).isEqualTo(scene.scene().world());
    }
    assertThat(scene.scene().world()).extracting(SceneObject::id).containsExactly("can");
  }

  @ParameterizedTest
  @CsvSource({
    "ColorOcTree, true, 0.1, 0200, only an OcTree",
    "'', true, 0.1, 0200, only an OcTree",
    "OcTree, true, 0, 0200, the resolution is 0.0",
    "OcTree, true, NaN, 0200, the resolution is NaN",
    "OcTree, true, 0.1, 0300, end within the tree",
    "OcTree, true, 0.1, 020000, follow the tree",
    "OcTree, false, 0.1, 0000c07f00, NaN",
    "OcTree, true, 0.1, 03000300030003000300030003000300030003000300030003000300030003000300, levels deep"
  })
  void refusesABadMapByName(String id, boolean binary, double cell, String hex, String cause) {
    assertThatThrownBy(() -> apply(map(id, binary, cell, hex)))
        .isInstanceOf(Refusal.class)
        .hasMessageStartingWith("octomap: ")
        .hasMessageContaining(cause);
  }

  private static PlanningScene map(String id, boolean binary, double resolution, String hex) {
    PlanningScene diff = PlanningScene.DEFAULT.withIsDiff(true);
    Bytes data = Bytes.copyOf(HexFormat.of().parseHex(hex));
    Octomap map = new Octomap(Octomap.DEFAULT.header(), binary, id, resolution, data);
    return diff.withWorld(diff.world().withOctomap(diff.world().octomap().withOctomap(map)));
  }

  private void apply(PlanningScene message) {
    scene = SceneEdit.apply(scene, message).result();
  }

  private SceneObject view() {
    return scene.scene().worldObject(SceneEdit.OCTOMAP).orElseThrow();
  }

  private List<Cube> obstacles() {
    Voxels voxels = (Voxels) view().shapes().get(0).shape();
    return IntStream.range(0, voxels.size()).mapToObj(voxels::cube).toList();
  }
}
