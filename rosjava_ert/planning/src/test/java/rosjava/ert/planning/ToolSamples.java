package rosjava.ert.planning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.kinematics.Anchor;
import rosjava.ert.planning.scene.Scene;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.planning.trajectory.Waypoint;

/**
 * A frame of the robot every 5 ms of a trajectory, from {@link Oracle}'s quintics.
 *
 * @param jointSpeeds at each sample, that of the quickest joint
 */
public record ToolSamples(List<Transform> poses, List<Double> jointSpeeds) {
  public static final double STEP = 0.005;

  public static ToolSamples of(Trajectory motion, Scene scene, Anchor frame) {
    List<Transform> poses = new ArrayList<>();
    List<Double> jointSpeeds = new ArrayList<>();
    List<Waypoint> points = motion.points();
    int piece = 0;
    for (long nanos = 0; nanos <= motion.last().nanos(); nanos += Math.round(STEP * 1e9)) {
      while (points.get(piece + 1).nanos() < nanos) {
        piece++;
      }
      long from = points.get(piece).nanos();
      double fraction = (double) (nanos - from) / (double) (points.get(piece + 1).nanos() - from);
      double[] positions = new double[motion.jointNames().size()];
      double speed = 0;
      for (int j = 0; j < positions.length; j++) {
        double[] values = Oracle.follow(motion, piece, j, fraction);
        positions[j] = values[0];
        speed = Math.max(speed, Math.abs(values[1]));
      }
      poses.add(frame.pose(scene.state().with(motion.jointNames(), positions)));
      jointSpeeds.add(speed);
    }
    return new ToolSamples(poses, jointSpeeds);
  }

  public static double offSegment(Vec3 point, Vec3 from, Vec3 to) {
    Vec3 along = to.minus(from);
    Vec3 off = point.minus(from);
    return off.distanceTo(along.times(Math.max(0, Math.min(1, off.dot(along) / along.dot(along)))));
  }

  public List<Vec3> places() {
    return poses.stream().map(Transform::translation).toList();
  }

  public double[] speeds() {
    List<Vec3> places = places();
    return IntStream.range(1, places.size())
        .mapToDouble(i -> places.get(i).distanceTo(places.get(i - 1)) / STEP)
        .toArray();
  }

  public double peakSpeed() {
    return Arrays.stream(speeds()).max().orElseThrow();
  }

  /** The least speed of the quickest joint, leaving out 0.3 s at each end. */
  public double leastJointSpeed() {
    return Collections.min(jointSpeeds.subList(60, jointSpeeds.size() - 60));
  }
}
