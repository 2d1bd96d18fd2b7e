package rosjava.ert.planning.model;

import java.util.Arrays;
import java.util.List;
import rosjava.ert.planning.geometry.Transform;

/** A position for every joint of a robot. Immutable. Mimic joints always follow their sources. */
public final class RobotState {
  private final RobotModel robot;
  private final double[] positions;
  private final Transform base;

  private RobotState(RobotModel robot, double[] positions, Transform base) {
    this.base = base;
    this.robot = robot;
    this.positions = positions;
    for (int i = 0; i < positions.length; i++) {
      Joint.Mimic mimic = robot.links().get(i).joint().mimic();
      if (mimic != null) {
        positions[i] =
            mimic.multiplier() * positions[robot.jointIndex(mimic.source())] + mimic.offset();
      }
    }
  }

  /** Each joint at 0, or in the middle of its range if that leaves out 0. */
  public static RobotState initial(RobotModel robot) {
    return new RobotState(
        robot,
        robot.links().stream()
            .map(link -> link.joint().limits())
            .mapToDouble(l -> l.lower() <= 0 && l.upper() >= 0 ? 0 : (l.lower() + l.upper()) / 2)
            .toArray(),
        Transform.IDENTITY);
  }

  public RobotModel robot() {
    return robot;
  }

  /**
   * Lays positions over this state. Those of fixed and mimic joints have no effect.
   *
   * @throws IllegalArgumentException for an unknown joint, unequal counts or a value not finite
   */
  public RobotState with(List<String> joints, double[] values) {
    if (joints.size() != values.length) {
      throw new IllegalArgumentException(
          joints.size() + " joint names come with " + values.length + " positions");
    }
    double[] changed = positions.clone();
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        throw new IllegalArgumentException(joints.get(i) + " is " + values[i]);
      }
      changed[indexOf(joints.get(i))] = values[i];
    }
    return new RobotState(robot, changed, base);
  }

  /**
   * The root link's pose in the planning frame: the value of a planar or floating virtual joint.
   */
  public Transform base() {
    return base;
  }

  public RobotState withBase(Transform newBase) {
    return new RobotState(robot, positions.clone(), newBase);
  }

  public double position(String joint) {
    return positions[indexOf(joint)];
  }

  /** The position of the joint above the link with this index. */
  public double position(int link) {
    return positions[link];
  }

  public double[] positions(List<String> joints) {
    return joints.stream().mapToDouble(this::position).toArray();
  }

  /** The link's pose in the root link's frame. */
  public Transform pose(String linkName) {
    int index = robot.linkIndex(linkName);
    if (index < 0) {
      throw new IllegalArgumentException(robot.name() + " has no link named '" + linkName + "'");
    }
    Transform pose = Transform.IDENTITY;
    for (; index > 0; index = robot.links().get(index).parent()) {
      pose = robot.links().get(index).joint().parentFromChild(positions[index]).compose(pose);
    }
    return pose;
  }

  private int indexOf(String joint) {
    int index = robot.jointIndex(joint);
    if (index < 0) {
      throw new IllegalArgumentException(robot.name() + " has no joint named '" + joint + "'");
    }
    return index;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof RobotState state
        && robot.equals(state.robot)
        && base.equals(state.base)
        && Arrays.equals(positions, state.positions);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(positions);
  }
}
