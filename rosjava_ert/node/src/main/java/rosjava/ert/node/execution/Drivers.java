package rosjava.ert.node.execution;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import rosjava.ert.messages.moveit_msgs.MoveItErrorCodes;
import rosjava.ert.node.convert.Refusal;
import rosjava.ert.node.convert.trajectory.MimicJoints;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.ros.Node;

/**
 * The connections to all controllers, and which of them a motion gets.
 *
 * <p>On the Fetch, starting a controller stops each one that shares a joint with it, and those let
 * go of all their joints. So when {@code arm_controller} takes the arm from {@code
 * arm_with_torso_controller}, {@code torso_controller} is asked to hold the torso.
 */
final class Drivers {
  private static final Duration CONNECTION_PATIENCE = Duration.ofSeconds(1);

  /** The Fetch's stock controller_list leaves its torso's controller out. */
  private static final String WITH_TORSO = "arm_with_torso_controller";

  private static final String TORSO = "torso_controller";
  private static final String TORSO_JOINT = "torso_lift_joint";

  /**
   * The controllers of one motion.
   *
   * @param holders are to hold the joints that starting the others lets go of
   */
  record Assignment(List<ArmDriver> arms, List<GripperDriver> grippers, List<ArmDriver> holders) {}

  private final RobotModel robot;
  private final Node node;
  private final ExecutionContext around;
  private final Map<Controller, ArmDriver> arms = new ConcurrentHashMap<>();
  private final Map<Controller, GripperDriver> grippers = new ConcurrentHashMap<>();

  /** The controllers that our own goals have left running. Only the robot's job uses it. */
  private final List<ArmDriver> running = new ArrayList<>();

  Drivers(Node node, ExecutionContext around) {
    robot = around.joints().latest().robot();
    this.node = node;
    this.around = around;
    listed();
  }

  /** The controllers that are listed now, which ros_control may change. Connects to new ones. */
  private List<Controller> listed() {
    List<Controller> listed = around.settings().controllers();
    for (Controller controller :
        around.settings().allowed() ? withTorso(listed) : List.<Controller>of()) {
      if (controller.followsTrajectories()) {
        arms.computeIfAbsent(controller, any -> new ArmDriver(node, controller, robot));
      } else if (controller.isGripper()) {
        grippers.computeIfAbsent(controller, any -> new GripperDriver(node, controller, around));
      }
    }
    return listed;
  }

  /** Whether each listed controller that may be used is connected now, by its action's name. */
  Map<String, Boolean> connections() throws InterruptedException {
    Map<String, Boolean> connected = new LinkedHashMap<>();
    for (Controller controller : listed()) {
      if (arms.containsKey(controller) || grippers.containsKey(controller)) {
        connected.put(controller.action(), areConnected(List.of(controller), Duration.ZERO));
      }
    }
    return connected;
  }

  /**
   * The best controllers for these joints that are connected. Any thread may ask.
   *
   * @throws Refusal if there are none
   */
  List<Controller> choose(List<String> joints) throws InterruptedException {
    List<List<Controller>> ranked = rank(joints);
    Duration patience = CONNECTION_PATIENCE;
    for (List<Controller> cover : ranked) {
      if (areConnected(cover, patience)) {
        cover.forEach(this::requireKnownJoints);
        return cover;
      }
      patience = Duration.ZERO;
    }
    List<String> missing = new ArrayList<>();
    for (Controller controller : ranked.stream().flatMap(List::stream).distinct().toList()) {
      if (!areConnected(List.of(controller), Duration.ZERO)) {
        missing.add(controller.action());
      }
    }
    throw new Refusal(
        MoveItErrorCodes.CONTROL_FAILED, "no action server is connected at " + missing);
  }

