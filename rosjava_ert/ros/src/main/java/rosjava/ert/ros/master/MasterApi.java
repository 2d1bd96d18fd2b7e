package rosjava.ert.ros.master;

import static rosjava.ert.ros.master.Graph.Role.PARAMETER_WATCHER;
import static rosjava.ert.ros.master.Graph.Role.PUBLISHER;
import static rosjava.ert.ros.master.Graph.Role.SERVICE;
import static rosjava.ert.ros.master.Graph.Role.SUBSCRIBER;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import rosjava.ert.ros.graph.Names;
import rosjava.ert.ros.master.Graph.Registration;
import rosjava.ert.ros.master.Graph.Role;
import rosjava.ert.ros.xmlrpc.Call;
import rosjava.ert.ros.xmlrpc.Reply;

/** The master and parameter server APIs. Any thread may call; calls take turns and never block. */
final class MasterApi {
  private final Graph graph = new Graph();
  private final ParameterStore parameters = new ParameterStore();
  private final Notifier notifier;
  private String uri = "";

  MasterApi(Notifier notifier) {
    this.notifier = notifier;
  }

  synchronized void setUri(String uri) {
    this.uri = uri;
  }

  synchronized Reply answer(Call call) {
    return switch (call.method()) {
      case "registerPublisher" -> registerTopic(PUBLISHER, SUBSCRIBER, call);
      case "registerSubscriber" -> registerTopic(SUBSCRIBER, PUBLISHER, call);
      case "registerService" -> registerService(call);
      case "unregisterPublisher" -> unregister(PUBLISHER, name(call, 1), call.string(2));
      case "unregisterSubscriber" -> unregister(SUBSCRIBER, name(call, 1), call.string(2));
      case "unregisterService" -> unregister(SERVICE, name(call, 1), call.string(2));
      case "lookupNode" -> found(graph.uriOf(name(call, 1)), "node", call);
      case "lookupService" ->
          found(graph.addresses(SERVICE, name(call, 1)).stream().findAny(), "service", call);
      case "getPublishedTopics" -> publishedTopics(call.string(1).isEmpty() ? "/" : name(call, 1));
      case "getTopicTypes" -> Reply.of(graph.topicTypes(topic -> true));
      case "getSystemState" ->
          Reply.of(List.of(graph.state(PUBLISHER), graph.state(SUBSCRIBER), graph.state(SERVICE)));
      case "getUri" -> Reply.of(uri);
      case "getPid" -> Reply.of(ProcessHandle.current().pid());
      case "getParam" -> found(parameters.get(name(call, 1)), "parameter", call);
      case "hasParam" -> Reply.of(parameters.get(name(call, 1)).isPresent());
      case "searchParam" ->
          found(parameters.search(caller(call), call.string(1)), "parameter", call);
      case "getParamNames" -> Reply.of(parameters.names());
      case "setParam" -> setParameter(name(call, 1), call.get(2, Object.class));
      case "deleteParam" -> deleteParameter(name(call, 1));
      case "subscribeParam" -> watchParameter(call);
      case "unsubscribeParam" -> unregister(PARAMETER_WATCHER, name(call, 2), call.string(1));
      default -> Reply.error("this master does not support " + call.method());
    };
  }

  private Reply registerTopic(Role role, Role counterpart, Call call) {
    String topic = name(call, 1);
    String nodeUri = call.string(3);
    graph.noteType(topic, call.string(2), role);
    register(new Registration(role, topic, caller(call), nodeUri, nodeUri));
    return Reply.of(graph.addresses(counterpart, topic));
  }

  private Reply registerService(Call call) {
    var offer =
        new Registration(SERVICE, name(call, 1), caller(call), call.string(3), call.string(2));
    graph.remove(each -> each.role() == SERVICE && each.name().equals(offer.name()));
    register(offer);
    return Reply.of(1);
  }

  private void register(Registration added) {
    String oldUri = graph.uriOf(added.node()).orElse(added.nodeUri());
    if (!oldUri.equals(added.nodeUri())) {
      notifier.send(oldUri, "shutdown", "a new node has registered with the same name");
      graph.remove(each -> each.node().equals(added.node())).forEach(this::announce);
    }
    graph.add(added);
    announce(added);
  }

  private Reply unregister(Role role, String name, String address) {
    List<Registration> removed =
        graph.remove(
            each ->
                each.role() == role && each.name().equals(name) && each.address().equals(address));
    removed.forEach(this::announce);
    return Reply.of(removed.size());
  }

  private void announce(Registration changed) {
    if (changed.role() == PUBLISHER) {
      List<String> publishers = graph.addresses(PUBLISHER, changed.name());
      for (String subscriber : graph.addresses(SUBSCRIBER, changed.name())) {
        notifier.send(subscriber, "publisherUpdate", changed.name(), publishers);
      }
    }
  }

  private Reply publishedTopics(String namespace) {
    return Reply.of(
        graph.topicTypes(
            topic ->
                Names.isWithin(topic, namespace) && !graph.addresses(PUBLISHER, topic).isEmpty()));
  }

  private Reply setParameter(String name, Object value) {
    parameters.set(name, value);
    announceParameter(name);
    return Reply.of(0);
  }

  private Reply deleteParameter(String name) {
    if (!parameters.delete(name)) {
      return Reply.error("there is no parameter " + name + " to delete");
    }
    announceParameter(name);
    return Reply.of(0);
  }

  private Reply watchParameter(Call call) {
    String nodeUri = call.string(1);
    register(new Registration(PARAMETER_WATCHER, name(call, 2), caller(call), nodeUri, nodeUri));
    return Reply.of(valueOrUnset(name(call, 2)));
  }

  /** Tells those who watch the name, a namespace above it, or a name below it. */
  private void announceParameter(String name) {
    for (Registration watcher : graph.all(PARAMETER_WATCHER)) {
      boolean below = Names.isWithin(watcher.name(), name);
      if (below || Names.isWithin(name, watcher.name())) {
        String key = below ? watcher.name() : name;
        notifier.send(watcher.nodeUri(), "paramUpdate", key, valueOrUnset(key));
      }
    }
  }

  /** To a watcher, an empty dictionary means "not set". */
  private Object valueOrUnset(String name) {
    return parameters.get(name).orElse(Map.of());
  }

  private static Reply found(Optional<?> value, String kind, Call call) {
    return value
        .map(Reply::of)
        .orElseGet(() -> Reply.error("there is no " + kind + " " + call.string(1)));
  }

  private static String caller(Call call) {
    return Names.join("/", call.caller());
  }

  private static String name(Call call, int index) {
    return Names.resolve(caller(call), call.string(index));
  }
}
