package rosjava.ert.planning.model;

import java.util.List;

/** A planning group: active joints, in the order of {@link RobotModel#links}. */
public record Group(String name, List<Joint> joints) {
  public Group {
    joints = List.copyOf(joints);
  }

  public int size() {
    return joints.size();
  }

  public List<String> jointNames() {
    return joints.stream().map(Joint::name).toList();
  }
}
