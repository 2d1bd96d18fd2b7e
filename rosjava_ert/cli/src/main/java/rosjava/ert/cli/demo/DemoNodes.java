package rosjava.ert.cli.demo;

import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rosjava.ert.ros.Node;
import rosjava.ert.ros.NodeConfiguration;
import rosjava.ert.ros.ParameterTree;
import rosjava.ert.ros.RosException;
import rosjava.ert.ros.master.Master;
import rosjava.ert.simulation.SimulatedFetch;

/** The demo's master and nodes. It leaves a borrowed master as it was, on Ctrl-C too. */
final class DemoNodes implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(DemoNodes.class);
  private static final String CLIENT = "ert_demo";

  /** Keeps our robot apart from any description that the master already holds. */
  private static final String OWN_DESCRIPTION =
      "robot_description:=/" + CLIENT + "/robot_description";

  private final Deque<Runnable> teardown = new ConcurrentLinkedDeque<>();

  private final String masterUri;
  private final Node client;

  /** Uses this master, or an embedded one on loopback if it is null. */
  DemoNodes(@Nullable String borrowedUri) {
    if (borrowedUri == null) {
      Master master = Master.start(0);
      teardown.push(master::close);
      masterUri = master.uri();
    } else {
      masterUri = borrowedUri;
    }
    Runtime.getRuntime().addShutdownHook(new Thread(this::close));
    try {
      client = start(CLIENT);
      requireVacant();
    } catch (RuntimeException e) {
      close();
      throw e;
    }
    teardown.push(() -> delete("/" + CLIENT));
  }

  String masterUri() {
    return masterUri;
  }

  Node client() {
    return client;
  }

  /** Starts a node in the root namespace, on loopback whatever the environment says. */
  Node start(String name) {
    var arguments = new ArrayList<>(List.of("__master:=" + masterUri, "__ip:=127.0.0.1"));
    if (!name.equals(CLIENT)) {
      arguments.add(OWN_DESCRIPTION);
    }
    Node node = Node.start(NodeConfiguration.parse(name, arguments, Map.of()));
    teardown.push(node::close);
    return node;
  }

  /** Lends the description to MoveIt's clients, under each usual name that is free. */
  void shareDescription() {
    ParameterTree parameters = client.parameters();
    for (String part : List.of("", "_semantic", "_kinematics", "_planning")) {
      String name = "/robot_description" + part;
      if (parameters.get(name).isEmpty()) {
        parameters.set(name, parameters.get("/" + CLIENT + name).orElseThrow());
        teardown.push(() -> delete(name));
      }
    }
  }

  @Override
  public synchronized void close() {
    while (!teardown.isEmpty()) {
      teardown.pop().run();
    }
  }

  /** On a robot's master, the demo would evict move_group and drive the real arm. */
  private void requireVacant() {
    if (client.master().lookupNode("/move_group").isPresent()) {
      throw occupied("a node named /move_group");
    }
    var topics = new ArrayList<>(List.of("/joint_states"));
    SimulatedFetch.actions().forEach(action -> topics.add("/" + action + "/status"));
    for (String topic : topics) {
      Set<String> nodes = client.master().publishersOf(topic);
      if (!nodes.isEmpty()) {
        throw occupied(String.join(" and ", nodes) + " publishing " + topic);
      }
    }
  }

  private IllegalArgumentException occupied(String occupant) {
    return new IllegalArgumentException(
        "the master at %s has %s, so the demo could move a real robot; use another or omit --master"
            .formatted(masterUri, occupant));
  }

  private void delete(String parameter) {
    try {
      client.parameters().delete(parameter);
    } catch (RosException e) {
      LOG.debug("the demo's parameters went with their master: {}", e.getMessage());
    }
  }
}
