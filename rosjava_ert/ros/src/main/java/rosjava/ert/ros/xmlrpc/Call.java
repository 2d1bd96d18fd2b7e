package rosjava.ert.ros.xmlrpc;

import java.util.List;

/** A call to one of ROS's APIs. An accessor throws if the argument is missing or mistyped. */
public record Call(String method, List<?> arguments) {
  /** The calling node's name, which is the first argument of every ROS call. */
  public String caller() {
    return string(0);
  }

  public String string(int index) {
    return get(index, String.class);
  }

  public List<?> list(int index) {
    return get(index, List.class);
  }

  /** The argument at this index, which must be of this type. */
  public <T> T get(int index, Class<T> type) {
    if (index >= arguments.size() || !type.isInstance(arguments.get(index))) {
      throw new IllegalArgumentException(
          "%s needs a %s as argument %s".formatted(method, type.getSimpleName(), index + 1));
    }
    return type.cast(arguments.get(index));
  }
}
