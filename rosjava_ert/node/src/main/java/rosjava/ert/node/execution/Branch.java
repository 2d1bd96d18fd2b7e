package rosjava.ert.node.execution;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import rosjava.ert.planning.model.RobotState;
import rosjava.ert.planning.trajectory.Braking;
import rosjava.ert.planning.trajectory.Timeline;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.planning.trajectory.Waypoint;

/**
 * A moment shortly ahead at which a new command may leave the running one.
 *
 * @param from the running command's time at which the new one begins; it has passed
 * @param stop goes like the running command from then on, and brakes from the point {@code fork}
 */
record Branch(double from, Trajectory stop, int fork) {
  /** In seconds. Every controller has passed a time this long ago, though they differ a little. */
  private static final double OVERLAP = 0.12;

  /** How closely a plan must begin with the lead-in's positions and rates. */
  private static final double SAME = 1e-6;

  /** The branch that leaves a command this many seconds after its time {@code now}. */
  static Branch ahead(Timeline running, double now, double seconds, RobotState robot) {
    double from = Math.max(0, now - OVERLAP);
    double lead = now - from + seconds;
    List<String> joints = running.trajectory().jointNames();
    Trajectory stop = Braking.stop(running, from, lead, Commands.group(robot, joints));
    int fork = 0;
    while (stop.points().get(fork).nanos() / 1e9 < lead) {
      fork++;
    }
    return new Branch(from, stop, fork);
  }

  /** The running command's time at the fork. */
  double parting() {
    return from + forkPoint().nanos() / 1e9;
  }

  RobotState stateAtFork(RobotState robot) {
    return robot.with(stop.jointNames(), forkPoint().positions());
  }

  /** The stop from the fork on, for some joints. Empty if others move in it too. */
  Optional<Trajectory> leadIn(List<String> joints) {
    List<Waypoint> points = stop.points().subList(fork, stop.points().size());
    var braking =
        new Trajectory(
            stop.jointNames(),
            points.stream().map(point -> point.at(point.nanos() - forkPoint().nanos())).toList());
    List<String> others = stop.jointNames().stream().filter(j -> !joints.contains(j)).toList();
    boolean othersRest =
        Commands.part(braking, others).points().stream()
            .allMatch(point -> Arrays.stream(point.velocities()).allMatch(v -> Math.abs(v) < SAME));
    return othersRest ? Optional.of(Commands.part(braking, joints)) : Optional.empty();
  }

  /** The command that goes on from the fork with a plan. Empty if that would make a step. */
  Optional<Trajectory> continuedBy(Trajectory plan, RobotState robot) {
    Trajectory next = Commands.complete(plan, stop.jointNames(), stateAtFork(robot));
    boolean smooth =
        agree(next.first().positions(), forkPoint().positions())
            && agree(next.first().velocities(), forkPoint().velocities())
            && agree(next.first().accelerations(), forkPoint().accelerations());
    var shared = new Trajectory(stop.jointNames(), stop.points().subList(0, fork + 1));
    return smooth ? Optional.of(Commands.join(shared, next)) : Optional.empty();
  }

  private Waypoint forkPoint() {
    return stop.points().get(fork);
  }

  private static boolean agree(double[] these, double[] those) {
    boolean agree = these.length == those.length;
    for (int j = 0; agree && j < these.length; j++) {
      agree = Math.abs(these[j] - those[j]) <= SAME;
    }
    return agree;
  }
}
