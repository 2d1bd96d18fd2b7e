package rosjava.ert.planning.experience;

import java.util.Comparator;
import rosjava.ert.planning.model.JointSpace;

/** An experience as the index holds it. Nobody changes the arrays. */
final class IndexedEnds {
  final Experience experience;
  final double[] start;
  final double[] goal;

  /** Its place in the tree; see {@link #key}. */
  final float[] key;

  IndexedEnds(JointSpace space, Experience experience) {
    this.experience = experience;
    start = experience.path().point(0);
    goal = experience.path().point(experience.path().size() - 1);
    key = key(space, start, goal);
  }

  /** The start followed by the goal, with continuous joints wrapped. */
  static float[] key(JointSpace space, double[] start, double[] goal) {
    int joints = space.size();
    float[] key = new float[2 * joints];
    for (int j = 0; j < joints; j++) {
      key[j] = (float) (space.wraps(j) ? JointSpace.wrap(start[j]) : start[j]);
      key[joints + j] = (float) (space.wraps(j) ? JointSpace.wrap(goal[j]) : goal[j]);
    }
    return key;
  }

  /** A total order, so that an experience belongs on exactly one side of every split. */
  static Comparator<IndexedEnds> along(int axis) {
    return Comparator.<IndexedEnds>comparingDouble(item -> item.key[axis])
        .thenComparingLong(item -> item.experience.id());
  }
}
