package rosjava.ert.node.fake;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import rosjava.ert.messages.sensor_msgs.JointState;
import rosjava.ert.planning.model.Joint;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.model.RobotState;

/**
 * Where the fake robot's joints are. Each follows what others report of it until it is first moved
 * here, so a motion can be tried from where a real robot stands. Any thread may use it.
 */
final class FakeRobot {
  private final Set<String> moved = new HashSet<>();
  private RobotState state;

  FakeRobot(RobotModel robot) {
    state = RobotState.initial(robot);
  }

  synchronized RobotState state() {
    return state;
  }

  synchronized void move(List<String> joints, double[] positions) {
    state = state.with(joints, positions);
    moved.addAll(joints);
  }

  synchronized void follow(JointState report) {
    for (int i = 0;
        report.name().size() == report.position().size() && i < report.name().size();
        i++) {
      String joint = report.name().get(i);
      double position = report.position().get(i);
      if (state.robot().jointIndex(joint) >= 0
          && !moved.contains(joint)
          && Double.isFinite(position)) {
        state = state.with(List.of(joint), new double[] {position});
      }
    }
  }

  /** Every movable joint, or only those that have been moved here. */
  synchronized JointState report(boolean all) {
    List<String> names =
        state.robot().movableJoints().stream()
            .map(Joint::name)
            .filter(name -> all || moved.contains(name))
            .toList();
    return JointState.DEFAULT
        .withName(names)
        .withPosition(Arrays.stream(state.positions(names)).boxed().toList());
  }
}
