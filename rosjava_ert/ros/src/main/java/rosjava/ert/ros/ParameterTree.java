package rosjava.ert.ros;

import java.util.List;
import java.util.Optional;
import rosjava.ert.ros.graph.Names;

/**
 * The parameter server as one node sees it. Values are strings, integers, doubles, booleans, byte
 * arrays, lists and maps; a namespace reads as a map. Any thread may use it. Nothing is cached:
 * each call blocks, and throws {@link RosException} if the master is away or the type is wrong.
 */
public final class ParameterTree {
  private final MasterClient master;
  private final NodeConfiguration names;

  ParameterTree(MasterClient master, NodeConfiguration names) {
    this.master = master;
    this.names = names;
  }

  /** The value, if the parameter is set. */
  public Optional<Object> get(String name) {
    return master.find("getParam", names.resolve(name));
  }

  public String getString(String name, String fallback) {
    return get(name, String.class, "a string").orElse(fallback);
  }

  public boolean getBoolean(String name, boolean fallback) {
    return get(name, Boolean.class, "true or false").orElse(fallback);
  }

  public int getInteger(String name, int fallback) {
    return get(name, Integer.class, "an integer").orElse(fallback);
  }

  /** The value as a double, even if it was written as an integer. */
  public double getDouble(String name, double fallback) {
    return get(name, Number.class, "a number").map(Number::doubleValue).orElse(fallback);
  }

  public boolean has(String name) {
    return master.require("hasParam", names.resolve(name)).equals(true);
  }

  /** Sets a value; a map replaces the whole namespace. */
  public void set(String name, Object value) {
    master.require("setParam", names.resolve(name), value);
  }

  /** Deletes a value or a namespace, and returns whether it was there. */
  public boolean delete(String name) {
    return master.find("deleteParam", names.resolve(name)).isPresent();
  }

  /**
   * The global name of the nearest such parameter, looking from the node's private namespace up to
   * the root. A private, global or remapped name is looked for only where it points.
   */
  public Optional<String> search(String name) {
    String resolved = names.resolve(name);
    boolean remapped = !resolved.equals(Names.resolve(names.name(), name));
    if (remapped || name.startsWith("~") || name.startsWith("/")) {
      return Optional.of(resolved).filter(key -> master.require("hasParam", key).equals(true));
    }
    return master.find("searchParam", name).map(String::valueOf);
  }

  /** The global names of all values. */
  public List<String> names() {
    return MasterClient.strings(master.require("getParamNames"));
  }

  private <T> Optional<T> get(String name, Class<T> type, String expected) {
    Optional<Object> value = get(name);
    if (value.isPresent() && !type.isInstance(value.get())) {
      throw new RosException(
          "parameter %s is '%s', but must be %s"
              .formatted(names.resolve(name), value.get(), expected));
    }
    return value.map(type::cast);
  }
}
