package rosjava.ert.cli.motions;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import rosjava.ert.messages.sensor_msgs.JointState;
import rosjava.ert.planning.model.JointSpace;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.planning.trajectory.Waypoint;

/** The setpoints of one run, one for each control cycle. */
record Recording(FetchProblem problem, List<Setpoint> setpoints) {
  /** The joints after a control cycle, and its time on {@link MotionRig#now}. */
  record Setpoint(double seconds, JointState joints) {}

  /** The arm stands if no joint has this share of its top speed. */
  private static final double STANDING = 0.02;

  /** Rates are taken over so many cycles, since a cycle's time jitters. */
  private static final int CYCLES = 10;

  private static final double[] NONE = {};

  Recording since(double seconds) {
    return new Recording(
        problem, setpoints.stream().filter(each -> each.seconds >= seconds).toList());
  }

  /** Whether the arm stood between getting under way and arriving. */
  boolean hasHalt() {
    double[] paces = paces();
    int[] moving = IntStream.range(0, paces.length).filter(i -> paces[i] > 5 * STANDING).toArray();
    return moving.length == 0
        || IntStream.range(moving[0], moving[moving.length - 1]).anyMatch(i -> paces[i] < STANDING);
  }

  /** When the setpoint came to rest for good. */
  double restedAt() {
    double[] paces = paces();
    int last = IntStream.range(0, paces.length).filter(i -> paces[i] > 0).max().orElse(0);
    return setpoints.get(last).seconds;
  }

  /** The positions of every cycle. */
  Trajectory path() {
    return sampled(1);
  }

  /** The positions and velocities of one cycle in several. */
  Trajectory timed() {
    return sampled(CYCLES);
  }

  private Trajectory sampled(int stride) {
    List<Waypoint> points = new ArrayList<>();
    double[] previous = positions(0);
    for (int step = 0; step < setpoints.size(); step += stride) {
      int i = isHandover(step) ? step + 1 : step;
      double[] positions = positions(i);
      for (int j = 0; j < positions.length; j++) {
        positions[j] = previous[j] + JointSpace.wrap(positions[j] - previous[j]);
      }
      previous = positions;
      long nanos = Math.round((setpoints.get(i).seconds - setpoints.get(0).seconds) * 1e9);
      if (points.isEmpty() || nanos > points.get(points.size() - 1).nanos()) {
        double[] velocities = stride > 1 ? values(i, setpoints.get(i).joints.velocity()) : NONE;
        points.add(new Waypoint(nanos, positions, velocities, NONE));
      }
    }
    return new Trajectory(problem.group().jointNames(), points);
  }

  /** Between two goals, the controller may hold its setpoint for one cycle. */
  private boolean isHandover(int i) {
    return i > 0 && i + 1 < setpoints.size() && isHeld(i) && !isHeld(i + 1);
  }

  private boolean isHeld(int i) {
    return setpoints.get(i).joints.position().equals(setpoints.get(i - 1).joints.position());
  }

  /** From each cycle on, the greatest share of its top speed that a joint has. */
  private double[] paces() {
    double[] paces = new double[setpoints.size() - CYCLES];
    for (int i = 0; i < paces.length; i++) {
      double[] from = positions(i);
      double[] to = positions(i + CYCLES);
      double seconds = setpoints.get(i + CYCLES).seconds - setpoints.get(i).seconds;
      for (int j = 0; j < from.length; j++) {
        double speed = Math.abs(JointSpace.wrap(to[j] - from[j])) / seconds;
        paces[i] = Math.max(paces[i], speed / problem.group().joints().get(j).limits().velocity());
      }
    }
    return paces;
  }

  private double[] positions(int i) {
    return values(i, setpoints.get(i).joints.position());
  }

  private double[] values(int i, List<Double> column) {
    List<String> names = setpoints.get(i).joints.name();
    return problem.group().jointNames().stream()
        .mapToDouble(name -> column.get(names.indexOf(name)))
        .toArray();
  }
}
