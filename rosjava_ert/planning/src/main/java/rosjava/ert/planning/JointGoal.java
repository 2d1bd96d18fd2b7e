package rosjava.ert.planning;

import java.util.List;

/** A goal in which every range holds. Joints that it leaves out stay where they start. */
public record JointGoal(List<Range> ranges) {
  /** A joint must end within {@code [position - below, position + above]}. */
  public record Range(String joint, double position, double below, double above) {}

  public JointGoal {
    ranges = List.copyOf(ranges);
  }
}
