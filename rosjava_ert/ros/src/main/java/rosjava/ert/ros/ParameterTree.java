package rosjava.ert.ros;

import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rosjava.ert.ros.graph.Names;

/**
 * The parameter server as one node sees it. Values are strings, integers, doubles, booleans, byte
 * arrays, lists and maps; a namespace reads as a map. Any thread may use it. Nothing is cached:
 * each call blocks, and throws {@link RosException} if the master is away or the type is wrong.
 */
public final class ParameterTree {
  private static final Logger LOG = LoggerFactory.getLogger(ParameterTree.class);

  private final MasterClient master;
  private final NodeConfiguration names;

  ParameterTree(MasterClient master, NodeConfiguration names) {
    this.master = master;
    this.names = names;
  }

  /** The global name that a name stands for here, after remapping. */
  public String resolve(String name) {
    return names.resolve(name);
  }

  /** The value, if the parameter is set. */
  public Optional<Object> get(String name) {
    LOG.debug("reading the parameter {}", names.resolve(name));
    return master.find("getParam", names.resolve(name));
  }

  public String getString(String name, String fallback) {
    return get(name, String.class, "a string", fallback);
  }

  public boolean getBoolean(String name, boolean fallback) {
    return get(name, Boolean.class, "true or false", fallback);
  }

  public int getInteger(String name, int fallback) {
    return get(name, Integer.class, "an integer", fallback);
  }

  /** The value as a double, even if it was written as an integer. */
  public double getDouble(String name, double fallback) {
    return get(name, Number.class, "a number", fallback).doubleValue();
  }

  public boolean has(String name) {
    return get(name).isPresent();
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

  private <T> T get(String name, Class<T> type, String expected, T fallback) {
    Optional<Object> value = get(name);
    if (value.isEmpty()) {
      LOG.debug("{} is not set, so it is '{}'", names.resolve(name), fallback);
      return fallback;
    }
    if (!type.isInstance(value.get())) {
      throw new RosException(
          "parameter %s is '%s', but must be %s"
              .formatted(names.resolve(name), value.get(), expected));
    }
    return type.cast(value.get());
  }
}
