package rosjava.ert.node.convert.request;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import rosjava.ert.messages.moveit_msgs.GetPlannerParams;
import rosjava.ert.messages.moveit_msgs.PlannerInterfaceDescription;
import rosjava.ert.messages.moveit_msgs.PlannerParams;
import rosjava.ert.messages.moveit_msgs.SetPlannerParams;
import rosjava.ert.node.convert.Refusal;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.problem.PlannerId;
import rosjava.ert.planning.settings.ErtSettings;

/**
 * The parameters that clients have set, by group and planner id. They live in memory only. Any
 * thread may use it.
 */
public final class PlannerConfigs {
  private static final String GOAL_PROBABILITY = "goal_probability";
  private static final String MIN_SPAN = "min_span";
  private static final String MAX_SPAN = "max_span";
  private static final String MALLEABILITY = "malleability";
  private static final String OF_JOINT = MALLEABILITY + "/";

  /** Clients name the configurations, so there must be a limit. */
  private static final int MOST = 1000;

  /** The ids in the Fetch's stock configuration. */
  private static final List<String> STOCK_IDS =
      Stream.of(
              "SBL",
              "EST",
              "LBKPIECE",
              "BKPIECE",
              "KPIECE",
              "RRT",
              "RRTConnect",
              "RRTstar",
              "TRRT",
              "PRM",
              "PRMstar")
          .map(name -> name + "kConfigDefault")
          .toList();

  /** An empty group stands for all. */
  private record Key(String group, String id) {}

  private final RobotModel robot;
  private final ErtSettings defaults;
  private final PlannerNames names;
  private final Map<Key, Map<String, Double>> configs = new HashMap<>();

  public PlannerConfigs(RobotModel robot, ErtSettings defaults, PlannerNames names) {
    this.names = names;
    this.robot = robot;
    this.defaults = defaults;
  }

  /** The {@code id} in {@code group[id]}. */
  static String bareName(String id) {
    int bracket = id.indexOf('[');
    return bracket >= 0 && id.endsWith("]") ? id.substring(bracket + 1, id.length() - 1) : id;
  }

  /** The answer to {@code query_planner_interface}: the configured pipelines, the default first. */
  public List<PlannerInterfaceDescription> describe() {
    List<String> ids = new ArrayList<>();
    for (Group group : robot.groups()) {
      ids.add(group.name());
      Stream.concat(
              Arrays.stream(PlannerId.values()).map(PlannerId::label),
              names.listedFor(group.name()).stream())
          .distinct()
          .forEach(name -> ids.add(group.name() + "[" + name + "]"));
    }
    var ours = new PlannerInterfaceDescription("ERT", names.isPilzByDefault() ? "ompl" : "", ids);
    var pilz =
        new PlannerInterfaceDescription(
            "Pilz Industrial Motion Planner", PlannerNames.PILZ, List.of("CIRC", "LIN", "PTP"));
    if (names.isPilzByDefault()) {
      return List.of(pilz, ours);
    }
    return names.listsPilz() ? List.of(ours, pilz) : List.of(ours);
  }

  /** The settings for a request. An unknown id gets those of the default planner. */
  public synchronized ErtSettings settings(String group, String id) {
    return configs.isEmpty()
        ? defaults
        : settingsOf(
            valuesFor(new Key(group, nameOf(group, id).orElse(PlannerId.ERT_CONNECT.label()))));
  }

  /**
   * Every parameter with the value in force; none for an unknown id, or a planner that has none.
   */
  public synchronized PlannerParams get(GetPlannerParams.Request request) {
    names.requirePipeline(request.pipelineId());
    Map<String, Double> values =
        nameOf(request.group(), request.plannerConfig())
            .filter(PlannerConfigs::hasParameters)
            .map(name -> valuesFor(new Key(request.group(), name)))
            .orElse(Map.of());
    return new PlannerParams(
        List.copyOf(values.keySet()),
        values.values().stream().map(String::valueOf).toList(),
        List.of());
  }

