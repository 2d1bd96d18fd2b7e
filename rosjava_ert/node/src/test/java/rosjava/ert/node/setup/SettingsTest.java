package rosjava.ert.node.setup;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import rosjava.ert.node.Fixtures;
import rosjava.ert.ros.Node;
import rosjava.ert.ros.NodeConfiguration;
import rosjava.ert.ros.master.Master;

class SettingsTest {
  private static Master master;
  private static Node node;

  @BeforeAll
  static void start() {
    master = Master.start(0);
    node = Node.start(NodeConfiguration.loopback("move_group", master.uri()));
  }

  @AfterAll
  static void end() {
    node.close();
    master.close();
  }

  private static List<String> straysWith(String name, Object value) {
    var parameters = node.parameters();
    parameters.set(name, value);
    try {
      return Settings.findStrays(
          parameters, new Configuration(parameters, Path.of("")), Fixtures.FETCH);
    } finally {
      parameters.delete(name);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "/move_group/allow_trajectory_executon, /move_group/allow_trajectory_execution?",
    "/move_group/trajectory_executon/allowed_start_tolerance, execution/allowed_start_tolerance?",
    "/move_group/allowed_start_tolerance, /move_group/trajectory_execution/allowed_start_tolerance?",
    "/move_group/default_robot_padding, /robot_description_planning/default_robot_padding?",
    "/move_grop/library, /move_group/library?",
    "/allow_trajectory_execution, /move_group/allow_trajectory_execution?",
    "/robot_descripton, /robot_description?",
    "/robot_description_planning/default_robot_paddng, planning/default_robot_padding?",
    "/robot_description_planing/joint_limits/a/max_velocity, planning/joint_limits?",
    "/move_group/colour, config/move_group.yaml"
  })
  void aStrayIsNamedWithWhatWasMeant(String name, String advice) {
    assertThat(straysWith(name, 1)).singleElement().asString().contains(name + " has no", advice);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/move_group/library",
        "/move_group/trajectory_execution/joints_allowed_start_tolerance/wrist_roll_joint",
        "/move_group/planner_configs/RRTkConfigDefault/type",
        "/move_group/arm/longest_valid_segment_fraction",
        "/move_group/allowed_goal_duration_margin",
        "/move_group/planning_scene_monitor/publish_planning_scene",
        "/move_group/moveit_controller_manager",
        "/robot_description_kinematics/arm/kinematics_solver",
        "/robot_description2",
        "/move_group_b/library",
        "/a/move_group/library",
        "/library"
      })
  void oursMoveItsAndOtherPeoplesPass(String name) {
    assertThat(straysWith(name, 1)).isEmpty();
  }

  @Test
  void keysInsideASettingAreCheckedToo() {
    assertThat(straysWith("~controller_list", List.of(Map.of("name", "a", "defualt", true))))
        .containsExactly(
            "'defualt' in /move_group/controller_list has no effect; did you mean 'default'?");
    assertThat(straysWith("~sensors", List.of(Map.of("max_rang", 3))))
        .singleElement()
        .asString()
        .contains("'max_range'?");
    assertThat(
            straysWith("~trajectory_execution/joints_allowed_start_tolerance/wrist_rol_joint", 1))
        .singleElement()
        .asString()
        .contains("'wrist_roll_joint'?");
  }
}
