package rosjava.ert.planning.sequence;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.JointSpace;
import rosjava.ert.planning.model.RobotState;
import rosjava.ert.planning.trajectory.Timeline;
import rosjava.ert.planning.trajectory.Trajectory;

/**
 * Successive items of one group, as one proven trajectory from rest to rest.
 *
 * @param items each one's own motion, before blending
 * @param ends for each item, the time of the trajectory at which it and its blend are over
 */
public record MotionChain(
    Group group, Trajectory trajectory, List<Trajectory> items, List<Double> ends) {
  /** In radians. Passes that are this much farther from the arm than the nearest count too. */
  private static final double NEAR = 0.02;

  private static final int SAMPLES_PER_PIECE = 8;

  public MotionChain {
    items = List.copyOf(items);
    ends = List.copyOf(ends);
  }

  /**
   * How many items are behind an arm that was stopped on the way. The last never is.
   *
   * @param seconds about how long it moved, which decides where the chain passes a state twice
   */
  public int itemsBehind(RobotState stopped, double seconds) {
    if (trajectory.points().size() < 2) {
      return 0;
    }
    var space = new JointSpace(group);
    var timeline = new Timeline(trajectory);
    double[] here = stopped.positions(group.jointNames());
    int samples = SAMPLES_PER_PIECE * trajectory.points().size();
    double step = trajectory.duration() / samples;
    double[] distances = new double[samples + 1];
    Arrays.setAll(distances, i -> space.distance(here, timeline.positionsAt(i * step)));
    double nearest = Arrays.stream(distances).min().orElseThrow();
    // Only a pass's closest point counts, and none that the arm has not had the time to reach.
    double reached =
        IntStream.rangeClosed(0, samples)
            .filter(i -> distances[i] <= nearest + NEAR && isLeast(distances, i))
            .mapToObj(i -> i * step)
            .min(Comparator.comparingDouble(time -> time > seconds ? time : -time))
            .orElseThrow();
    return (int) ends.stream().limit(ends.size() - 1).filter(end -> end <= reached).count();
  }

  private static boolean isLeast(double[] values, int i) {
    return values[i] <= values[Math.max(0, i - 1)]
        && values[i] <= values[Math.min(values.length - 1, i + 1)];
  }
}
