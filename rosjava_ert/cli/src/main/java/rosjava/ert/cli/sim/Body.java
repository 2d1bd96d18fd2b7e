package rosjava.ert.cli.sim;

import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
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
final class Body {
  private final RobotModel robot;
  private final Map<String, Setpoint> states = new LinkedHashMap<>();
  private final Set<String> claimed = new HashSet<>();

  Body(RobotState start) {
    robot = start.robot();
    for (Joint joint : robot.movableJoints()) {
      if (joint.isActive()) {
        states.put(joint.name(), reachable(joint, Setpoint.atRest(start.position(joint.name()))));
      }
    }
  }

  boolean isContinuous(String joint) {
    return robot.joint(joint).orElseThrow().type() == Joint.Type.CONTINUOUS;
  }

  synchronized Setpoint read(String joint) {
    return Objects.requireNonNull(states.get(joint), joint);
  }

  /** Reserves joints for one goal; false if another goal has one of them. */
  synchronized boolean claim(List<String> joints) {
    return Collections.disjoint(claimed, joints) && claimed.addAll(joints);
  }

  /** Moves the joints together, and returns where they got to. */
  synchronized List<Setpoint> command(List<String> joints, List<Setpoint> setpoints) {
    for (int i = 0; i < joints.size(); i++) {
      Joint joint = robot.joint(joints.get(i)).orElseThrow();
      states.put(joint.name(), reachable(joint, setpoints.get(i)));
    }
    return joints.stream().map(this::read).toList();
  }

  /** Freezes the joints where they are, with no braking ramp, and frees them for another goal. */
  synchronized void release(List<String> joints) {
    joints.forEach(joint -> states.put(joint, Setpoint.atRest(read(joint).position())));
    joints.forEach(claimed::remove);
  }

  synchronized JointState report(RosTime now) {
    return new JointState(
        Header.DEFAULT.withStamp(now),
        List.copyOf(states.keySet()),
        states.values().stream().map(Setpoint::position).toList(),
        states.values().stream().map(Setpoint::velocity).toList(),
        List.of());
  }

  private static Setpoint reachable(Joint joint, Setpoint wanted) {
    if (joint.type() == Joint.Type.CONTINUOUS) {
      return new Setpoint(
          Setpoint.wrap(wanted.position()), wanted.velocity(), wanted.acceleration());
    }
    Joint.Limits stops = joint.limits();
    double position = Math.max(stops.lower(), Math.min(stops.upper(), wanted.position()));
    return position == wanted.position() ? wanted : Setpoint.atRest(position);
  }
}
