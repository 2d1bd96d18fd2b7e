package rosjava.ert.messages.yaml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import rosjava.ert.messages.yaml.Schema.Field;
import rosjava.ert.ros.message.Bytes;
import rosjava.ert.ros.message.RosDuration;
import rosjava.ert.ros.message.RosTime;
import rosjava.ert.text.InputException;
import rosjava.ert.text.YamlNode;
import rosjava.ert.text.YamlNode.Mapping;
import rosjava.ert.text.YamlNode.Scalar;
import rosjava.ert.text.YamlNode.Sequence;

/** Builds messages from a YAML tree. Each {@code path} is the way to a node, for error messages. */
final class NodeReader {
  private NodeReader() {}

  static Object message(YamlNode node, Class<?> type, String path) {
    Schema schema = Schema.of(type);
    Map<String, YamlNode> given = fieldNodes(node, schema.fields(), path);
    Map<String, Object> values = new HashMap<>();
    for (Field field : schema.fields()) {
      YamlNode value = given.get(field.name());
      if (value != null) {
        String inner = path.isEmpty() ? field.name() : path + "." + field.name();
        values.put(
            field.name(),
            field.isArray()
                ? array(value, field, schema, inner)
                : element(value, field, schema, inner));
      }
    }
    try {
      return schema.create(values);
    } catch (IllegalArgumentException e) {
      throw fault(node, path, String.valueOf(e.getMessage()));
    }
  }

  private static InputException fault(YamlNode node, String path, String cause) {
    return node.error(opening(path) + cause);
  }

  private static String opening(String path) {
    return path.isEmpty() ? "" : path + ": ";
  }

  private static Map<String, YamlNode> fieldNodes(YamlNode node, List<Field> fields, String path) {
    List<String> names = fields.stream().map(Field::name).toList();
    if (node instanceof Mapping mapping) {
      return byKey(mapping, names, path);
    }
    if (node instanceof Sequence && fields.size() == 1 && fields.get(0).isArray()) {
      return Map.of(names.get(0), node);
    }
    if (node instanceof Sequence list && fields.stream().allMatch(NodeReader::isCoordinate)) {
      return byPosition(list, names, path);
    }
    throw fault(node, path, "expected keys out of " + names);
  }

  private static boolean isCoordinate(Field field) {
    return !field.isArray() && field.declared().type().startsWith("float");
  }

  private static Map<String, YamlNode> byKey(Mapping mapping, List<String> names, String path) {
    Map<String, YamlNode> nodes = new HashMap<>();
    for (YamlNode.Entry entry : mapping.allowing(names, opening(path)).entries()) {
      nodes.put(entry.key().text(), entry.value());
    }
    return nodes;
  }

  private static Map<String, YamlNode> byPosition(Sequence list, List<String> names, String path) {
    List<YamlNode> values = list.items();
    if (values.size() != names.size()) {
      throw fault(list, path, "expected the values " + names + ", but there are " + values.size());
    }
    Map<String, YamlNode> nodes = new HashMap<>();
    for (int i = 0; i < names.size(); i++) {
      nodes.put(names.get(i), values.get(i));
    }
    return nodes;
  }

  private static Object array(YamlNode node, Field field, Schema owner, String path) {
    if (!(node instanceof Sequence list)) {
      throw fault(node, path, "expected a list; an empty one is written []");
    }
    List<Object> values = new ArrayList<>();
    for (YamlNode item : list.items()) {
      values.add(element(item, field, owner, path + "[" + values.size() + "]"));
    }
    if (field.elementClass() != Bytes.class) {
      return values;
    }
    var bytes = new byte[values.size()];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = ((Number) values.get(i)).byteValue();
    }
    return Bytes.copyOf(bytes);
  }

  private static Object element(YamlNode node, Field field, Schema owner, String path) {
    Class<?> type = field.elementClass();
    if (field.holdsMessages()) {
      return message(node, type, path);
    }
    try {
      if (node instanceof Mapping parts && (type == RosTime.class || type == RosDuration.class)) {
        long nanos = nanos(parts, type == RosTime.class ? "uint32" : "int32", path);
        return type == RosTime.class ? RosTime.ofNanos(nanos) : RosDuration.ofNanos(nanos);
      }
      return Scalars.parse(text(node, path), field.declared().type(), owner.constants());
    } catch (InputException e) {
      throw e;
    } catch (IllegalArgumentException e) {
      throw fault(node, path, String.valueOf(e.getMessage()));
    }
  }

  private static long nanos(Mapping time, String partType, String path) {
    long nanos = 0;
    for (var part : byKey(time, List.of("secs", "nsecs"), path).entrySet()) {
      var value = (Number) Scalars.parse(text(part.getValue(), path), partType, Map.of());
      nanos += value.longValue() * (part.getKey().equals("secs") ? 1_000_000_000L : 1);
    }
    return nanos;
  }

  private static String text(YamlNode node, String path) {
    if (node instanceof Scalar scalar) {
      return scalar.text();
    }
    throw fault(node, path, "expected a single value");
  }
}
