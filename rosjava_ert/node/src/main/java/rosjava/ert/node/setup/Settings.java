package rosjava.ert.node.setup;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import rosjava.ert.planning.model.Joint;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.ros.ParameterTree;
import rosjava.ert.ros.graph.Names;
import rosjava.ert.text.Spelling;

/** The names of the node's parameters, and the search for those that are set but never read. */
public final class Settings {
  /** All that a user may set. Each has its default in {@code config/move_group.yaml}. */
  public static final List<String> OURS =
      List.of(
          "robot_description",
          "robot_description_semantic",
          "robot_description_kinematics",
          "robot_description_planning/joint_limits",
          "robot_description_planning/default_robot_padding",
          "robot_description_planning/default_robot_link_padding",
          "robot_description_planning/default_robot_scale",
          "robot_description_planning/default_robot_link_scale",
          "robot_description_planning/cartesian_limits",
          "robot_description_planning/default_collision_operations",
          "~moveit_config",
          "~moveit_config_args",
          "~library",
          "~learn",
          "~scratch",
          "~effort",
          "~clearance",
          "~polish",
          "~teaching_name",
          "~allow_trajectory_execution",
          "~controller_list",
          "~moveit_controller_manager",
          "~ros_control_namespace",
          "~fake_execution",
          "~initial",
          "~trajectory_execution/allowed_start_tolerance",
          "~trajectory_execution/joints_allowed_start_tolerance",
          "~trajectory_execution/execution_duration_monitoring",
          "~trajectory_execution/allowed_execution_duration_scaling",
          "~trajectory_execution/allowed_goal_duration_margin",
          "~plan_execution/max_replan_attempts",
          "~allow_active_sensing",
          "~octomap_resolution",
          "~octomap_frame",
          "~sensors");

  /**
   * MoveIt's that name planners, that only its clients read, or that tune parts of it which have no
   * counterpart here; and what its packages load beside them for ros_control.
   */
  private static final Pattern INERT =
      Pattern.compile(
          """
          ( (disable_)?capabilities | planning_plugins? | request_adapters | planner_configs
          | planning_pipelines | default_planning_pipeline | default_workspace_bounds | ompl
          | start_state_max_(bounds_error|dt) | jiggle_fraction | max_sampling_attempts
          | max_safe_path_cost | moveit_manage_controllers | max_range | use_controller_manager
          | allowed_(execution_duration_scaling|goal_duration_margin) | monitor_dynamics
          | planning_scene_monitor(_options)? | sense_for_plan | cartesian_limits
          | shape_transform_cache_lookup_wait_time | default_(velocity|acceleration)_scaling_factor
          | default_planner_config | collision_detector | controller_(joint_names|manager_ns|manager_name)
          | (moveit_sim_hw|hardware)_interface | generic_hw_control_loop | gazebo_ros_control
          | plan_execution/record_trajectory_state_frequency
          | trajectory_execution/( wait_for_trajectory_completion | execution_velocity_scaling
                                 | controller_connection_timeout )
          | [^/]+/( planner_configs | default_planner_config | projection_evaluator
                  | longest_valid_segment_fraction | kinematics_solver\\w* | enforce_\\w+
                  | position_only_ik | type | joints? | gains | constraints | \\w*_rate | stop_trajectory_duration )
          )(/.*)?""",
          Pattern.COMMENTS);

  private static final List<String> CONTROLLER_KEYS =
      words(
          "name type action_ns joints default parallel command_joint max_effort allow_failure",
          "path_tolerance goal_tolerance goal_time_tolerance",
          "allowed_execution_duration_scaling allowed_goal_duration_margin");
  private static final List<String> SENSOR_KEYS =
      words(
          "sensor_plugin point_cloud_topic max_range padding_offset padding_scale",
          "point_subsample max_update_rate filtered_cloud_topic ns",
          "image_topic near_clipping_plane_distance far_clipping_plane_distance queue_size",
          "shadow_threshold skip_vertical_pixels skip_horizontal_pixels");

  private final ParameterTree parameters;
  private final String node;
  private final String planning;
  private final List<String> known = new ArrayList<>();

