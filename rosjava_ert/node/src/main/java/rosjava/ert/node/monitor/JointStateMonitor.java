package rosjava.ert.node.monitor;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rosjava.ert.messages.sensor_msgs.JointState;
import rosjava.ert.planning.model.Joint;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.model.RobotState;

/**
 * The latest reported position of each joint, merged over all publishers. A report's age counts
 * from its arrival on {@link System#nanoTime}, so skew between machines' clocks does no harm.
 */
public final class JointStateMonitor {
  /** How long a report stays current, and how long anyone waits for a new one; as in MoveIt. */
  public static final Duration PATIENCE = Duration.ofSeconds(1);

  private static final Logger LOG = LoggerFactory.getLogger(JointStateMonitor.class);

  /** After a silence this long, a backlog of old reports may follow. It gets a while to drain. */
  private static final Duration STALL = Duration.ofMillis(250);

  static final Duration DRAINING = Duration.ofMillis(100);

  private record Report(double position, long arrivalNanos) {}

  private final RobotModel robot;
  private final List<String> activeJoints;
  private final Map<String, Report> reports = new HashMap<>();
  private long drainedNanos = System.nanoTime();
  private boolean warned;

  public JointStateMonitor(RobotModel robot) {
    this.robot = robot;
    activeJoints = robot.movableJoints().stream().filter(Joint::isActive).map(Joint::name).toList();
  }

  /** Takes a message in. Unknown joints are skipped; so are bad values, whose joints go stale. */
  public synchronized void accept(JointState message) {
    if (message.name().size() != message.position().size()) {
      warnOnce(message.name().size() + " names with " + message.position().size() + " positions");
      return;
    }
    long now = System.nanoTime();
    for (int i = 0; i < message.name().size(); i++) {
      String joint = message.name().get(i);
      double position = message.position().get(i);
      if (!Double.isFinite(position)) {
        warnOnce(joint + " at " + position);
      } else if (activeJoints.contains(joint)) {
        Report before = reports.put(joint, new Report(position, now));
        if (before != null && now - before.arrivalNanos > STALL.toNanos()) {
          drainedNanos = now + DRAINING.toNanos();
        }
      }
    }
    notifyAll();
  }

  /** The joints that have a position of their own, and so must be reported. */
  public List<String> activeJoints() {
    return activeJoints;
  }

  /** The robot as last reported; a joint that never was is at its initial position. */
  public synchronized RobotState latest() {
    return layOver(RobotState.initial(robot), List.copyOf(reports.keySet()));
  }

  /** Lays reports over a state that was set at some time: those that are current, or newer. */
  synchronized RobotState layOver(RobotState state, long setAtNanos) {
    long current = System.nanoTime() - PATIENCE.toNanos();
    return layOver(
        state,
        activeJoints.stream()
            .filter(j -> arrivedAfter(j, current) || arrivedAfter(j, setAtNanos))
            .toList());
  }

  private RobotState layOver(RobotState state, List<String> joints) {
    return state.with(
        joints, joints.stream().map(reports::get).mapToDouble(Report::position).toArray());
  }

  /** How long ago the joint was last reported, if it ever was. */
  public synchronized Optional<Duration> age(String joint) {
    return Optional.ofNullable(reports.get(joint))
        .map(report -> Duration.ofNanos(System.nanoTime() - report.arrivalNanos));
  }

  /** Those of the joints that have no current report. */
  public List<String> silent(Collection<String> joints) {
    return missing(joints, System.nanoTime() - PATIENCE.toNanos());
  }

  /**
   * The silent joints that stop motions: those that were reported once, and those of a group. Any
   * other, a wheel say, is waited for only by a motion that it could affect.
   */
  public List<String> missed() {
    return silent(activeJoints).stream()
        .filter(
            joint ->
                age(joint).isPresent()
                    || robot.groups().stream()
                        .anyMatch(group -> group.jointNames().contains(joint)))
        .toList();
  }

  /** Waits until each joint has a current report. Returns those that have none in time. */
  public List<String> awaitCurrent(Collection<String> joints) {
    return await(joints, System.nanoTime() - PATIENCE.toNanos());
  }

  /** Waits until each joint is reported anew. Returns those that are not in time. */
  public List<String> awaitNext(Collection<String> joints) {
    return await(joints, System.nanoTime());
  }

  private synchronized List<String> await(Collection<String> joints, long sinceNanos) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    try {
      while (!missing(joints, sinceNanos).isEmpty() && deadline - System.nanoTime() > 0) {
        TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
      }
      for (long drained = drainedNanos; drained - System.nanoTime() > 0; ) {
        TimeUnit.NANOSECONDS.timedWait(this, drained - System.nanoTime());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return missing(joints, sinceNanos);
  }

  private synchronized List<String> missing(Collection<String> joints, long sinceNanos) {
    return joints.stream().filter(joint -> !arrivedAfter(joint, sinceNanos)).toList();
  }

  private boolean arrivedAfter(String joint, long nanos) {
    Report report = reports.get(joint);
    return report != null && report.arrivalNanos - nanos > 0;
  }

  private void warnOnce(String fault) {
    if (!warned) {
      warned = true;
      LOG.warn("joint_states has {}; such values are skipped, with no further warning", fault);
    }
  }
}
