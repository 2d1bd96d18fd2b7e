package rosjava.ert.messages.yaml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import rosjava.ert.messages.yaml.Schema.Field;
import rosjava.ert.ros.message.Bytes;
import rosjava.ert.ros.message.RosDuration;
import rosjava.ert.ros.message.RosTime;

/** Builds messages from a YAML tree. Each {@code path} is the way to a node, for error messages. */
record NodeReader(String source) {

  Object message(Node node, Class<?> type, String path) throws InvalidYamlException {
    Schema schema = Schema.of(type);
    Map<String, Node> given = fieldNodes(node, schema.fields(), path);
    Map<String, Object> values = new HashMap<>();
    for (Field field : schema.fields()) {
      Node value = given.get(field.name());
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

  InvalidYamlException fault(Node node, String path, String cause) {
    int line = node.getStartMark().getLine() + 1;
    return new InvalidYamlException(
        source + ":" + line + ": " + (path.isEmpty() ? "" : path + ": ") + cause);
  }

  private Map<String, Node> fieldNodes(Node node, List<Field> fields, String path)
      throws InvalidYamlException {
    List<String> names = fields.stream().map(Field::name).toList();
    if (node instanceof MappingNode mapping) {
      return byKey(mapping, names, path);
    }
    if (node instanceof SequenceNode && fields.size() == 1 && fields.get(0).isArray()) {
      return Map.of(names.get(0), node);
    }
    if (node instanceof SequenceNode list && fields.stream().allMatch(NodeReader::isCoordinate)) {
      return byPosition(list, names, path);
    }
    throw fault(node, path, "expected keys out of " + names);
  }

  private static boolean isCoordinate(Field field) {
    return !field.isArray() && field.declared().type().startsWith("float");
  }

  private Map<String, Node> byKey(MappingNode mapping, List<String> names, String path)
      throws InvalidYamlException {
    Map<String, Node> nodes = new HashMap<>();
    for (NodeTuple entry : mapping.getValue()) {
      String key = text(entry.getKeyNode(), path);
      if (!names.contains(key)) {
        throw fault(
            entry.getKeyNode(), path, "unknown key '" + key + "'; the keys here are " + names);
      }
      if (nodes.put(key, entry.getValueNode()) != null) {
        throw fault(entry.getKeyNode(), path, "the key '" + key + "' is given twice");
      }
    }
    return nodes;
  }

  private Map<String, Node> byPosition(SequenceNode list, List<String> names, String path)
      throws InvalidYamlException {
    List<Node> values = list.getValue();
    if (values.size() != names.size()) {
      throw fault(list, path, "expected the values " + names + ", but there are " + values.size());
    }
    Map<String, Node> nodes = new HashMap<>();
    for (int i = 0; i < names.size(); i++) {
      nodes.put(names.get(i), values.get(i));
    }
    return nodes;
  }

  private Object array(Node node, Field field, Schema owner, String path)
      throws InvalidYamlException {
    if (!(node instanceof SequenceNode list)) {
      throw fault(node, path, "expected a list; an empty one is written []");
    }
    List<Object> values = new ArrayList<>();
    for (Node item : list.getValue()) {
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

  private Object element(Node node, Field field, Schema owner, String path)
      throws InvalidYamlException {
    Class<?> type = field.elementClass();
    if (field.holdsMessages()) {
      return message(node, type, path);
    }
    try {
      if (node instanceof MappingNode parts
          && (type == RosTime.class || type == RosDuration.class)) {
        long nanos = nanos(parts, type == RosTime.class ? "uint32" : "int32", path);
        return type == RosTime.class ? RosTime.ofNanos(nanos) : RosDuration.ofNanos(nanos);
      }
      return Scalars.parse(text(node, path), field.declared().type(), owner.constants());
    } catch (IllegalArgumentException e) {
      throw fault(node, path, String.valueOf(e.getMessage()));
    }
  }

  private long nanos(MappingNode time, String partType, String path) throws InvalidYamlException {
    long nanos = 0;
    for (var part : byKey(time, List.of("secs", "nsecs"), path).entrySet()) {
      var value = (Number) Scalars.parse(text(part.getValue(), path), partType, Map.of());
      nanos += value.longValue() * (part.getKey().equals("secs") ? 1_000_000_000L : 1);
    }
    return nanos;
  }

  private String text(Node node, String path) throws InvalidYamlException {
    if (node instanceof ScalarNode scalar) {
      return scalar.getValue();
    }
    throw fault(node, path, "expected a single value");
  }
}
