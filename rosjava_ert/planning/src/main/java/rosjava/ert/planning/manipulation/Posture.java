package rosjava.ert.planning.manipulation;

import java.util.List;
import java.util.OptionalDouble;
import rosjava.ert.planning.model.RobotState;

/**
 * Where a gripper's joints are to go.
 *
 * @param state holds their positions
 * @param effort the most force to use
 */
public record Posture(List<String> joints, RobotState state, OptionalDouble effort) {
  public Posture {
    joints = List.copyOf(joints);
  }

  double[] positions() {
    return state.positions(joints);
  }
}
