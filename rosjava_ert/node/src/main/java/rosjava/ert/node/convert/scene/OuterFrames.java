package rosjava.ert.node.convert.scene;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;

/**
 * The frames above the root link in which parts of the world stay while the base drives, such as
 * {@code odom}. The planner takes every pose in the root link's frame, so it is those parts that
 * move. Immutable.
 *
 * @param ofObject the frame of each object that has one, by its id
 * @param poses where each frame is in the root link's, as the scene's objects are placed now
 */
public record OuterFrames(Map<String, String> ofObject, Map<String, Transform> poses) {
  static final OuterFrames NONE = new OuterFrames(Map.of(), Map.of());

  /** How far from the root link an arm may reach, in metres. */
  private static final double REACH = 2;

  public OuterFrames {
    ofObject = Map.copyOf(ofObject);
    poses = Map.copyOf(poses);
  }

  Optional<String> of(String id) {
    return Optional.ofNullable(ofObject.get(id));
  }

  OuterFrames keeping(Set<String> ids) {
    Map<String, String> kept = new HashMap<>(ofObject);
    return kept.keySet().retainAll(ids) ? new OuterFrames(kept, poses) : this;
  }

  /** A bound on how far anything within the arm's reach has moved since, in metres. */
  public double movedSince(OuterFrames earlier) {
    double most = 0;
    for (Map.Entry<String, Transform> now : poses.entrySet()) {
      Transform then = earlier.poses.getOrDefault(now.getKey(), now.getValue());
      Transform step = now.getValue().compose(then.inverse());
      double turn = step.axisX().distanceTo(Vec3.UNIT_X) + step.axisY().distanceTo(Vec3.UNIT_Y);
      most = Math.max(most, step.translation().length() + REACH * turn);
    }
    return most;
  }
}
