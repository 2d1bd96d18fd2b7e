package rosjava.ert.planning.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * A planning group.
 *
 * @param joints its active joints, in the order of {@link RobotModel#links}
 * @param links the links below all its joints, fixed, passive and mimic ones included
 * @param positionOnly whether inverse kinematics and lines leave the orientation of a pose out, as
 *     MoveIt's {@code position_only_ik} has them do for an arm with few joints
 */
public record Group(String name, List<Joint> joints, List<String> links, boolean positionOnly) {
  public Group {
    joints = List.copyOf(joints);
    links = List.copyOf(links);
  }

  public Group(String name, List<Joint> joints, List<String> links) {
    this(name, joints, links, false);
  }

  /** A group that is no more than its active joints. */
  public Group(String name, List<Joint> joints) {
    this(name, joints, List.of());
  }

  public Group withPositionOnly() {
    return new Group(name, joints, links, true);
  }

  public int size() {
    return joints.size();
  }

  public List<String> jointNames() {
    return joints.stream().map(Joint::name).toList();
  }

  /**
   * The link that is meant where a request names none: a chain's tip. As in MoveIt, it is the last
   * of the group in a depth-first walk that takes sibling joints in the order of their names.
   */
  public Optional<String> tip(RobotModel robot) {
    List<Integer> members =
        links.isEmpty()
            ? jointNames().stream().map(robot::jointIndex).toList()
            : links.stream().map(robot::linkIndex).toList();
    return members.stream()
        .max(Comparator.comparing(link -> jointsDownTo(link, robot), Arrays::compare))
        .map(link -> robot.links().get(link).name());
  }

  private static String[] jointsDownTo(int link, RobotModel robot) {
    List<String> names = new ArrayList<>();
    for (int i = link; i > 0; i = robot.links().get(i).parent()) {
      names.add(0, robot.links().get(i).joint().name());
    }
    return names.toArray(String[]::new);
  }
}
