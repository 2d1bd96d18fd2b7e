package rosjava.ert.node.convert.request;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import rosjava.ert.messages.moveit_msgs.MotionPlanRequest;
import rosjava.ert.node.convert.Refusal;
import rosjava.ert.planning.problem.PlannerId;

/**
 * What a request's {@code pipeline_id} and {@code planner_id} mean, given the names in the robot's
 * MoveIt configuration. Any search of OMPL's is served by our default planner. Immutable.
 */
public final class PlannerNames {
  /** For a robot whose configuration names no planners. */
  public static final PlannerNames BUILT_IN = new PlannerNames(Map.of());

  static final String PILZ = "pilz_industrial_motion_planner";

  /** MoveIt's pipelines that promise a free path, and no more. */
  private static final List<String> FREE_PIPELINES =
      List.of("", "ompl", "chomp", "stomp", "ompl-chomp");

  private static final String PIPELINES = "planning_pipelines";
  private static final String CONFIGS = "planner_configs";
  private static final String DEFAULT_CONFIG = "default_planner_config";

  private final Map<?, ?> parameters;

  /** Takes the node's private parameters. */
  public PlannerNames(Map<?, ?> parameters) {
    this.parameters = parameters;
  }

  /**
   * The planner for a request. As in MoveIt, the id may be {@code group[id]}, and an unknown one
   * gets the group's default.
   *
   * @throws Refusal for an unknown pipeline, or an id that the Pilz pipeline does not have
   */
  public PlannerId resolve(String pipelineId, String group, String id) {
    requirePipeline(pipelineId);
    String pipeline = pipelineId.isEmpty() ? defaultPipeline() : pipelineId;
    String name = PlannerConfigs.bareName(id);
    Map<?, ?> settings = settingsOf(pipeline);
    Optional<PlannerId> named = PlannerId.named(name).or(() -> typeOf(name, settings));
    if (isPilz(pipeline)) {
      // Asked for outright, this pipeline promises a shape. As the default, it leaves ours open.
      return (name.isEmpty() || name.equals(group)
              ? Optional.of(pilzDefault(settings, group))
              : named)
          .filter(each -> each.keepsShape() || pipelineId.isEmpty())
          .orElseThrow(
              () ->
                  new Refusal(
                      "pipeline '%s' has no planner '%s'; choose PTP, LIN or CIRC"
                          .formatted(PILZ, id)));
    }
    if (named.isEmpty() && at(settings, CONFIGS, name).isPresent()) {
      return PlannerId.ERT_CONNECT;
    }
    String fallback = text(settings, group, DEFAULT_CONFIG);
    // Most packages name RRT-Connect as their default, and ours races it already.
    return named
        .or(() -> PlannerId.named(fallback).filter(each -> each != PlannerId.RRT_CONNECT))
        .or(() -> typeOf(fallback, settings))
        .orElse(PlannerId.ERT_CONNECT);
  }

  /** The same request, with the planner that it means named outright. */
  public MotionPlanRequest resolve(MotionPlanRequest request) {
    return request
        .withPlannerId(
            resolve(request.pipelineId(), request.groupName(), request.plannerId()).label())
        .withPipelineId("");
  }

  /** An unknown pipeline may promise a kind of path that none of our planners keeps to. */
  void requirePipeline(String id) {
    if (!FREE_PIPELINES.contains(id) && !isPilz(id)) {
      throw new Refusal(
          "pipeline_id '%s' is not supported; leave it empty, or choose 'ompl' or '%s'"
              .formatted(id, PILZ));
    }
  }

  boolean listsPilz() {
    return at(parameters, PIPELINES, PILZ).isPresent();
  }

  boolean isPilzByDefault() {
    return isPilz(defaultPipeline());
  }

  private boolean isPilz(String pipeline) {
    Map<?, ?> settings = settingsOf(pipeline);
    boolean own = pipeline.isEmpty() || at(parameters, PIPELINES, pipeline).isPresent();
    return pipeline.equals(PILZ) || (own && text(settings, "planning_plugin").startsWith(PILZ));
  }

  private static PlannerId pilzDefault(Map<?, ?> settings, String group) {
    return Stream.of(text(settings, group, DEFAULT_CONFIG), text(settings, DEFAULT_CONFIG))
        .flatMap(name -> PlannerId.named(name).stream())
        .filter(PlannerId::keepsShape)
        .findFirst()
        .orElse(PlannerId.PTP);
  }

  /** The names that the configuration lists for a group. */
  List<String> listedFor(String group) {
    return at(settingsOf("ompl"), group, CONFIGS).orElse(List.of()) instanceof List<?> names
        ? names.stream().map(String::valueOf).toList()
        : List.of();
  }

  /** The planner behind a name that the configuration defines. */
  Optional<PlannerId> configured(String name) {
    Map<?, ?> settings = settingsOf("ompl");
    return at(settings, CONFIGS, name)
        .map(any -> typeOf(name, settings).orElse(PlannerId.ERT_CONNECT));
  }

  /** A configuration may have one of our planners as its type, such as {@code geometric::ERT}. */
  private static Optional<PlannerId> typeOf(String name, Map<?, ?> settings) {
    String type = text(settings, CONFIGS, name, "type");
    return PlannerId.named(type.substring(type.lastIndexOf(':') + 1))
        .filter(id -> id != PlannerId.RRT_CONNECT);
  }

  private String defaultPipeline() {
    return text(parameters, "default_planning_pipeline");
  }

  /** Older packages have one pipeline, whose settings lie directly under the node. */
  private Map<?, ?> settingsOf(String pipeline) {
    Object own = at(parameters, PIPELINES, pipeline.isEmpty() ? "ompl" : pipeline).orElse("");
    return own instanceof Map<?, ?> settings ? settings : parameters;
  }

  private static String text(Map<?, ?> tree, String... keys) {
    return at(tree, keys).map(String::valueOf).orElse("");
  }

  private static Optional<Object> at(Map<?, ?> tree, String... keys) {
    Object value = tree;
    for (String key : keys) {
      value = value instanceof Map<?, ?> map ? map.get(key) : null;
    }
    return Optional.ofNullable(value);
  }
}
