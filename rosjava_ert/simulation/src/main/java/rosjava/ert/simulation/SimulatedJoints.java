package rosjava.ert.simulation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import rosjava.ert.messages.sensor_msgs.JointState;
import rosjava.ert.planning.model.Joint;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.model.RobotState;
import rosjava.ert.ros.message.RosTime;
import rosjava.ert.ros.msg.std_msgs.Header;

/**
 * The robot's joints. They follow their setpoints exactly, up to their hard stops, and continuous
 * ones read between -pi and pi. Any thread may use it.
 */
final class SimulatedJoints {
  private final RobotModel robot;
  private final Map<String, Double> positions = new LinkedHashMap<>();
  private final Map<String, Double> velocities = new LinkedHashMap<>();

  SimulatedJoints(RobotState start) {
    robot = start.robot();
    place(start);
  }

  synchronized void place(RobotState state) {
    for (Joint joint : robot.movableJoints()) {
      if (joint.isActive()) {
        command(joint.name(), state.position(joint.name()), 0);
      }
    }
  }

  boolean isContinuous(String joint) {
    return robot.joint(joint).orElseThrow().type() == Joint.Type.CONTINUOUS;
  }

  synchronized double[] read(List<String> joints) {
    return joints.stream().mapToDouble(j -> Objects.requireNonNull(positions.get(j), j)).toArray();
  }

  synchronized void command(String joint, double position, double velocity) {
    Joint.Limits stops = robot.joint(joint).orElseThrow().limits();
    double reached = Math.max(stops.lower(), Math.min(stops.upper(), position));
    positions.put(joint, isContinuous(joint) ? ControlPoint.wrap(position) : reached);
    velocities.put(joint, reached == position ? velocity : 0);
  }

  synchronized JointState report(RosTime now) {
    return new JointState(
        Header.DEFAULT.withStamp(now),
        List.copyOf(positions.keySet()),
        List.copyOf(positions.values()),
        List.copyOf(velocities.values()),
        List.of());
  }
}
