package rosjava.ert.node.execution;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Future;
import rosjava.ert.messages.controller_manager_msgs.ControllerState;
import rosjava.ert.messages.controller_manager_msgs.ListControllers;
import rosjava.ert.ros.Node;
import rosjava.ert.ros.ParameterTree;
import rosjava.ert.ros.RosException;
import rosjava.ert.ros.ServiceClient;
import rosjava.ert.ros.graph.Names;

/** The running controllers of ros_control's controller manager. It starts and stops none. */
public final class RosControl implements ControllerSource {
  private static final Duration PATIENCE = Duration.ofSeconds(1);

  private final String namespace;
  private final String service;
  private final ServiceClient<ListControllers.Request, ListControllers.Response> client;
  private final Map<String, Controller> firstSeen = new HashMap<>();
  private volatile List<Controller> running = List.of();
  private volatile String advice = "";

  /** Asks the manager that these parameters name, once. */
  public RosControl(Node node, ParameterTree parameters) {
    String given = parameters.getString("~ros_control_namespace", "");
    namespace =
        Names.parent(parameters.resolve(given.isEmpty() ? "any" : Names.join(given, "any")));
    service = Names.join(namespace, "controller_manager/list_controllers");
    client = node.newServiceClient(service, ListControllers.TYPE);
    ask();
  }

  /** Goes on asking, since controllers come and go, until the node shuts down. */
  public RosControl following(Node node) {
    Future<?> asking = node.repeat(PATIENCE, this::ask);
    node.onShutdown(() -> asking.cancel(false));
    return this;
  }

  @Override
  public List<Controller> controllers() {
    return running;
  }

  @Override
  public String advice() {
    return advice;
  }

  private void ask() {
    List<ControllerState> states;
    try {
      states = client.call(new ListControllers.Request(), PATIENCE).controller();
    } catch (RosException e) {
      // Those that ran are kept: a manager that is busy switching answers late.
      advice =
          "~controller_list is not set, and no controller manager answers at %s; set the one, or ~ros_control_namespace for the other"
              .formatted(service);
      return;
    }
    List<Controller> found = new ArrayList<>();
    List<String> others = new ArrayList<>();
    for (ControllerState state : states) {
      Optional<Controller> usable =
          toController(state).filter(any -> state.state().equals("running"));
      // A node has one client for each action, and that is made for certain joints.
      usable =
          usable.filter(each -> firstSeen.computeIfAbsent(each.name(), name -> each).equals(each));
      usable.ifPresentOrElse(
          found::add,
          () -> others.add("%s (%s, %s)".formatted(state.name(), state.type(), state.state())));
    }
    running = List.copyOf(found);
    advice =
        "the node uses the running trajectory and gripper controllers of %s, and starts none; stopped, of other types or changed since the node began are %s"
            .formatted(service, others);
  }

  private Optional<Controller> toController(ControllerState state) {
    List<String> joints =
        state.claimedResources().stream()
            .flatMap(claim -> claim.resources().stream())
            .distinct()
            .toList();
    boolean gripper = state.type().endsWith("GripperActionController");
    if (joints.isEmpty() || !(gripper || state.type().endsWith("JointTrajectoryController"))) {
      return Optional.empty();
    }
    return Optional.of(
        new Controller(
            state.name(),
            Names.join(
                namespace, state.name() + (gripper ? "/gripper_cmd" : "/follow_joint_trajectory")),
            gripper ? "GripperCommand" : "FollowJointTrajectory",
            joints,
            false,
            new Controller.Gripper(false, joints.get(0), 0, false)));
  }
}
