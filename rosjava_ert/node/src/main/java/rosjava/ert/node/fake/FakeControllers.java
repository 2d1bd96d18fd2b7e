package rosjava.ert.node.fake;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rosjava.ert.messages.control_msgs.FollowJointTrajectoryAction;
import rosjava.ert.messages.sensor_msgs.JointState;
import rosjava.ert.node.execution.Controller;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.Joint;
import rosjava.ert.planning.model.NamedState;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.ros.Node;
import rosjava.ert.ros.Publisher;
import rosjava.ert.ros.RosException;
import rosjava.ert.ros.action.ActionServer;
import rosjava.ert.ros.msg.std_msgs.Header;

/**
 * The fake robot's controllers and joint states. As in MoveIt, the joints that they have moved go
 * out on {@code ~fake_controller_joint_states}. While nobody else publishes {@code joint_states},
 * all go out there too, so that clients need no joint_state_publisher.
 */
public final class FakeControllers {
  static final Duration PERIOD = Duration.ofMillis(20);

  private static final Logger LOG = LoggerFactory.getLogger(FakeControllers.class);
  private static final Duration LOOKOUT_PERIOD = Duration.ofMillis(500);
  private static final List<String> TYPES = List.of("interpolate", "via points", "last point");

  private final Node node;
  private final RobotModel model;
  private final FakeRobot robot;
  private final List<Controller> controllers = new ArrayList<>();

  /** Present while the fake robot is the only one. */
  private volatile Optional<Publisher<JointState>> jointStates = Optional.empty();

  /** Takes the joints of each entry of {@code list}, or of each group if there is none. */
  public FakeControllers(Node node, RobotModel model, Optional<Object> list) {
    this.node = node;
    this.model = model;
    robot = new FakeRobot(model);
    Set<List<String>> jointSets = new LinkedHashSet<>();
    for (Map<?, ?> entry : maps(list.orElse(List.of()))) {
      jointSets.add(activeAmong(entry.get("joints") instanceof List<?> names ? names : List.of()));
    }
    // A group that the list leaves out can move too, since nothing real is at stake.
    for (Group group :
        model.groups().stream().sorted(Comparator.comparingInt(Group::size)).toList()) {
      List<String> taken = jointSets.stream().flatMap(List::stream).toList();
      jointSets.add(group.jointNames().stream().filter(joint -> !taken.contains(joint)).toList());
    }
    jointSets.remove(List.of());
    for (List<String> joints : jointSets) {
      String name = "~fake_controllers/controller" + controllers.size();
      var noGripper = new Controller.Gripper(false, joints.get(0), 0, false);
      controllers.add(
          new Controller(name, name, "FollowJointTrajectory", joints, false, noGripper));
    }
    maps(node.parameters().get("~initial").orElse(List.of())).forEach(this::pose);
  }

  /** Whether a {@code controller_list} is that of a {@code fake_controllers.yaml}. */
  public static boolean isListOfFakes(Object list) {
    return !maps(list).isEmpty()
        && maps(list).stream()
            .allMatch(
                entry ->
                    entry.containsKey("type")
                        ? TYPES.contains(String.valueOf(entry.get("type")))
                        : String.valueOf(entry.get("name")).startsWith("fake_"));
  }

  public List<Controller> controllers() {
    return List.copyOf(controllers);
  }

  /** Serves the controllers, and gives the fake robot's joint states to {@code monitors}. */
  public void start(Consumer<JointState> monitors) {
    Publisher<JointState> moved =
        node.newLatchedPublisher("~fake_controller_joint_states", JointState.TYPE);
    Runnable report = () -> report(moved, monitors);
    var follower = new FakeTrajectoryController(robot, node.clock(), report);
    for (Controller controller : controllers) {
      var server =
          new ActionServer<>(
              node, controller.action(), FollowJointTrajectoryAction.TYPE, follower::follow);
      node.onShutdown(server::close);
    }
    lookOut();
    node.newSubscriber("joint_states", JointState.TYPE, this::follow);
    report.run();
    List<Future<?>> tasks =
        List.of(node.repeat(PERIOD, report), node.repeat(LOOKOUT_PERIOD, this::lookOut));
    node.onShutdown(() -> tasks.forEach(task -> task.cancel(false)));
    LOG.warn("execution is fake: no real controller is contacted");
  }

  private void follow(JointState report) {
    if (jointStates.isEmpty()) {
      robot.follow(report);
    }
  }

  private synchronized void report(Publisher<JointState> moved, Consumer<JointState> monitors) {
    Header header = Header.DEFAULT.withStamp(node.clock().now());
    JointState all = robot.report(true).withHeader(header);
    monitors.accept(all);
    jointStates.ifPresent(topic -> topic.publish(all));
    moved.publish(robot.report(false).withHeader(header));
  }

  private void lookOut() {
    try {
      Set<String> publishers = node.master().publishersOf(node.resolve("joint_states"));
      speak(publishers.stream().allMatch(node.name()::equals));
    } catch (RosException e) {
      LOG.debug("cannot tell who publishes joint_states: {}", e.getMessage());
    }
  }

  private synchronized void speak(boolean alone) {
    if (alone && jointStates.isEmpty()) {
      jointStates = Optional.of(node.newPublisher("joint_states", JointState.TYPE));
    } else if (!alone) {
      jointStates.ifPresent(Publisher::close);
      jointStates = Optional.empty();
    }
  }

  private void pose(Map<?, ?> wanted) {
    Optional<NamedState> found =
        model.namedStates().stream()
            .filter(
                state ->
                    state.group().equals(wanted.get("group"))
                        && state.name().equals(String.valueOf(wanted.get("pose"))))
            .findFirst();
    if (found.isEmpty()) {
      LOG.warn("~initial has {}, but the SRDF has no such group_state", wanted);
    }
    found.ifPresent(
        state ->
            state
                .positions()
                .forEach((joint, value) -> robot.move(List.of(joint), new double[] {value})));
  }

  private List<String> activeAmong(List<?> names) {
    return model.movableJoints().stream()
        .filter(Joint::isActive)
        .map(Joint::name)
        .filter(names::contains)
        .toList();
  }

  private static List<Map<?, ?>> maps(Object list) {
    List<Map<?, ?>> maps = new ArrayList<>();
    for (Object entry : list instanceof List<?> entries ? entries : List.of()) {
      if (entry instanceof Map<?, ?> map) {
        maps.add(map);
      }
    }
    return maps;
  }
}