  /**
   * The same, with what it takes to let go of no joint. If nothing else can hold such a joint, the
   * controller that holds it now runs the motion, if it can.
   */
  Assignment assign(List<String> joints) throws InterruptedException {
    List<Controller> chosen = choose(joints);
    List<Controller> usable = withTorso(listed());
    running.removeIf(arm -> !usable.contains(arm.controller()));
    List<String> taken = chosen.stream().flatMap(c -> jointsOf(c).stream()).toList();
    List<ArmDriver> displaced =
        running.stream().filter(arm -> !Collections.disjoint(arm.joints(), taken)).toList();
    List<String> dropped =
        displaced.stream()
            .flatMap(arm -> arm.joints().stream())
            .filter(j -> !taken.contains(j))
            .toList();
    List<Controller> free =
        usable.stream()
            .filter(arms::containsKey)
            .filter(c -> dropped.containsAll(jointsOf(c)))
            .toList();
    for (List<Controller> holders : ControllerChoice.covers(free, dropped, this::jointsOf)) {
      if (areConnected(holders, Duration.ZERO)) {
        return new Assignment(pick(arms, chosen), pick(grippers, chosen), pick(arms, holders));
      }
    }
    for (ArmDriver arm : displaced) {
      if (arm.joints().containsAll(joints) && arm.awaitServer(Duration.ZERO)) {
        return new Assignment(List.of(arm), List.of(), List.of());
      }
    }
    return new Assignment(pick(arms, chosen), pick(grippers, chosen), List.of());
  }

  /** The joints that other clients have commanded since this was last asked. */
  List<String> jointsCommandedByOthers() {
    return arms.values().stream()
        .filter(ArmDriver::wasUsedByOthers)
        .flatMap(arm -> arm.joints().stream())
        .toList();
  }

  /** Notes that these controllers have been sent goals. */
  void markStarted(Assignment assignment) {
    for (ArmDriver arm :
        Stream.concat(assignment.arms.stream(), assignment.holders.stream()).toList()) {
      running.removeIf(other -> !Collections.disjoint(other.joints(), arm.joints()));
      running.add(arm);
    }
  }

  private List<List<Controller>> rank(List<String> joints) {
    try {
      return ControllerChoice.rank(listed(), joints, this::jointsOf);
    } catch (Refusal refusal) {
      String advice = around.settings().controllerAdvice();
      throw advice.isEmpty()
          ? refusal
          : new Refusal(MoveItErrorCodes.CONTROL_FAILED, refusal.getMessage() + ": " + advice);
    }
  }

  private static List<Controller> withTorso(List<Controller> listed) {
    List<String> torso = List.of(TORSO_JOINT);
    Optional<Controller> unlisted =
        listed.stream()
            .filter(c -> c.action().contains(WITH_TORSO) && c.joints().contains(TORSO_JOINT))
            .filter(c -> listed.stream().noneMatch(other -> other.joints().equals(torso)))
            .findFirst()
            .map(
                c ->
                    new Controller(
                        TORSO,
                        c.action().replace(WITH_TORSO, TORSO),
                        c.type(),
                        torso,
                        false,
                        c.gripper()));
    return Stream.concat(listed.stream(), unlisted.stream()).toList();
  }

  private List<String> jointsOf(Controller controller) {
    return MimicJoints.leaders(robot, controller.joints());
  }

  private void requireKnownJoints(Controller controller) {
    List<String> unknown =
        jointsOf(controller).stream()
            .filter(name -> robot.joint(name).filter(joint -> joint.isActive()).isEmpty())
            .toList();
    if (controller.followsTrajectories() && !unknown.isEmpty()) {
      throw new Refusal(
          MoveItErrorCodes.CONTROL_FAILED,
          "controller_list gives "
              + controller.name()
              + " joints that the robot lacks: "
              + unknown);
    }
  }

  private boolean areConnected(List<Controller> controllers, Duration patience)
      throws InterruptedException {
    boolean all = true;
    for (Controller each : controllers) {
      ArmDriver arm = arms.get(each);
      all &=
          arm != null
              ? arm.awaitServer(patience)
              : Objects.requireNonNull(grippers.get(each)).awaitServer(patience);
    }
    return all;
  }

  private static <D> List<D> pick(Map<Controller, D> drivers, List<Controller> controllers) {
    return controllers.stream().flatMap(c -> Stream.ofNullable(drivers.get(c))).toList();
  }
}
