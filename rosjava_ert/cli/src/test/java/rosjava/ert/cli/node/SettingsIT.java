package rosjava.ert.cli.node;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rosjava.ert.node.setup.Settings;
import rosjava.ert.ros.master.Master;
import rosjava.ert.ros.testing.RosShell;

/** Keeps the running node, {@code config/move_group.yaml} and the launch file in agreement. */
@Tag("paired")
class SettingsIT {
  private static final Path FILE = Workspace.ROOT.resolve("config/move_group.yaml");
  private static final List<String> READ_BY_CLIENTS =
      List.of(
          "/robot_description_semantic",
          "/robot_description_kinematics/arm/kinematics_solver",
          "/robot_description_planning/joint_limits/torso_lift_joint/max_acceleration");

  @TempDir Path scratch;
  private Master master;
  private RosShell shell;

  @BeforeEach
  void start() {
    master = Master.start(0);
    shell = new RosShell(master.uri(), scratch);
    shell.export("ROS_PACKAGE_PATH", Workspace.ROOT.toString());
  }

  @AfterEach
  void end() {
    if (shell != null) {
      shell.close();
    }
    master.close();
  }

  private static Stream<MatchResult> matches(String pattern, String text) {
    return Pattern.compile(pattern, Pattern.MULTILINE).matcher(text).results();
  }

  private static List<String> global(List<String> names) {
    return names.stream().map(name -> "/" + name.replace("~", "move_group/")).toList();
  }

  /** The default of each setting that has a comment above it, by its global name. */
  private static Map<String, String> documented() throws IOException {
    Map<String, String> defaults = new HashMap<>();
    matches("^# .+\\n#([\\w/]+): ?(.*)$", Files.readString(FILE))
        .forEach(line -> defaults.put("/" + line.group(1), line.group(2).replace("\"", "")));
    return defaults;
  }

  /** Finds those that are read only on some request. */
  private static List<String> namedInSources() throws IOException {
    List<String> names = new ArrayList<>();
    try (Stream<Path> files =
        Files.walk(Workspace.ROOT.resolve("rosjava_ert/node/src/main/java"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        matches("parameters(?:\\(\\))?\\s*\\.get\\w*\\(\"(~[\\w/]+)\"[,)]", Files.readString(file))
            .forEach(call -> names.add(call.group(1)));
      }
    }
    return names;
  }

  @Test
  void theFileHasEachSettingThatTheNodeReadsWithItsTrueDefault() throws IOException {
    shell.export("ERT_LOG", "debug");
    String log =
        shell
            .start(Workspace.ERT, "node", "_allow_active_sensing:=true", "_libary:=typo.db")
            .awaitOutput("is ready")
            .output();
    Map<String, String> documented = documented();
    List<String> listed = new ArrayList<>(global(Settings.OURS));

    assertThat(documented.keySet()).as(FILE.toString()).containsExactlyInAnyOrderElementsOf(listed);
    listed.add("/use_sim_time");
    Stream<String> atStartUp =
        matches("reading the parameter (\\S+)", log)
            .map(line -> line.group(1))
            .filter(name -> !name.startsWith("/robot_description_defaults/"))
            // Some are read as a whole namespace.
            .flatMap(
                name ->
                    switch (name) {
                      case "/move_group" -> Stream.empty();
                      case "/robot_description_planning" ->
                          listed.stream().filter(each -> each.startsWith(name));
                      default -> Stream.of(name);
                    });
    assertThat(Stream.concat(atStartUp, global(namedInSources()).stream()).distinct())
        .as("what the node reads, against Settings")
        .containsExactlyInAnyOrderElementsOf(listed);
    assertThat(matches("(\\S+) is not set, so it is '(.*)'$", log))
        .filteredOn(line -> documented.containsKey(line.group(1)))
        .hasSizeGreaterThan(10)
        .allSatisfy(
            line ->
                assertThat(documented.get(line.group(1)))
                    .as(line.group(1))
                    .isEqualTo(line.group(2)));
    assertThat(matches("WARN +(.*has no effect.*)", log).map(line -> line.group(1)))
        .containsExactly(
            "the parameter /move_group/libary has no effect; did you mean /move_group/library?");
  }

  @Test
  void whatCppClientsReadIsSetBeforeAnyNodeOfTheLaunchStarts() throws IOException {
    shell.run(
        "rosparam", "set", "--textfile", Workspace.ROOT + "/urdf/fetch.urdf", "robot_description");

    // This reads the launch file, and starts nothing.
    shell.run("roslaunch", "--nodes", "rosjava_ert", "move_group.launch");

    assertThat(shell.run("rosparam", "list").lines()).containsAll(READ_BY_CLIENTS);
  }

  @Test
  void withoutAMasterTheyComeFromThePlanningContext() throws IOException {
    Files.writeString(
        scratch.resolve("all.launch"),
        """
        <launch>
          <include file="$(find rosjava_ert)/launch/planning_context.launch"/>
          <include file="$(find rosjava_ert)/launch/move_group.launch"/>
        </launch>
        """);
    master.close();

    assertThat(shell.run("roslaunch", "--dump-params", "all.launch")).contains(READ_BY_CLIENTS);
  }

  @Test
  void anIncludeWrittenForTheStockFileWorksAndItsArgumentsOverrideTheSettings() throws IOException {
    Files.writeString(scratch.resolve("my.srdf"), "<robot name='mine'/>");
    Files.writeString(scratch.resolve("sensors.yaml"), "sensors: [my_camera]");
    Files.writeString(
        scratch.resolve("my.yaml"),
        Files.readString(FILE)
            .replaceAll("(?m)^#([\\w/]+: .+)$", "$1")
            .replace("library: \"\"", "library: my.db"));
    Files.writeString(
        scratch.resolve("robot.launch"),
        """
        <launch>
          <include ns="fetch1" file="$(find rosjava_ert)/launch/move_group.launch">
            <arg name="config" value="my.yaml"/>
            <arg name="srdf" value="my.srdf"/>
            <arg name="debug" value="false"/>
            <arg name="info" value="true"/>
            <arg name="allow_trajectory_execution" value="false"/>
            <arg name="allow_active_sensing" value="true"/>
            <arg name="moveit_octomap_sensor_params_file" value="sensors.yaml"/>
            <arg name="fake_execution" value="false"/>
            <arg name="max_safe_path_cost" value="1"/>
            <arg name="jiggle_fraction" value="0.05"/>
            <arg name="publish_monitored_planning_scene" value="true"/>
            <arg name="pipeline" value="ompl"/>
          </include>
        </launch>
        """);

    assertThat(shell.run("roslaunch", "--dump-params", "robot.launch"))
        .contains(
            "/fetch1/robot_description_semantic: <robot name='mine'/>",
            "/fetch1/robot_description_planning/default_robot_scale: 1.0",
            "/fetch1/move_group/library: my.db",
            "/fetch1/move_group/allow_trajectory_execution: false",
            "/fetch1/move_group/allow_active_sensing: true",
            "my_camera");
  }
}
