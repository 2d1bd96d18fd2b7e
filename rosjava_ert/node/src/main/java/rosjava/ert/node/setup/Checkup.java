package rosjava.ert.node.setup;

import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.function.Consumer;
import rosjava.ert.kernels.Kernels;
import rosjava.ert.ros.Node;
import rosjava.ert.ros.NodeConfiguration;
import rosjava.ert.ros.ParameterTree;
import rosjava.ert.ros.RosException;
import rosjava.ert.ros.master.Master;
import rosjava.ert.ros.transport.Endpoint;

/**
 * Checks whether the node would work here, with the code that the node itself uses. It sets no
 * parameter and sends no goal, so it may run beside a working robot.
 */
public final class Checkup {
  private Checkup() {}

  /**
   * Hands over each finding as it is made.
   *
   * @param target the node whose set-up is checked; it need not be running, and its private
   *     parameters are tried, not set
   * @param patience how long to wait for what the robot publishes
   */
  public static void run(
      NodeConfiguration target, Path home, Duration patience, Consumer<Finding> report)
      throws IOException, InterruptedException {
    report.accept(Finding.ok("Java", Runtime.version() + " in " + System.getProperty("java.home")));
    report.accept(simd());
    // Under the target's own name, the master would end the target.
    String name = target.name() + "_doctor_" + ProcessHandle.current().pid();
    var visitor =
        new NodeConfiguration(
            name, target.masterUri(), target.host(), target.remappings(), Map.of());
    try (Node node = Node.start(visitor)) {
      report.accept(Finding.ok("master", target.masterUri()));
      report.accept(address(target.host(), Endpoint.parse(target.masterUri()).host()));
      checkRobot(node, target, home, new LiveChecks(node, patience, report), report);
    } catch (RosException e) {
      report.accept(
          Finding.fail(
              "master",
              String.valueOf(e.getMessage()),
              "On a Fetch the robot's bringup runs the master: export ROS_MASTER_URI=http://ROBOT:11311"));
      report.accept(Finding.skip("the robot", "a master"));
    }
  }

  /**
   * The node sets its defaults before it reads its settings, so this works on a copy of them all.
   */
  private static void checkRobot(
      Node node, NodeConfiguration target, Path home, LiveChecks live, Consumer<Finding> report)
      throws InterruptedException {
    try (Master scratch = Master.start(0);
        Node twin =
            Node.start(
                new NodeConfiguration(
                    target.name(), scratch.uri(), "127.0.0.1", target.remappings(), Map.of()))) {
      ParameterTree parameters = twin.parameters();
      parameters.set("/", node.parameters().get("/").orElse(Map.of()));
      target.parameters().forEach(parameters::set);
      live.run(new DescriptionChecks(parameters, report).run(home, node));
    }
  }

  private static Finding simd() {
    return Kernels.obstacleToSimd()
        .map(
            obstacle ->
                Finding.warn(
                    "SIMD",
                    "off, so planning is several times slower: " + obstacle,
                    "It needs AVX2 and FMA, a HotSpot JVM, and no ERT_JAVA_OPTS that turn them off."))
        .orElseGet(() -> Finding.ok("SIMD", Kernels.BEST.lanes() + " states a call"));
  }

  /** In ROS 1 the robot connects back to us, by the name that we give it. */
  static Finding address(String host, String masterHost) {
    String remedy = "Set ROS_IP to this computer's address on the robot's network.";
    try {
      if (InetAddress.getByName(host).isLoopbackAddress()
          && !InetAddress.getByName(masterHost).isLoopbackAddress()) {
        return Finding.warn(
            "address",
            "peers are told to reach us at %s, which is loopback here, but the master is at %s"
                .formatted(host, masterHost),
            remedy);
      }
      return Finding.ok("address", "peers reach us at " + host);
    } catch (UnknownHostException e) {
      return Finding.fail("address", "a name does not resolve: " + e.getMessage(), remedy);
    }
  }
}
