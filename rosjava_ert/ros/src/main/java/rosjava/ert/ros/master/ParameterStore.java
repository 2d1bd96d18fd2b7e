package rosjava.ert.ros.master;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import rosjava.ert.ros.graph.Names;

/**
 * Parameters by global name, as a tree of maps. A map is never changed once it is in the tree, so a
 * value may be read after the master's lock is released. One thread at a time.
 */
final class ParameterStore {
  private Object root = Map.of();

  Optional<Object> get(String name) {
    Object value = root;
    for (String part : Names.parts(name)) {
      value = value instanceof Map<?, ?> members ? members.get(part) : null;
    }
    return Optional.ofNullable(value);
  }

  void set(String name, Object value) {
    if (name.equals("/") && !(value instanceof Map)) {
      throw new IllegalArgumentException("the root of the parameter tree must be a dictionary");
    }
    root = with(root, Names.parts(name), value);
  }

  /** Returns whether there was such a parameter. */
  boolean delete(String name) {
    if (name.equals("/") || get(name).isEmpty()) {
      return false;
    }
    List<String> parts = Names.parts(name);
    Map<String, Object> siblings = copyOf(get(Names.parent(name)).orElseThrow());
    siblings.remove(parts.get(parts.size() - 1));
    set(Names.parent(name), siblings);
    return true;
  }

  /** Looks upwards from a namespace for the key's first part, as rosmaster does. */
  Optional<String> search(String namespace, String key) {
    if (key.isEmpty() || key.startsWith("~")) {
      throw new IllegalArgumentException("cannot search for the parameter '" + key + "'");
    } else if (key.startsWith("/")) {
      return get(key).map(found -> key);
    } else if (get(Names.join(namespace, Names.parts(key).get(0))).isPresent()) {
      return Optional.of(Names.join(namespace, key));
    }
    return namespace.equals("/") ? Optional.empty() : search(Names.parent(namespace), key);
  }

  List<String> names() {
    var names = new ArrayList<String>();
    collect("", root, names);
    return names;
  }

  private static void collect(String name, Object value, List<String> names) {
    if (value instanceof Map<?, ?> members) {
      members.forEach((key, member) -> collect(name + "/" + key, member, names));
    } else {
      names.add(name);
    }
  }

  private static Object with(Object tree, List<String> path, Object value) {
    if (path.isEmpty()) {
      return value;
    }
    Map<String, Object> members = copyOf(tree);
    Object branch = members.getOrDefault(path.get(0), Map.of());
    members.put(path.get(0), with(branch, path.subList(1, path.size()), value));
    return members;
  }

  /** A plain value gives way to a namespace of the same name. */
  private static Map<String, Object> copyOf(Object tree) {
    var copy = new TreeMap<String, Object>();
    if (tree instanceof Map<?, ?> members) {
      members.forEach((key, member) -> copy.put(key.toString(), member));
    }
    return copy;
  }
}
