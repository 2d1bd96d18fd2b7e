package rosjava.ert.node.setup;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import rosjava.ert.ros.graph.Names;
import rosjava.ert.text.TextSource;
import rosjava.ert.text.YamlNode;

/** Trees of parameters, as nested maps that are never changed. */
final class ParameterValues {
  private ParameterValues() {}

  /** What {@code rosparam load} makes of a file. */
  static Map<?, ?> parse(TextSource yaml) {
    Object[] tree = {Map.of()};
    YamlNode.parseEach(yaml, document -> tree[0] = layOver(tree[0], typed(document)));
    return keys(yaml.name(), tree[0]);
  }

  /** roscpp reads a flag or a number only from a parameter of that type. */
  private static Object typed(YamlNode node) {
    if (node instanceof YamlNode.Mapping mapping) {
      Object tree = Map.of();
      for (YamlNode.Entry entry : mapping.entries()) {
        tree = layOver(tree, under(entry.key().text(), typed(entry.value())));
      }
      return tree;
    }
    if (node instanceof YamlNode.Sequence list) {
      return list.items().stream().map(ParameterValues::typed).toList();
    }
    String text = ((YamlNode.Scalar) node).isNull() ? "" : node.plain().toString();
    if (text.matches("(?i)true|false|yes|no")) {
      return text.matches("(?i)true|yes");
    }
    if (text.matches("[-+]?\\d{1,9}")) {
      return Integer.valueOf(text);
    }
    return text.matches("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d{1,2})?")
        ? Double.valueOf(text)
        : text;
  }

  /** The tree that has only this value, under a name with any number of parts. */
  static Object under(String name, Object value) {
    List<String> parts = Names.parts(name);
    for (int i = parts.size() - 1; i >= 0; i--) {
      value = Map.of(parts.get(i), value);
    }
    return value;
  }

  /** The value under a name. An empty text counts as nothing. */
  static Optional<Object> at(Object tree, String name) {
    Optional<Object> value = Optional.of(tree);
    for (String part : Names.parts(name)) {
      value = value.map(branch -> branch instanceof Map<?, ?> map ? map.get(part) : null);
    }
    return value.filter(found -> !found.equals(""));
  }

  /** The values of {@code top}, and those of {@code base} under other names. */
  static Object layOver(Object base, Object top) {
    if (!(base instanceof Map<?, ?> below && top instanceof Map<?, ?> above)) {
      return top;
    }
    Map<Object, Object> merged = new LinkedHashMap<>(below);
    above.forEach((key, value) -> merged.merge(key, value, ParameterValues::layOver));
    return merged;
  }

  static Map<?, ?> without(Map<?, ?> tree, String... keys) {
    Map<Object, Object> rest = new LinkedHashMap<>(tree);
    rest.keySet().removeAll(List.of(keys));
    return rest;
  }

  /** Throws {@link IllegalArgumentException} unless the value of this name is a map. */
  static Map<?, ?> keys(String name, Object value) {
    if (value instanceof Map<?, ?> map) {
      return map;
    }
    throw new IllegalArgumentException(name + " must hold keys with values, not " + value);
  }
}
