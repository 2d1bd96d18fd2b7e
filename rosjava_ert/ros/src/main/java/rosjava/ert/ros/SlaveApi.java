package rosjava.ert.ros;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import rosjava.ert.ros.transport.Connection;
import rosjava.ert.ros.transport.Endpoint;
import rosjava.ert.ros.xmlrpc.Call;
import rosjava.ert.ros.xmlrpc.Reply;

/**
 * What the master, peers and tools such as rosnode may ask of a node.
 *
 * @param tcpros where the node takes subscribers
 * @param shutDown is given the reason, and must not block
 */
record SlaveApi(Directory directory, String masterUri, Endpoint tcpros, Consumer<String> shutDown) {

  Reply answer(Call call) {
    return switch (call.method()) {
      case "requestTopic" -> requestTopic(call.string(1), call.list(2));
      case "publisherUpdate" -> publisherUpdate(call.string(1), MasterClient.strings(call.list(2)));
      case "paramUpdate" -> Reply.of(0); // We cache no parameter, so none can be stale.
      case "getPid" -> Reply.of(ProcessHandle.current().pid());
      case "getMasterUri" -> Reply.of(masterUri);
      case "getBusInfo" -> Reply.of(busInfo());
      case "getPublications" ->
          Reply.of(
              directory.publishers().stream()
                  .map(each -> List.of(each.topic(), each.type().name()))
                  .toList());
      case "getSubscriptions" ->
          Reply.of(
              directory.subscribers().stream()
                  .map(each -> List.of(each.topic(), each.type().name()))
                  .distinct()
                  .toList());
      case "shutdown" -> shutdown(call);
      default -> Reply.error("this node does not support " + call.method());
    };
  }

  private Reply requestTopic(String topic, List<?> protocols) {
    if (!directory.publishes(topic)) {
      return Reply.error("this node does not publish " + topic);
    }
    if (protocols.stream().noneMatch(each -> MasterClient.strings(each).contains("TCPROS"))) {
      return new Reply(0, "this node speaks only TCPROS", List.of());
    }
    return Reply.of(List.of("TCPROS", tcpros.host(), tcpros.port()));
  }

  private Reply publisherUpdate(String topic, List<String> uris) {
    directory.subscribers().stream()
        .filter(subscriber -> subscriber.topic().equals(topic))
        .forEach(subscriber -> subscriber.setPublishers(uris));
    return Reply.of(0);
  }

  private Reply shutdown(Call call) {
    String reason = call.arguments().size() > 1 ? call.string(1) : "no reason given";
    shutDown.accept(call.caller() + " asked for it: " + reason);
    return Reply.of(0);
  }

  private List<Object> busInfo() {
    var rows = new ArrayList<Object>();
    for (Publisher<?> publisher : directory.publishers()) {
      publisher.connections().forEach(to -> rows.add(row(to, to.peer(), "o", publisher.topic())));
    }
    for (Subscriber<?> subscriber : directory.subscribers()) {
      subscriber
          .connections()
          .forEach((uri, from) -> rows.add(row(from, uri, "i", subscriber.topic())));
    }
    return rows;
  }

  private static List<Object> row(Connection link, String peer, String direction, String topic) {
    return List.of(link.id(), peer, direction, "TCPROS", topic, true);
  }
}
