package rosjava.ert.ros.master;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/** Who has registered what. A node exists while it has a registration. One thread at a time. */
final class Graph {
  private final Set<Registration> registrations = new LinkedHashSet<>();
  private final Map<String, String> topicTypes = new TreeMap<>();

  /** What a node is to a name. */
  enum Role {
    PUBLISHER,
    SUBSCRIBER,
    SERVICE,
    PARAMETER_WATCHER
  }

  /**
   * One node's tie to one name.
   *
   * @param address where a service is called; for the other roles, the node's URI
   */
  record Registration(Role role, String name, String node, String nodeUri, String address) {}

  void add(Registration registration) {
    registrations.add(registration);
  }

  /** Removes and returns the registrations that match. */
  List<Registration> remove(Predicate<Registration> which) {
    List<Registration> removed = registrations.stream().filter(which).toList();
    removed.forEach(registrations::remove);
    return removed;
  }

  List<Registration> all(Role role) {
    return registrations.stream().filter(each -> each.role == role).toList();
  }

  /** The addresses of those who have this role for this name. */
  List<String> addresses(Role role, String name) {
    return all(role).stream()
        .filter(each -> each.name.equals(name))
        .map(Registration::address)
        .toList();
  }

  Optional<String> uriOf(String node) {
    return registrations.stream()
        .filter(each -> each.node.equals(node))
        .map(Registration::nodeUri)
        .findAny();
  }

  /** A publisher's word counts over a subscriber's, and any real type over the wildcard. */
  void noteType(String topic, String type, Role role) {
    boolean unknown = topicTypes.getOrDefault(topic, "*").equals("*");
    if (unknown || (role == Role.PUBLISHER && !type.equals("*"))) {
      topicTypes.put(topic, type);
    }
  }

  /** Pairs of topic and type. */
  List<List<String>> topicTypes(Predicate<String> topics) {
    return topicTypes.entrySet().stream()
        .filter(entry -> topics.test(entry.getKey()))
        .map(entry -> List.of(entry.getKey(), entry.getValue()))
        .toList();
  }

  /** Pairs of a name and the nodes that have this role for it. */
  List<List<Object>> state(Role role) {
    Map<String, List<String>> nodes =
        all(role).stream()
            .collect(
                groupingBy(
                    Registration::name, TreeMap::new, mapping(Registration::node, toList())));
    return nodes.entrySet().stream()
        .map(entry -> List.<Object>of(entry.getKey(), entry.getValue()))
        .toList();
  }
}