  /** Changes all that the request names or, with an {@link IllegalArgumentException}, nothing. */
  public synchronized void set(SetPlannerParams.Request request) {
    names.requirePipeline(request.pipelineId());
    String group =
        request.group().isEmpty() ? "" : PlanRequests.group(request.group(), robot).name();
    Key key =
        new Key(
            group,
            nameOf(group, request.plannerConfig()).orElse(bareName(request.plannerConfig())));
    Map<String, Double> own =
        new HashMap<>(request.replace() ? Map.of() : configs.getOrDefault(key, Map.of()));
    own.putAll(parse(request.params()));
    if (!hasParameters(key.id()) && !own.isEmpty()) {
      throw new Refusal(key.id() + " has no parameters");
    }
    Map<Key, Map<String, Double>> changed = new HashMap<>(configs);
    changed.put(key, own);
    if (changed.size() > MOST) {
      throw new Refusal("there are already " + MOST + " planner configurations; reuse one");
    }
    // A change for all groups must agree with what each of them has set.
    changed.keySet().forEach(each -> settingsOf(valuesFor(each, changed)));
    configs.put(key, own);
  }

  /** A configuration that a client has made is one of the default planner. */
  private static boolean hasParameters(String name) {
    return PlannerId.named(name).map(PlannerId::hasParameters).orElse(true);
  }

  /** The configuration that an id means, if it is known. */
  private Optional<String> nameOf(String group, String id) {
    String name = bareName(id);
    if (name.isEmpty() || STOCK_IDS.contains(name) || robot.group(name).isPresent()) {
      return Optional.of(PlannerId.ERT_CONNECT.label());
    }
    boolean made =
        configs.containsKey(new Key(group, name)) || configs.containsKey(new Key("", name));
    return made
        ? Optional.of(name)
        : PlannerId.named(name).or(() -> names.configured(name)).map(PlannerId::label);
  }

  private Map<String, Double> parse(PlannerParams params) {
    if (params.keys().size() != params.values().size()) {
      throw new Refusal(
          params.keys().size() + " keys come with " + params.values().size() + " values");
    }
    Map<String, Double> values = new HashMap<>();
    for (int i = 0; i < params.keys().size(); i++) {
      String key = params.keys().get(i);
      boolean ofJoint =
          key.startsWith(OF_JOINT) && robot.jointIndex(key.substring(OF_JOINT.length())) >= 0;
      if (!ofJoint && !defaultValues().containsKey(key)) {
        throw new Refusal(
            "there is no parameter '%s'; choose from %s, or %sJOINT"
                .formatted(key, defaultValues().keySet(), OF_JOINT));
      }
      try {
        values.put(key, Double.valueOf(params.values().get(i)));
      } catch (NumberFormatException e) {
        throw new Refusal(key + " is '" + params.values().get(i) + "'; it must be a number");
      }
    }
    return values;
  }

  private Map<String, Double> defaultValues() {
    return new TreeMap<>(
        Map.of(
            GOAL_PROBABILITY,
            defaults.goalProbability(),
            MIN_SPAN,
            defaults.minSpan(),
            MAX_SPAN,
            defaults.maxSpan(),
            MALLEABILITY,
            defaults.malleability()));
  }

  private Map<String, Double> valuesFor(Key key) {
    return valuesFor(key, configs);
  }

  /** The group's own values lie over those for all groups, and those over the defaults. */
  private Map<String, Double> valuesFor(Key key, Map<Key, Map<String, Double>> all) {
    Map<String, Double> values = defaultValues();
    defaults.jointMalleability().forEach((joint, value) -> values.put(OF_JOINT + joint, value));
    values.putAll(all.getOrDefault(new Key("", key.id()), Map.of()));
    values.putAll(all.getOrDefault(key, Map.of()));
    return values;
  }

  private ErtSettings settingsOf(Map<String, Double> values) {
    Map<String, Double> byJoint = new HashMap<>();
    values.forEach(
        (key, value) -> {
          if (key.startsWith(OF_JOINT)) {
            byJoint.put(key.substring(OF_JOINT.length()), value);
          }
        });
    return new ErtSettings(
        values.getOrDefault(GOAL_PROBABILITY, defaults.goalProbability()),
        values.getOrDefault(MIN_SPAN, defaults.minSpan()),
        values.getOrDefault(MAX_SPAN, defaults.maxSpan()),
        values.getOrDefault(MALLEABILITY, defaults.malleability()),
        byJoint,
        defaults.departures());
  }
}
