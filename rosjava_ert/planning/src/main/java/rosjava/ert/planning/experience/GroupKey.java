package rosjava.ert.planning.experience;

import java.util.List;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.RobotModel;

/**
 * Whose experiences these are. A group whose joints change starts afresh, and the old ones stay.
 */
public record GroupKey(String robot, String group, List<String> joints) {
  public GroupKey {
    joints = List.copyOf(joints);
  }

  public static GroupKey of(RobotModel robot, Group group) {
    return new GroupKey(robot.name(), group.name(), group.jointNames());
  }
}
