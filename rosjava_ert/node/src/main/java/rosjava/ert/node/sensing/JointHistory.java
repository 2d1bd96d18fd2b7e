package rosjava.ert.node.sensing;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import rosjava.ert.messages.sensor_msgs.JointState;
import rosjava.ert.node.convert.Refusal;
import rosjava.ert.planning.model.Joint;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.model.RobotState;
import rosjava.ert.ros.message.RosTime;

/**
 * The last seconds of each joint's reports, by their stamps. A cloud comes late, and the head and
 * the arm may have moved on by then. Any thread may use it.
 */
final class JointHistory {
  private static final long KEPT_NANOS = Duration.ofSeconds(10).toNanos();

  /** How far from a cloud's stamp the nearest report of a joint under the sensor may be. */
  private static final long SLACK_NANOS = Duration.ofMillis(500).toNanos();

  private final Map<String, NavigableMap<Long, Double>> reports = new HashMap<>();

  JointHistory(RobotModel robot) {
    robot.movableJoints().stream()
        .filter(Joint::isActive)
        .forEach(joint -> reports.put(joint.name(), new TreeMap<>()));
  }

  synchronized void accept(JointState message) {
    long stamp = message.header().stamp().toNanos();
    boolean wellFormed = message.name().size() == message.position().size();
    for (int i = 0; wellFormed && i < message.name().size(); i++) {
      NavigableMap<Long, Double> history = reports.get(message.name().get(i));
      if (history != null && Double.isFinite(message.position().get(i))) {
        history.put(stamp, message.position().get(i));
        history.headMap(stamp - KEPT_NANOS).clear();
        history.tailMap(stamp + KEPT_NANOS).clear(); // Simulated time can start again.
      }
    }
  }

  /**
   * Lays the reports nearest to a time over a state. A stamp of 0, on either side, fits any time.
   *
   * @param link the one that carries the sensor
   * @throws Refusal if a joint that moves the sensor was not reported near that time
   */
  synchronized RobotState at(RosTime stamp, RobotState latest, int link) {
    RobotState state = latest;
    for (var joint : reports.entrySet()) {
      NavigableMap<Long, Double> history = joint.getValue();
      Long when = nearest(history, stamp.isZero() ? Long.MAX_VALUE : stamp.toNanos());
      if (when != null
          && (stamp.isZero() || when == 0 || Math.abs(when - stamp.toNanos()) <= SLACK_NANOS)) {
        state = state.with(List.of(joint.getKey()), new double[] {history.getOrDefault(when, 0.0)});
      } else if (moves(latest.robot(), joint.getKey(), link)) {
        throw new Refusal(
            "joint_states has no %s near its stamp of %s; do the two clocks agree?"
                .formatted(joint.getKey(), stamp));
      }
    }
    return state;
  }

  private static @Nullable Long nearest(NavigableMap<Long, Double> history, long stamp) {
    Long before = history.floorKey(stamp);
    Long after = history.ceilingKey(stamp);
    return before == null || (after != null && after - stamp < stamp - before) ? after : before;
  }

  private static boolean moves(RobotModel robot, String joint, int link) {
    while (link > 0 && link != robot.jointIndex(joint)) {
      link = robot.links().get(link).parent();
    }
    return link > 0;
  }
}
