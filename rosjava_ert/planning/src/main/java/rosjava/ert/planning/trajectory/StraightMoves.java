package rosjava.ert.planning.trajectory;

import java.util.List;
import rosjava.ert.planning.model.Joint;
import rosjava.ert.planning.model.RobotState;

/** Straight moves in joint space, such as a gripper's. */
public final class StraightMoves {
  /** The peak rates of a quintic that goes one unit in one second, rounded up. */
  private static final double PEAK_SPEED = 1.875;

  private static final double PEAK_ACCELERATION = 5.7736;
  private static final double PEAK_JERK = 60;
  private static final double LEAST_SECONDS = 0.01;

  private StraightMoves() {}

  /** From rest to rest, within the limits. It is not yet proven. */
  public static Trajectory straight(RobotState from, List<String> joints, double[] to) {
    double[] start = from.positions(joints);
    double seconds = LEAST_SECONDS;
    for (int j = 0; j < to.length; j++) {
      Joint.Limits limits = from.robot().joint(joints.get(j)).orElseThrow().limits();
      double distance = Math.abs(to[j] - start[j]);
      seconds = Math.max(seconds, PEAK_SPEED * distance / limits.velocity());
      double acceleration = Math.min(limits.acceleration(), limits.deceleration());
      seconds = Math.max(seconds, Math.sqrt(PEAK_ACCELERATION * distance / acceleration));
      seconds = Math.max(seconds, Math.cbrt(PEAK_JERK * distance / limits.jerk()));
    }
    double[] rest = new double[to.length];
    return new Trajectory(
        joints,
        List.of(
            new Waypoint(0, start, rest, rest),
            new Waypoint((long) Math.ceil(seconds * 1e9), to, rest, rest)));
  }
}
