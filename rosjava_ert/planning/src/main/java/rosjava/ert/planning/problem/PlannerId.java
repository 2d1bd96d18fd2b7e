package rosjava.ert.planning.problem;

import java.util.Arrays;
import java.util.Optional;

/** The planners that a request can name. */
public enum PlannerId {
  ERT_CONNECT("ERTConnect"),
  ERT("ERT"),
  RRT_CONNECT("RRTConnect"),
  LIGHTNING("Lightning"),
  THUNDER("Thunder"),
  PTP("PTP"),
  LIN("LIN"),
  CIRC("CIRC");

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

  /** Whether it follows a given line or arc, where the others search for a way. */
  public boolean keepsShape() {
    return this == PTP || this == LIN || this == CIRC;
  }

  /** Whether the numbers in ERT's settings mean anything to it. */
  public boolean hasParameters() {
    return this == ERT_CONNECT || this == ERT;
  }
}
