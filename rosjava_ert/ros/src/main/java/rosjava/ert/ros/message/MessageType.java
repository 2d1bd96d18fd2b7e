package rosjava.ert.ros.message;

import java.util.List;

/**
 * A ROS message type held in one Java class, with each layout in which peers may send it.
 *
 * @param name such as {@code std_msgs/Header}
 * @param layouts with distinct checksums; the first is preferred when a peer accepts any
 */
public record MessageType<T>(String name, List<Layout<T>> layouts) {
  /** Refuses a type without a layout. */
  public MessageType {
    layouts = List.copyOf(layouts);
    if (layouts.isEmpty()) {
      throw new IllegalArgumentException("message type " + name + " needs at least one layout");
    }
  }

  /** The layout for a peer that accepts any. */
  public Layout<T> preferred() {
    return layouts.get(0);
  }

  @Override
  public String toString() {
    return name;
  }
}
