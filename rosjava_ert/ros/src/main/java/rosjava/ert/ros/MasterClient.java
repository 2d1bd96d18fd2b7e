package rosjava.ert.ros;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import rosjava.ert.ros.xmlrpc.Reply;
import rosjava.ert.ros.xmlrpc.XmlRpcClient;

/**
 * Asks the master about the graph, by global names. Any thread may use it; each call blocks, and
 * throws {@link RosException} if the master does not answer.
 */
public final class MasterClient {
  private final XmlRpcClient client;
  private final String uri;

  MasterClient(XmlRpcClient client, String uri) {
    this.client = client;
    this.uri = uri;
  }

  public String uri() {
    return uri;
  }

  /** The XML-RPC address of a node. */
  public Optional<String> lookupNode(String node) {
    return find("lookupNode", node).map(String::valueOf);
  }

  /** The {@code rosrpc} address of a service. */
  public Optional<String> lookupService(String service) {
    return find("lookupService", service).map(String::valueOf);
  }

  /** The nodes that publish a topic. */
  public Set<String> publishersOf(String topic) {
    var nodes = new TreeSet<String>();
    if (require("getSystemState") instanceof List<?> state
        && !state.isEmpty()
        && state.get(0) instanceof List<?> rows) {
      for (Object row : rows) {
        if (row instanceof List<?> pair && pair.size() == 2 && topic.equals(pair.get(0))) {
          nodes.addAll(strings(pair.get(1)));
        }
      }
    }
    return nodes;
  }

  MasterClient withTimeout(Duration timeout) {
    return new MasterClient(client.withTimeout(timeout), uri);
  }

  /** The value of a call that fails when there is no such thing. */
  Optional<Object> find(String method, Object... arguments) {
    return Optional.of(call(method, arguments)).filter(Reply::ok).map(Reply::value);
  }

  /** The value of a call that has to succeed. */
  Object require(String method, Object... arguments) {
    Reply reply = call(method, arguments);
    if (!reply.ok()) {
      throw new RosException(
          "the ROS master at " + uri + " refused " + method + ": " + reply.text());
    }
    return reply.value();
  }

  static List<String> strings(Object value) {
    return value instanceof List<?> items
        ? items.stream().map(String::valueOf).toList()
        : List.of();
  }

  private Reply call(String method, Object... arguments) {
    try {
      return client.call(uri, method, arguments);
    } catch (IOException e) {
      throw new RosException(
          "cannot reach the ROS master at %s (%s); start roscore or check ROS_MASTER_URI"
              .formatted(uri, e.getMessage()),
          e);
    }
  }
}
