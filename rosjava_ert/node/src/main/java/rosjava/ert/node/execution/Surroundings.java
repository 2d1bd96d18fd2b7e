package rosjava.ert.node.execution;

import rosjava.ert.node.monitor.JointStateMonitor;
import rosjava.ert.node.monitor.SceneMonitor;
import rosjava.ert.ros.RosClock;

/** What a motion is judged by. Any thread may use it. */
record Surroundings(
    ExecutionSettings settings, RosClock clock, SceneMonitor scenes, JointStateMonitor joints) {}
