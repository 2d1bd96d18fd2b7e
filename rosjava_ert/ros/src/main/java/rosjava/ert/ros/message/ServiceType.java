package rosjava.ert.ros.message;

import java.util.List;

/**
 * A ROS service type with requests {@code Q} and responses {@code R}.
 *
 * @param name such as {@code std_srvs/Empty}
 * @param layouts with distinct checksums; the first is preferred when a peer accepts any
 */
public record ServiceType<Q, R>(String name, List<ServiceLayout<Q, R>> layouts) {
  /** Refuses a type without a layout. */
  public ServiceType {
    layouts = List.copyOf(layouts);
    if (layouts.isEmpty()) {
      throw new IllegalArgumentException("service type " + name + " needs at least one layout");
    }
  }

  @Override
  public String toString() {
    return name;
  }
}
