package rosjava.ert.planning.cartesian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.kinematics.Linkage;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.Joint;
import rosjava.ert.planning.model.JointSpace;
import rosjava.ert.planning.model.RobotState;
import rosjava.ert.planning.problem.SpeedLimit;
import rosjava.ert.planning.trajectory.RateLimits;
import rosjava.ert.planning.trajectory.Timing;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.planning.trajectory.Waypoint;

/**
 * Times states within the limits of the joints and of the tool. The distance that a tool has come
 * is timed as one more joint, so the tool holds its full speed wherever no real joint holds it
 * back.
 */
public final class ToolTiming {
  /** Stands for no limit on a rate, in metres and seconds. */
  public static final double UNLIMITED = 1e6;

  /** In metres a second. Less is left to {@link SpeedLimit#imposeOn}, which refuses the absurd. */
  private static final double LEAST_TIMED = 1e-3;

  private final Group group;
  private final double velocityScale;
  private final double accelerationScale;
  private final List<Joint> joints;
  private final List<double[]> states;

  /** The states are unwrapped. The scaling factors apply to the group's joints. */
  public ToolTiming(
      Group group, List<double[]> states, double velocityScale, double accelerationScale) {
    this.group = group;
    this.velocityScale = velocityScale;
    this.accelerationScale = accelerationScale;
    joints = new ArrayList<>(group.joints());
    this.states = new ArrayList<>(states);
  }

  /** Limits the rates of a distance, which is given for each state. */
  public void limit(double[] distances, double speed, double acceleration) {
    var limits =
        new Joint.Limits(
            Double.NEGATIVE_INFINITY,
            Double.POSITIVE_INFINITY,
            speed / velocityScale,
            acceleration / accelerationScale);
    joints.add(
        new Joint(
            "distance " + joints.size(),
            Joint.Type.PRISMATIC,
            Transform.IDENTITY,
            Vec3.UNIT_X,
            limits,
            null));
    for (int i = 0; i < states.size(); i++) {
      double[] longer = Arrays.copyOf(states.get(i), joints.size());
      longer[joints.size() - 1] = distances[i];
      states.set(i, longer);
    }
  }

  /**
   * The motion through the first so many states. It is not yet proven.
   *
   * @param caution in (0, 1]; less keeps the motion closer to the states
   */
  public Trajectory time(int count, double caution) {
    var all = new Group(group.name(), joints);
    Trajectory timed =
        Timing.timeClosely(
            new JointSpace(all),
            states.subList(0, count),
            new RateLimits(all, velocityScale, accelerationScale),
            caution);
    return new Trajectory(group.jointNames(), timed.points().stream().map(this::real).toList());
  }

  private Waypoint real(Waypoint point) {
    return new Waypoint(
        point.nanos(),
        Arrays.copyOf(point.positions(), group.size()),
        Arrays.copyOf(point.velocities(), group.size()),
        Arrays.copyOf(point.accelerations(), group.size()));
  }

  /** Keeps a frame to its speed, from each of the states to the next. */
  public void limit(SpeedLimit limit, List<double[]> states, RobotState start, Group group) {
    var linkage = new Linkage(start, group, start.robot().rootLink(), limit.frame().link());
    List<Vec3> places =
        states.stream()
            .map(state -> linkage.place(state).apply(limit.frame().offset().translation()))
            .toList();
    double[] distances = new double[places.size()];
    for (int i = 1; i < distances.length; i++) {
      distances[i] = distances[i - 1] + places.get(i).distanceTo(places.get(i - 1));
    }
    limit(distances, Math.max(LEAST_TIMED, Math.min(UNLIMITED, limit.speed())), UNLIMITED);
  }
}
