package rosjava.ert.api;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import rosjava.ert.planning.kinematics.Anchor;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.Joint;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.model.RobotState;
import rosjava.ert.planning.problem.ConstraintSet;
import rosjava.ert.planning.problem.Goal;
import rosjava.ert.planning.problem.JointGoal;
import rosjava.ert.planning.problem.PlanRequest;
import rosjava.ert.planning.problem.PlannerId;
import rosjava.ert.planning.scene.AttachedObject;
import rosjava.ert.planning.scene.Padding;
import rosjava.ert.planning.scene.Scene;
import rosjava.ert.planning.scene.SceneObject;
import rosjava.ert.planning.settings.EffortLevel;
import rosjava.ert.planning.settings.PlannerSettings;

/**
 * One planning problem, built up by calls that change it and return it. It needs at least one goal;
 * of several, reaching any will do. Names are checked when it is planned. One thread at a time may
 * use it.
 */
public final class Request {
  private final String group;
  private final Map<String, Double> start;
  private final List<Function<RobotModel, Goal>> goals = new ArrayList<>();
  private final List<SceneObject> obstacles = new ArrayList<>();
  private final List<AttachedObject> loads = new ArrayList<>();
  private final Set<String> names = new HashSet<>();
  private double padding;
  private Duration timeout = Duration.ofSeconds(5);
  private double velocityScale = 1;
  private double accelerationScale = 1;
  private PlannerSettings settings = PlannerSettings.DEFAULT;
  private Map<String, Double> velocities = Map.of();

  /**
   * Asks for a motion of one of the SRDF's groups.
   *
   * @param start the position of every joint in {@link Planner#initialState}: those that stay still
   *     can be hit too
   */
  public Request(String group, Map<String, Double> start) {
    this.group = group;
    this.start = new TreeMap<>(start);
  }

  /** Adds the goal that these joints have these positions. The others end where they start. */
  public Request toJoints(Map<String, Double> positions) {
    Map<String, Double> given = Map.copyOf(positions);
    goals.add(robot -> jointGoal(given, robot));
    return this;
  }

  /** Adds the goal that a link has this pose. */
  public Request toPose(String link, Pose pose) {
    goals.add(
        robot ->
            ConstraintSet.pose(
                Anchor.of(known(link, robot)), Anchor.fixed(robot, pose.toTransform())));
    return this;
  }

  /** Adds an obstacle. Each solid of a request needs a name of its own. */
  public Request avoiding(Solid obstacle) {
    obstacles.add(unique(obstacle));
    return this;
  }

  /**
   * Adds a load that moves with a link.
   *
   * @param load its pose is in that link's frame
   * @param touchLinks the only links that it may touch
   */
  public Request holding(Solid load, String link, Set<String> touchLinks) {
    loads.add(new AttachedObject(link, unique(load), touchLinks));
    return this;
  }

  /** How far the robot and its load must stay from the obstacles. Default: 0. */
  public Request padding(double metres) {
    padding = metres;
    return this;
  }

  /** The time limit, above 0 and at most a day. Default: 5 s. */
  public Request timeout(Duration limit) {
    if (limit.compareTo(Duration.ZERO) <= 0 || limit.compareTo(Duration.ofDays(1)) > 0) {
      throw new IllegalArgumentException(
          "the timeout is " + limit + "; it must be above 0 and at most a day");
    }
    timeout = limit;
    return this;
  }

  /** The shares of the joints' limits to use, each above 0 and at most 1. Default: 1. */
  public Request scaling(double velocity, double acceleration) {
    velocityScale = velocity;
    accelerationScale = acceleration;
    return this;
  }

  /** Default: {@link Effort#BALANCED}. */
  public Request effort(Effort level) {
    settings = settings.withEffort(EffortLevel.named(level.name()));
    return this;
  }

  /**
   * The room to keep from obstacles wherever there is room, beyond the padding: from 0 to 0.25.
   * Unlike padding, it never makes a request fail. Default: 0.015.
   */
  public Request clearance(double metres) {
    settings = settings.withClearance(metres);
    return this;
  }

  /** The velocities of the group's joints at the start. Those left out are at rest. */
  public Request startVelocities(Map<String, Double> byJoint) {
    velocities = new TreeMap<>(byJoint);
    return this;
  }

  PlannerSettings settings() {
    return settings;
  }

  PlanRequest toPlanRequest(RobotModel robot) {
    Group moved = groupOf(robot);
    return new PlanRequest(
            scene(robot),
            moved,
            goals.stream().map(goal -> goal.apply(robot)).toList(),
            PlannerId.ERT_CONNECT,
            timeout,
            velocityScale,
            accelerationScale)
        .withStartVelocities(velocitiesOf(moved, robot));
  }

  private double[] velocitiesOf(Group moved, RobotModel robot) {
    velocities.forEach(
        (joint, velocity) -> {
          if (robot.jointIndex(joint) < 0) {
            throw new IllegalArgumentException(
                robot.name() + " has no joint named '" + joint + "'");
          } else if (velocity != 0 && !moved.jointNames().contains(joint)) {
            throw new IllegalArgumentException(
                "%s moves at the start, but group '%s' cannot stop it".formatted(joint, group));
          }
        });
    return moved.jointNames().stream()
        .mapToDouble(joint -> velocities.getOrDefault(joint, 0.0))
        .toArray();
  }

  private JointGoal jointGoal(Map<String, Double> given, RobotModel robot) {
    Map<String, Double> end = new TreeMap<>(start);
    end.keySet().retainAll(groupOf(robot).jointNames());
    end.putAll(given);
    List<JointGoal.Range> ranges = new ArrayList<>();
    end.forEach((joint, position) -> ranges.add(new JointGoal.Range(joint, position, 0, 0)));
    return new JointGoal(ranges);
  }

  private Scene scene(RobotModel robot) {
    loads.forEach(load -> load.touchLinks().forEach(link -> known(link, robot)));
    for (String name : names) {
      // The SRDF's exemptions for that link would apply to the solid.
      if (robot.linkIndex(name) >= 0) {
        throw new IllegalArgumentException("'" + name + "' is a link; give the solid another name");
      }
    }
    Map<String, Double> distances = new HashMap<>();
    robot.links().forEach(link -> distances.put(link.name(), padding));
    return Scene.empty(robot)
        .withState(startOf(robot))
        .withWorld(obstacles)
        .withAttached(loads)
        .withPadding(new Padding(distances, Map.of()));
  }

  private RobotState startOf(RobotModel robot) {
    List<String> missing =
        robot.movableJoints().stream()
            .filter(joint -> joint.isActive() && !start.containsKey(joint.name()))
            .map(Joint::name)
            .toList();
    if (!missing.isEmpty()) {
      throw new IllegalArgumentException(
          "the start lacks " + missing + "; begin from Planner.initialState()");
    }
    double[] positions = start.values().stream().mapToDouble(Double::doubleValue).toArray();
    return RobotState.initial(robot).with(List.copyOf(start.keySet()), positions);
  }

  private Group groupOf(RobotModel robot) {
    List<String> choices = robot.groups().stream().map(Group::name).toList();
    return robot
        .group(group)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "there is no group '" + group + "'; choose from " + choices));
  }

  private SceneObject unique(Solid solid) {
    SceneObject object = solid.toObject();
    if (!names.add(object.id())) {
      throw new IllegalArgumentException("two solids are named '" + object.id() + "'");
    }
    return object;
  }

  private static String known(String link, RobotModel robot) {
    if (robot.linkIndex(link) < 0) {
      throw new IllegalArgumentException(robot.name() + " has no link named '" + link + "'");
    }
    return link;
  }
}
