package rosjava.ert.node.setup;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import rosjava.ert.ros.ParameterTree;
import rosjava.ert.ros.graph.Names;

/** MoveIt's settings that change what a robot does there, and nothing here. */
final class IgnoredSettings {
  /**
   * One kind of setting.
   *
   * @param names as they end, after the node's name or the URDF's parameter
   * @param matters whether a value, as text, asks for something other than what the node does
   */
  private record Rule(Pattern names, Predicate<String> matters, String instead) {
    Rule(String names, Predicate<String> matters, String instead) {
      this(Pattern.compile(names), matters, instead);
    }
  }

  private static final String PIPELINE = "/(planning_pipelines/[^/]+/)?";
  private static final String GROUP = "(_kinematics)?/[^/]+/";
  private static final String ZERO = "0(\\.0*)?";

  private static final List<Rule> RULES =
      List.of(
          new Rule("/disable_capabilities", anyBut(""), "every service and action is offered"),
          new Rule(
              PIPELINE + "capabilities",
              anyBut("move_group/.*|pilz_industrial_motion_planner/.*"),
              "the node loads no plugins"),
          new Rule(
              "/request_adapters|/planning_pipelines/ompl/request_adapters",
              anyBut("default_planner_request_adapters/.*"),
              "the node shortens and times each path itself"),
          new Rule(
              "/planning_plugin",
              anyBut("ompl_interface/.*|pilz_.*"),
              "the node's own planners run"),
          new Rule(
              "/default_planning_pipeline", anyBut("ompl|pilz_.*"), "the node's own planners run"),
          new Rule(
              "/planning_scene_monitor_options/.*(topic|frames|description)",
              anyBut(""),
              "remap the node's topics instead"),
          new Rule(
              "/planning_scene_monitor/publish_planning_scene",
              anyBut("true"),
              "the scene is published"),
          new Rule(
              "/trajectory_execution/wait_for_trajectory_completion",
              anyBut("true"),
              "a motion ends when the robot is at rest"),
          new Rule(
              "/trajectory_execution/execution_velocity_scaling",
              anyBut("1(\\.0*)?"),
              "use a request's max_velocity_scaling_factor"),
          new Rule("/moveit_sensor_manager", anyBut(""), "the robot does not look around"),
          new Rule(
              GROUP + "(joint_weights/.*|orientation_vs_position_weight|rotation_scale)",
              anyBut("1(\\.0*)?"),
              "the node's own solver weighs all alike"),
          new Rule(
              "_planning/default_(object|attached)_padding",
              anyBut(ZERO),
              "use default_robot_padding"));

  private IgnoredSettings() {}

  /** A sentence for each that is set. {@code description} is the name of the URDF's parameter. */
  static List<String> find(ParameterTree parameters, String description) {
    String node = Names.parent(parameters.resolve("~any"));
    return parameters.names().stream()
        .sorted()
        .flatMap(
            name ->
                List.of(node, description).stream()
                    .filter(name::startsWith)
                    .flatMap(
                        start -> judge(parameters, name, name.substring(start.length())).stream()))
        .toList();
  }

  /** Whether a name, as it ends, is one of these. */
  static boolean covers(String ending) {
    return RULES.stream().anyMatch(rule -> rule.names.matcher(ending).matches());
  }

  private static Optional<String> judge(ParameterTree parameters, String name, String ending) {
    return RULES.stream()
        .filter(rule -> rule.names.matcher(ending).matches())
        .filter(rule -> rule.matters.test(parameters.get(name).orElse("").toString()))
        .findFirst()
        .map(rule -> "the parameter %s has no effect; %s".formatted(name, rule.instead));
  }

  private static Predicate<String> anyBut(String harmless) {
    return value -> MoveItConfig.words(value).stream().anyMatch(word -> !word.matches(harmless));
  }
}
