package rosjava.ert.simulation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * What the controllers share: their clock, and which of them are running. Its lock guards their
 * state too.
 */
final class RobotDriver {
  private final List<TrajectoryController> running = new ArrayList<>();
  private long sinceNanos = System.nanoTime();
  private double secondsThen;
  private double speed = 1;
  private boolean crashed;

  /** The controllers' time, from no particular origin. */
  synchronized double seconds() {
    return secondsThen + (System.nanoTime() - sinceNanos) / 1e9 * speed;
  }

  synchronized double speed() {
    return speed;
  }

  synchronized void setSpeed(double factor) {
    if (!(factor > 0 && Double.isFinite(factor))) {
      throw new IllegalArgumentException("the speed is " + factor + "; it must be above 0");
    }
    secondsThen = seconds();
    sinceNanos = System.nanoTime();
    speed = factor;
  }

  /**
   * Stops each controller that shares a joint with this one, and those let go of all their joints.
   * False, with no change, if one of them is busy with a goal.
   */
  synchronized boolean start(TrajectoryController controller) {
    List<TrajectoryController> rivals =
        running.stream()
            .filter(other -> !Collections.disjoint(other.joints(), controller.joints()))
            .toList();
    if (rivals.stream().anyMatch(other -> !other.equals(controller) && other.isBusy())) {
      return false;
    }
    running.removeAll(rivals);
    return running.add(controller);
  }

  synchronized void stop(TrajectoryController controller) {
    running.remove(controller);
  }

  synchronized void stopAll() {
    running.clear();
  }

  /** From now on nothing is held, and nothing is reported. */
  synchronized void crash() {
    crashed = true;
    running.clear();
  }

  synchronized boolean hasCrashed() {
    return crashed;
  }

  synchronized Optional<String> holderOf(String joint) {
    return running.stream()
        .filter(controller -> controller.joints().contains(joint))
        .map(TrajectoryController::name)
        .findAny();
  }

  /** Runs one cycle of each running controller, and returns its time. */
  synchronized double cycle() {
    double now = seconds();
    running.forEach(controller -> controller.update(now));
    return now;
  }
}
