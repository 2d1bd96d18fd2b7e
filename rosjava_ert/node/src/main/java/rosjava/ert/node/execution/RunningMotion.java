package rosjava.ert.node.execution;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import rosjava.ert.messages.moveit_msgs.MoveItErrorCodes;
import rosjava.ert.node.convert.Outcome;
import rosjava.ert.planning.model.RobotState;
import rosjava.ert.planning.trajectory.Timeline;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.ros.message.RosTime;

/**
 * A proven command while one or more trajectory controllers follow it. Closing it cancels their
 * goals, which freezes the arm. One thread at a time.
 *
 * <p>The command can be replaced in flight. The new goal is stamped with a past moment of the old
 * on the controller's clock and begins like it, so the controller joins it without a step, as long
 * as it arrives before the two part.
 */
final class RunningMotion implements AutoCloseable {
  /** The least seconds for a goal to be sent, noticed and answered; the Fetch looks at 50 Hz. */
  private static final double DELIVERY = 0.1;

  /** On a slow link, how many times the last goal's response time the next one is given. */
  private static final double DELIVERY_MARGIN = 1.5;

  /** In seconds. The arm trails its setpoint, so this much of the past still lies ahead of it. */
  private static final double TRAILING = 0.2;

  /** In seconds: how far one controller may run ahead of another. */
  private static final double MOST_SKEW = 0.1;

  /** One controller's share. */
  private record Part(ArmDriver driver, TrajectoryProgress progress, ControllerLink.Running goal) {}

  private final ExecutionContext around;
  private List<Part> parts = new ArrayList<>();
  private Timeline timeline;
  private RosTime sent;
  private double responseTime;

  /** Sends the command, which must have all of the drivers' joints. */
  RunningMotion(ExecutionContext around, List<ArmDriver> drivers, Trajectory command) {
    this.around = around;
    timeline = new Timeline(command);
    sent = around.clock().steady();
    for (ArmDriver driver : drivers) {
      Trajectory share = Commands.part(command, driver.joints());
      var progress = new TrajectoryProgress(share, around.clock()::steady);
      parts.add(new Part(driver, progress, driver.send(share, progress)));
    }
  }

  List<ArmDriver> drivers() {
    return parts.stream().map(Part::driver).toList();
  }

  Timeline timeline() {
    return timeline;
  }

  /** Waits a moment for the controllers, and returns how they ended the motion if they have. */
  Optional<Outcome> poll() throws InterruptedException {
    Optional<Part> busy = parts.stream().filter(part -> !part.goal.hasEnded()).findFirst();
    if (busy.isPresent()) {
      busy.get().goal.await(ControllerLink.POLL);
    }
    readFeedback();
    return ending();
  }

  /** The first failure of a controller, or success once all have succeeded. */
  Optional<Outcome> ending() {
    List<Outcome> endings = parts.stream().flatMap(part -> part.goal.outcome().stream()).toList();
    return endings.stream()
        .filter(outcome -> !outcome.isSuccess())
        .findFirst()
        .or(() -> Optional.of(Outcome.SUCCESS).filter(any -> endings.size() == parts.size()));
  }

  /** The seconds since the command was sent. */
  double elapsed() {
    return around.clock().steady().minus(sent).toSeconds();
  }

  /** A reason to stop if the controllers are overdue, or out of step with each other. */
  Optional<Outcome> timingFault() {
    double taken = elapsed();
    double duration = timeline.trajectory().duration();
    DoubleSummaryStatistics times = times();
    if (times.getMax() - times.getMin() > MOST_SKEW) {
      return Optional.of(
          new Outcome(
              MoveItErrorCodes.CONTROL_FAILED,
              "the controllers are more than " + MOST_SKEW + " s out of step with each other"));
    }
    return parts.stream()
        .filter(part -> !part.goal.hasEnded())
        .map(part -> around.settings().of(part.driver.controller()))
        .flatMap(settings -> settings.overrun(duration, taken).stream())
        .findFirst();
  }

  /** What the robot has yet to travel: without feedback, everything. */
  Trajectory remaining() {
    double reached = parts.stream().mapToDouble(p -> p.progress.reached()).min().orElseThrow();
    return timeline.from(reached - TRAILING);
  }

  /** The command's time at the controllers now, if their feedback tells. */
  OptionalDouble now() {
    readFeedback();
    DoubleSummaryStatistics times = times();
    return times.getCount() == parts.size()
        ? OptionalDouble.of(times.getMax())
        : OptionalDouble.empty();
  }

  /** The seconds that a replacement must be sent before it parts from this command. */
  double deliveryTime() {
    return Math.max(DELIVERY, DELIVERY_MARGIN * responseTime);
  }

  /**
   * Hands the controllers another proven command, and waits until they have it. If they do not by
   * the time the two part, joining it would make the setpoint jump, so both are cancelled: a cancel
   * that overtakes its goal has it recalled.
   *
   * @param from the time of this command that is the next one's 0; it must have passed
   * @param parting the time of this command until which the two are the same
   * @return the cause, if the arm had to be frozen
   */
  Optional<String> replace(Trajectory next, double from, double parting)
      throws InterruptedException {
    double patience = parting - now().orElse(parting);
    RosTime began = around.clock().steady();
    List<Part> old = parts;
    parts = new ArrayList<>();
    try {
      for (Part part : old) {
        Trajectory share = Commands.part(next, part.driver.joints());
        TrajectoryProgress progress = part.progress.continuedBy(share, from);
        parts.add(new Part(part.driver, progress, part.driver.send(share, progress)));
      }
      timeline = new Timeline(next);
      sent = began;
      Optional<String> fault = awaitResponse(old, patience);
      if (fault.isPresent()) {
        freeze(parts, old);
      }
      return fault;
    } catch (InterruptedException | RuntimeException e) {
      freeze(parts, old);
      throw e;
    }
  }

  @Override
  public void close() {
    freeze(parts, List.of());
  }

  private Optional<String> awaitResponse(List<Part> old, double patience)
      throws InterruptedException {
    while (true) {
      boolean due = elapsed() > patience;
      Optional<Outcome> refusal = poll().filter(outcome -> !outcome.isSuccess());
      if (refusal.isPresent()) {
        return refusal.map(Outcome::message);
      }
      if (IntStream.range(0, old.size()).allMatch(i -> hasResponded(parts.get(i), old.get(i)))) {
        return Optional.empty();
      }
      if (due) {
        return Optional.of("the controller did not take the new goal in time");
      }
    }
  }

  /** ros_control's first feedback may take 50 ms, but it gives up the old goal at once. */
  private static boolean hasResponded(Part next, Part old) {
    return next.progress.responseTime().isPresent()
        || next.goal.hasEnded()
        || old.goal.outcome().filter(end -> end.code() == MoveItErrorCodes.PREEMPTED).isPresent();
  }

  /** The newer goals are cancelled first, so that none can start after the older have stopped. */
  private static void freeze(List<Part> newer, List<Part> older) {
    for (List<Part> goals : List.of(newer, older)) {
      goals.forEach(part -> part.goal.cancel());
    }
    for (List<Part> goals : List.of(older, newer)) {
      goals.forEach(part -> part.goal.close());
    }
  }

  private void readFeedback() {
    RobotState robot = around.joints().latest();
    parts.forEach(part -> part.progress.update(robot));
    responseTime =
        parts.stream()
            .flatMapToDouble(part -> part.progress.responseTime().stream())
            .max()
            .orElse(responseTime);
  }

  private DoubleSummaryStatistics times() {
    return parts.stream().flatMapToDouble(p -> p.progress.now().stream()).summaryStatistics();
  }
}
