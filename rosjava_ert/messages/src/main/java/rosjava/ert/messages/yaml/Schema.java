package rosjava.ert.messages.yaml;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import rosjava.ert.ros.message.Bytes;
import rosjava.ert.ros.message.RosField;

/** A message's definition, as its generated record carries it. Immutable. */
final class Schema {
  private static final ClassValue<Schema> SCHEMAS =
      new ClassValue<>() {
        @Override
        protected Schema computeValue(Class<?> type) {
          try {
            return new Schema(type);
          } catch (ReflectiveOperationException e) {
            throw new IllegalArgumentException(type + " is not a generated message", e);
          }
        }
      };

  /** One field of the message. */
  record Field(RosField declared, RecordComponent component) {
    String name() {
      return declared.name();
    }

    boolean isArray() {
      return component.getType() == List.class || component.getType() == Bytes.class;
    }

    boolean holdsMessages() {
      return declared.type().contains("/");
    }

    /** The class of the value or, for a list, of its elements. */
    Class<?> elementClass() {
      return component.getGenericType() instanceof ParameterizedType list
          ? (Class<?>) list.getActualTypeArguments()[0]
          : component.getType();
    }

    Object valueIn(Object message) {
      Method accessor = component.getAccessor();
      try {
        return accessor.invoke(message);
      } catch (ReflectiveOperationException e) {
        throw new LinkageError("cannot call " + accessor, e);
      }
    }
  }

  private final List<Field> fields;
  private final Map<String, Number> constants = new LinkedHashMap<>();
  private final Constructor<?> constructor;
  private final Object defaults;

  private Schema(Class<?> type) throws ReflectiveOperationException {
    defaults = type.getField("DEFAULT").get(null);
    RecordComponent[] components = type.getRecordComponents();
    fields =
        Arrays.stream(components).map(c -> new Field(c.getAnnotation(RosField.class), c)).toList();
    constructor =
        type.getConstructor(
            Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
    for (var constant : type.getFields()) {
      if (constant.getType().isPrimitive()) {
        constants.put(constant.getName(), (Number) constant.get(null));
      }
    }
  }

  static Schema of(Class<?> type) {
    return SCHEMAS.get(type);
  }

  List<Field> fields() {
    return fields;
  }

  Map<String, Number> constants() {
    return constants;
  }

  /**
   * A message with these values, by field name, and defaults for the rest.
   *
   * @throws IllegalArgumentException if a fixed array has the wrong length
   */
  Object create(Map<String, Object> values) {
    try {
      return constructor.newInstance(
          fields.stream().map(f -> values.getOrDefault(f.name(), f.valueIn(defaults))).toArray());
    } catch (InvocationTargetException e) {
      throw new IllegalArgumentException(e.getTargetException().getMessage(), e);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot call " + constructor, e);
    }
  }
}
