package rosjava.ert.ros;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import rosjava.ert.ros.transport.Connection;
import rosjava.ert.ros.transport.ConnectionHeader;

/** A node's publishers, subscribers and services, for peers to find. Any thread may use it. */
final class Directory {
  private final String node;
  private final Map<String, Publisher<?>> publishers = new ConcurrentHashMap<>();
  private final Map<String, ServiceServer<?, ?>> services = new ConcurrentHashMap<>();
  private final List<Subscriber<?>> subscribers = new CopyOnWriteArrayList<>();

  Directory(String node) {
    this.node = node;
  }

  void add(Publisher<?> publisher) {
    if (publishers.putIfAbsent(publisher.topic(), publisher) != null) {
      throw new RosException(node + " already publishes " + publisher.topic());
    }
  }

  void add(ServiceServer<?, ?> service) {
    if (services.putIfAbsent(service.name(), service) != null) {
      throw new RosException(node + " already serves " + service.name());
    }
  }

  void add(Subscriber<?> subscriber) {
    subscribers.add(subscriber);
  }

  void remove(Object member) {
    publishers.values().remove(member);
    services.values().remove(member);
    subscribers.removeIf(member::equals);
  }

  Collection<Publisher<?>> publishers() {
    return publishers.values();
  }

  List<Subscriber<?>> subscribers() {
    return subscribers;
  }

  boolean publishes(String topic) {
    return publishers.containsKey(topic);
  }

  /** Hands a peer that has dialled us to the publisher or service that its header names. */
  void route(Connection connection) {
    ConnectionHeader header = connection.header();
    Publisher<?> publisher = publishers.get(header.get("topic"));
    ServiceServer<?, ?> service = services.get(header.get("service"));
    if (!header.has("callerid") || !header.has("md5sum")) {
      connection.refuse("a connection header needs callerid and md5sum");
    } else if (publisher != null) {
      publisher.accept(connection);
    } else if (service != null) {
      service.accept(connection);
    } else if (header.has("service")) {
      connection.refuse(node + " does not serve '" + header.get("service") + "'");
    } else {
      connection.refuse(node + " does not publish '" + header.get("topic") + "'");
    }
  }
}
