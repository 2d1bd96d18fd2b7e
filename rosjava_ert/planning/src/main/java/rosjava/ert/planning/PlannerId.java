package rosjava.ert.planning;

import java.util.Arrays;
import java.util.Optional;

/** The planners that a request can name. */
public enum PlannerId {
  ERT_CONNECT("ERTConnect"),
  ERT("ERT"),
  RRT_CONNECT("RRTConnect");

  private final String label;

  PlannerId(String label) {
    this.label = label;
  }

  /** Looks a planner up by its label, in any letter case. */
  public static Optional<PlannerId> named(String label) {
    return Arrays.stream(values()).filter(id -> id.label.equalsIgnoreCase(label)).findFirst();
  }

  /** The name that users write. */
  public String label() {
    return label;
  }
}
