package rosjava.ert.node.execution;

import java.util.List;
import rosjava.ert.node.monitor.JointStateMonitor;
import rosjava.ert.node.monitor.SceneMonitor;
import rosjava.ert.ros.RosClock;

/** What a motion is judged by. Any thread may use it. */
record ExecutionContext(
    ExecutionSettings settings, RosClock clock, SceneMonitor scenes, JointStateMonitor joints) {

  /** The joints that joint_states has ever reported. */
  List<String> reportedJoints() {
    return joints.activeJoints().stream().filter(joint -> joints.age(joint).isPresent()).toList();
  }
}