  private Settings(ParameterTree parameters, String description) {
    this.parameters = parameters;
    node = Names.parent(parameters.resolve("~any"));
    planning = description + "_planning";
    for (String name : OURS) {
      known.add(
          name.startsWith("~")
              ? parameters.resolve(name)
              : description + name.substring("robot_description".length()));
    }
  }

  /** A sentence for each parameter or key that seems meant for this node but has no effect. */
  static List<String> findStrays(
      ParameterTree parameters, Configuration configuration, RobotModel robot) {
    var settings = new Settings(parameters, configuration.descriptionName());
    List<String> strays = new ArrayList<>();
    parameters.names().stream()
        .sorted()
        .forEach(name -> settings.judge(name).ifPresent(strays::add));
    strays.addAll(settings.strayKeys("~controller_list", CONTROLLER_KEYS));
    strays.addAll(settings.strayKeys("~sensors", SENSOR_KEYS));
    strays.addAll(
        settings.strayKeys(
            "~trajectory_execution/joints_allowed_start_tolerance",
            robot.movableJoints().stream().map(Joint::name).toList()));
    return strays;
  }

  private Optional<String> judge(String name) {
    if (known.stream().anyMatch(setting -> Names.isWithin(name, setting))) {
      return Optional.empty();
    }
    for (String namespace : List.of(node, planning)) {
      if (name.startsWith(namespace + "/")) {
        String ending = name.substring(namespace.length());
        return INERT.matcher(ending.substring(1)).matches()
                || IgnoredSettings.covers(namespace.equals(node) ? ending : "_planning" + ending)
            ? Optional.empty()
            : Optional.of(complaint(name, misspelt(name).or(() -> misplaced(name))));
      }
    }
    return meantFromOutside(name).map(meant -> complaint(name, Optional.of(meant)));
  }

  /** Outside our namespaces a name is somebody else's, unless one was misspelt or left out. */
  private Optional<String> meantFromOutside(String name) {
    String around = Names.parent(node);
    // Such as move_group_left and robot_description2.
    if (!Names.isWithin(name, around)
        || name.startsWith(node)
        || name.substring(around.length()).matches("/?[^/]*\\d.*")) {
      return Optional.empty();
    }
    boolean bare = Names.parent(name).equals(around) && name.contains("_");
    return misspelt(name).or(() -> bare ? misplaced(name) : Optional.empty());
  }

  /** The setting that the name, or a namespace above it, nearly spells. */
  private Optional<String> misspelt(String name) {
    int depth = Names.parts(name).size();
    return depth == 0
        ? Optional.empty()
        : Spelling.nearest(name, known)
            .filter(setting -> Names.parts(setting).size() == depth)
            .or(() -> misspelt(Names.parent(name)));
  }

  /** The setting that has this name in another namespace. */
  private Optional<String> misplaced(String name) {
    String ending = name.substring(name.lastIndexOf('/'));
    return known.stream()
        .filter(setting -> Names.isWithin(setting, node) || Names.isWithin(setting, planning))
        .filter(setting -> setting.endsWith(ending))
        .findFirst();
  }

  /** Looks into a map, or into each map of a list. Other shapes are their readers' to refuse. */
  private List<String> strayKeys(String name, Collection<String> keys) {
    Object value = parameters.get(name).orElse(List.of());
    List<String> strays = new ArrayList<>();
    for (Object entry : value instanceof List<?> entries ? entries : List.of(value)) {
      for (Object key : entry instanceof Map<?, ?> map ? map.keySet() : List.of()) {
        if (!keys.contains(key.toString())) {
          strays.add(
              "'%s' in %s has no effect; %s"
                  .formatted(key, parameters.resolve(name), Spelling.advice(key.toString(), keys)));
        }
      }
    }
    return strays;
  }

  private static String complaint(String name, Optional<String> meant) {
    return "the parameter %s has no effect; %s"
        .formatted(
            name,
            meant
                .map(setting -> "did you mean " + setting + "?")
                .orElse("config/move_group.yaml lists those that do"));
  }

  private static List<String> words(String... lines) {
    return List.of(String.join(" ", lines).split(" ", -1));
  }
}
