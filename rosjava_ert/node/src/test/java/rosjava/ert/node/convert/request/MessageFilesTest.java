package rosjava.ert.node.convert.request;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static rosjava.ert.node.Fixtures.FETCH;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rosjava.ert.node.convert.scene.MoveItScene;
import rosjava.ert.planning.geometry.Shape;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.scene.Scene;
import rosjava.ert.planning.scene.SceneObject;
import rosjava.ert.text.InputException;
import rosjava.ert.text.TextSource;

class MessageFilesTest {
  private static final String SCENE =
      """
      world:
        collision_objects:
          - id: étagère
            primitives:
              - type: cylinder
                dimensions: [0.5, 0.25]
            primitive_poses:
              - position:
                  x: 0.75
          - id: ball
            pose: {position: [2, 0, 0]}
            primitives: [{type: sphere, dimensions: [1]}]
      robot_state:
        attached_collision_objects:
          - link_name: gripper_link
            object: {id: can, header: {frame_id: gripper_link}, primitives: [{type: 2, dimensions: [0.01]}]}
      """;

  private static final String REQUEST =
      """
      group_name: arm
      start_state: {joint_state: {name: [elbow_flex_joint], position: [1]}}
      goal_constraints: [{joint_constraints: [{joint_name: elbow_flex_joint}]}]
      """;

  private static MoveItScene read(String text) {
    return MessageFiles.scene(TextSource.of("f", text), FETCH);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, tr-TR, cylinder, Cylinder",
    "UTF-16, de-DE, 0.75, '0,75'",
    "UTF-16LE, ar-EG, 0.75, +75E-2",
    "windows-1252, fr-FR, 0.75, \"0.75 \""
  })
  void aSceneIsTheSameHoweverItWasSaved(
      Charset charset, String language, String plain, String other, @TempDir Path folder)
      throws IOException {
    String text = (SCENE.replace(plain, other) + "\n---\n").replace("\n", "\r\n");
    Path file = Files.writeString(folder.resolve("my scene.yaml"), text, charset);
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag(language));
    try {
      Scene scene = MessageFiles.scene(TextSource.read(file), FETCH).scene();
      SceneObject shelf = scene.worldObject("étagère").orElseThrow();
      assertThat(shelf.shapes().get(0).shape()).isEqualTo(new Shape.Cylinder(0.5, 0.25));
      assertThat(shelf.pose().translation()).isEqualTo(new Vec3(0.75, 0, 0));
      assertThat(scene.world()).hasSize(2);
    } finally {
      Locale.setDefault(before);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          id: ball                    | id: étagère   | f:10: object 'étagère' would replace the one on line 3
          - id: ball                  | "  id: ball"  | f:10: the key 'id' is given twice
          " collision_objects"        | " colision_objects" | f:2: world: unknown key 'colision_objects'; did you mean
          [0.5, 0.25]                 | [0,5, 0,25]   | f:6: this shape has 2 dimensions, but 4 are given
          0.75                        | 1,750         | f:9: world.collision_objects[0].primitive_poses[0].position.x: '1,750' is ambiguous
          pose: {position: [2, 0, 0]} | ""            | f:10: object 'ball' has 1 primitives but 0 primitive_poses
          primitive_poses             | mesh_poses    | f:3: object 'étagère' has 1 primitives but 0 primitive_poses
          robot_state:                | world:        | f:13: the key 'world' is given twice
          [0.01]                      | [101]         | f: robot_state: attached object 'can': a size or distance of 101.0 m
          dimensions: [1]             | dimensions: [1e200] | f: object 'ball': a size or distance of 1.0E200 m is over
          dimensions: [1]             | dimensions: [-1] | f: object 'ball': primitives[0]: sphere radius is -1.0
          """)
  void aSlipThatWouldLoseAnObstacleIsRefused(String good, String bad, String complaint) {
    assertThatThrownBy(() -> read(SCENE.replace(good, bad)))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(complaint);
  }

  @Test
  void aStartStateDoesNotDropWhatTheRobotHolds() {
    Scene start = MessageFiles.request(TextSource.of("r", REQUEST), read(SCENE)).scene();
    assertThat(start.state().position("elbow_flex_joint")).isEqualTo(1);
    assertThat(start.attachedObject("can")).isPresent();
  }
}
