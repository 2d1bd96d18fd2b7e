package rosjava.ert.node.setup;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import rosjava.ert.messages.control_msgs.FollowJointTrajectoryAction;
import rosjava.ert.messages.control_msgs.GripperCommandAction;
import rosjava.ert.messages.sensor_msgs.JointState;
import rosjava.ert.node.execution.Controller;
import rosjava.ert.node.execution.ExecutionSettings;
import rosjava.ert.node.monitor.JointStateMonitor;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.ros.Node;
import rosjava.ert.ros.action.ActionClient;

/** The part of a {@link Checkup} that listens to the robot. */
final class LiveChecks {
  private static final Duration POLL = Duration.ofMillis(10);

  /** The least delay of this many messages is close to the clocks' true difference. */
  private static final int STAMPS = 10;

  /** In seconds. More than a network explains, and enough for tf lookups to fail. */
  private static final double TOLERABLE_SKEW = 0.1;

  private static final String MEND_NETWORK =
      "Check that each computer can reach the other by its ROS_IP or ROS_HOSTNAME, on every port.";

  private final Node node;
  private final Duration patience;
  private final Consumer<Finding> report;

  /** By how many seconds our clock was ahead of each message's stamp. */
  private final Queue<Double> leads = new ConcurrentLinkedQueue<>();

  LiveChecks(Node node, Duration patience, Consumer<Finding> report) {
    this.node = node;
    this.patience = patience;
    this.report = report;
  }

  void run(DescriptionChecks.Setup setup) throws InterruptedException {
    if (setup.fake()) {
      report.accept(
          Finding.warn("controllers", "execution is fake, so no real robot would move", ""));
      return;
    }
    Optional<RobotModel> robot = setup.robot();
    Optional<ExecutionSettings> execution = setup.execution();
    report.accept(
        robot.isPresent() ? jointStates(robot.get()) : Finding.skip("joint states", "a robot"));
    if (robot.isPresent() && execution.isPresent()) {
      controllers(robot.get(), execution.get());
    } else {
      report.accept(Finding.skip("controllers", "the settings"));
    }
    report.accept(clock());
  }

  private Finding jointStates(RobotModel robot) throws InterruptedException {
    String subject = "joint states";
    String topic = node.resolve("joint_states");
    Set<String> publishers = node.master().publishersOf(topic);
    if (publishers.isEmpty()) {
      return Finding.fail(
          subject,
          "nothing publishes " + topic,
          "Start the robot's drivers, or remap the topic with joint_states:=NAME");
    }
    var joints = new JointStateMonitor(robot);
    node.newSubscriber("joint_states", JointState.TYPE, message -> take(message, joints));
    if (await(() -> joints.silent(joints.activeJoints()).isEmpty())) {
      return Finding.ok(
          subject, "all %d joints, from %s".formatted(joints.activeJoints().size(), publishers));
    }
    List<String> silent = joints.silent(joints.activeJoints());
    if (joints.missed().isEmpty()) {
      return Finding.warn(
          subject,
          topic + " does not report " + silent + ", which are in no group",
          "A motion keeps clear of wherever they may be, and is refused if they move with it.");
    }
    return joints.activeJoints().stream().allMatch(joint -> joints.age(joint).isEmpty())
        ? Finding.fail(
            subject,
            "%s advertise %s, but none of our joints arrives".formatted(publishers, topic),
            MEND_NETWORK)
        : Finding.fail(
            subject,
            topic + " does not report " + silent,
            "A joint must be reported once a second for its group to move; start its driver.");
  }

  private void take(JointState message, JointStateMonitor joints) {
    if (!message.header().stamp().isZero()) {
      leads.add(node.clock().now().toSeconds() - message.header().stamp().toSeconds());
    }
    joints.accept(message);
  }

  private void controllers(RobotModel robot, ExecutionSettings settings)
      throws InterruptedException {
    if (!settings.allowed()) {
      report.accept(Finding.ok("controllers", "none needed: allow_trajectory_execution is false"));
      return;
    }
    if (settings.controllers().isEmpty()) {
      report.accept(
          Finding.fail("controllers", "none is known: " + settings.controllerAdvice(), ""));
    }
    Map<Controller, ActionClient<?, ?, ?>> clients = new LinkedHashMap<>();
    for (Controller controller : settings.controllers()) {
      findFault(controller, robot)
          .ifPresentOrElse(report, () -> clients.put(controller, connect(controller)));
    }
    await(() -> clients.values().stream().allMatch(ActionClient::isServerConnected));
    clients.forEach(
        (controller, client) ->
            report.accept(
                client.isServerConnected()
                    ? Finding.ok("controllers", controller.action())
                    : Finding.fail(
                        "controllers",
                        controller.action()
                            + " is advertised, but does not connect as a "
                            + controller.type(),
                        MEND_NETWORK)));
  }

  private Optional<Finding> findFault(Controller controller, RobotModel robot) {
    String remedy = "Mend its entry in ~controller_list.";
    List<String> strangers =
        controller.joints().stream().filter(joint -> robot.jointIndex(joint) < 0).toList();
    if (!controller.followsTrajectories() && !controller.isGripper()) {
      String text = "%s is a %s, which the node cannot drive";
      return Optional.of(
          Finding.warn(
              "controllers", text.formatted(controller.name(), controller.type()), remedy));
    }
    if (!strangers.isEmpty()) {
      String text = controller.name() + " has joints that the robot lacks: " + strangers;
      return Optional.of(Finding.fail("controllers", text, remedy));
    }
    if (node.master().publishersOf(node.resolve(controller.action() + "/status")).isEmpty()) {
      return Optional.of(
          Finding.fail(
              "controllers",
              "no action server is at " + node.resolve(controller.action()),
              "Start the controller, or mend its name and action_ns in ~controller_list."));
    }
    return Optional.empty();
  }

  private ActionClient<?, ?, ?> connect(Controller controller) {
    return controller.isGripper()
        ? new ActionClient<>(node, controller.action(), GripperCommandAction.TYPE)
        : new ActionClient<>(node, controller.action(), FollowJointTrajectoryAction.TYPE);
  }

  private Finding clock() throws InterruptedException {
    if (node.clock().isSimulated()) {
      return await(() -> !node.clock().now().isZero())
          ? Finding.ok("clock", "simulated")
          : Finding.fail(
              "clock",
              "/use_sim_time is set, but no time comes on /clock",
              "Start or unpause the simulator, or: rosparam set /use_sim_time false");
    }
    if (leads.isEmpty()) {
      return Finding.skip("clock", "stamped joint states");
    }
    await(() -> leads.size() >= STAMPS);
    double lead = leads.stream().mapToDouble(Double::doubleValue).min().orElseThrow();
    String text =
        String.format(
            Locale.ROOT,
            "%.3f s %s the stamps of the joint states",
            Math.abs(lead),
            lead < 0 ? "behind" : "ahead of");
    return Math.abs(lead) <= TOLERABLE_SKEW
        ? Finding.ok("clock", text)
        : Finding.warn(
            "clock",
            text,
            "Motions with a start time would begin early or late. Run chrony on both computers.");
  }

  private boolean await(BooleanSupplier condition) throws InterruptedException {
    long deadline = System.nanoTime() + patience.toNanos();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - deadline > 0) {
        return false;
      }
      Thread.sleep(POLL.toMillis());
    }
    return true;
  }
}
