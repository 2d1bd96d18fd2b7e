package rosjava.ert.messages.yaml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rosjava.ert.messages.geometry_msgs.Point;
import rosjava.ert.messages.geometry_msgs.Pose;
import rosjava.ert.messages.geometry_msgs.Quaternion;
import rosjava.ert.messages.moveit_msgs.CollisionObject;
import rosjava.ert.messages.moveit_msgs.PlanningScene;
import rosjava.ert.messages.shape_msgs.SolidPrimitive;
import rosjava.ert.messages.trajectory_msgs.JointTrajectory;
import rosjava.ert.messages.trajectory_msgs.JointTrajectoryPoint;
import rosjava.ert.ros.message.RosDuration;
import rosjava.ert.text.InputException;

class MessageYamlTest {
  @Test
  void readsTheShortForm() {
    PlanningScene scene =
        MessageYaml.parse(
            """
            world:
              collision_objects:
                - id: 007
                  operation: Append
                  primitives: [{type: cylinder, dimensions: [1e-1, .5]}]
                  primitive_poses: [{position: [1, 2, 3], orientation: [0, 0, 0, 1]}]
            allowed_collision_matrix:
              entry_values: [[false, True], [true, no]]
            """,
            "scene.yaml",
            PlanningScene.class);

    assertThat(scene.world().collisionObjects())
        .containsExactly(
            CollisionObject.DEFAULT
                .withId("007")
                .withOperation(CollisionObject.APPEND)
                .withPrimitives(
                    List.of(new SolidPrimitive(SolidPrimitive.CYLINDER, List.of(0.1, 0.5))))
                .withPrimitivePoses(
                    List.of(new Pose(new Point(1, 2, 3), new Quaternion(0, 0, 0, 1)))));
    assertThat(scene.allowedCollisionMatrix().entryValues().get(1).enabled())
        .containsExactly(true, false);
  }

  @Test
  void writesAsRostopicEchoesAndReadsThatBack() {
    JointTrajectory trajectory =
        JointTrajectory.DEFAULT
            .withJointNames(List.of("a \"b\"\n"))
            .withPoints(
                List.of(
                    JointTrajectoryPoint.DEFAULT
                        .withPositions(List.of(1e-5, 1e10, Double.NaN))
                        .withTimeFromStart(RosDuration.ofSeconds(1.5))));

    String text = MessageYaml.write(trajectory);

    assertThat(text)
        .isEqualTo(
            """
            header:
              seq: 0
              stamp:
                secs: 0
                nsecs: 0
              frame_id: ""
            joint_names:
              - "a \\"b\\"\\u000A"
            points:
              -
                positions: [1.0e-5, 1.0e+10, .nan]
                velocities: []
                accelerations: []
                effort: []
                time_from_start:
                  secs: 1
                  nsecs: 500000000
            """);
    assertThat(MessageYaml.parse(text + "---\n", "echo", JointTrajectory.class))
        .isEqualTo(trajectory);
  }

  @Test
  void readsATimeInSeconds() {
    JointTrajectoryPoint point =
        MessageYaml.parse("time_from_start: 0.25", "f", JointTrajectoryPoint.class);

    assertThat(point.timeFromStart()).isEqualTo(new RosDuration(0, 250_000_000));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          id: a;primitive: []               | f:2: unknown key 'primitive'; did you mean 'primitives'?
          id: a;id: b                       | f:2: the key 'id' is given twice
          id: a;pose: {position: [1, 2]}    | f:2: pose.position: expected the values [x, y, z], but there are 2
          primitives: [{type: cube}]        | f:1: primitives[0].type: 'cube' is not a whole number or one of [BOX,
          primitives: [{type: 256}]         | f:1: primitives[0].type: 256 does not fit the type uint8
          primitives: [{type: 1.5}]         | '1.5' is not a whole number
          primitives: [{dimensions: [1d]}]  | primitives[0].dimensions[0]: '1d' is not a number
          primitives:                       | f:1: primitives: expected a list
          planes: [[0, 0, 1]]               | f:1: planes[0]: coef needs 4 values, not 3
          header: {stamp: {sec: 1}}         | header.stamp: unknown key 'sec'
          id: [a]                           | f:1: id: expected a single value
          id: a;---;id: b                   | f:3: a second document begins here
          id: a;  pose: b                   | f:2: bad YAML: mapping values are not allowed here
          ---                               | f: the file is empty
          """)
  void namesFileLineAndCause(String lines, String complaint) {
    assertThatThrownBy(
            () -> MessageYaml.parse(lines.replace(';', '\n'), "f", CollisionObject.class))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(complaint);
  }
}
