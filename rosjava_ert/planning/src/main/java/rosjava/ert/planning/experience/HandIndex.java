package rosjava.ert.planning.experience;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.kinematics.Linkage;
import rosjava.ert.planning.model.JointSpace;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.model.RobotState;

/**
 * Experiences by where their hand ends. The hand is the link below the group's last joint, as seen
 * from the link above its first. Any thread may use it.
 */
final class HandIndex {
  /** The hand's position, and the tips of two of its axes. */
  private static final int POSE = 9;

  /** A radian of the hand's rotation weighs as much as this many metres. */
  private static final double METRES_PER_RADIAN = 0.25;

  /** A radian between two starts weighs as much as this many. */
  private static final double START_WEIGHT = 0.05;

  private final JointSpace space;
  private final Linkage linkage;
  private final List<Experience> experiences = new ArrayList<>();
  private final Map<Long, Integer> slots = new HashMap<>();
  private float[] poses = new float[0];

  HandIndex(RobotModel robot, JointSpace space) {
    this.space = space;
    List<String> joints = space.group().jointNames();
    int first = joints.isEmpty() ? 0 : robot.links().get(robot.jointIndex(joints.get(0))).parent();
    int last = joints.isEmpty() ? 0 : robot.jointIndex(joints.get(joints.size() - 1));
    linkage =
        new Linkage(
            RobotState.initial(robot),
            space.group(),
            robot.links().get(first).name(),
            robot.links().get(last).name());
  }

  synchronized void add(Experience experience) {
    int slot = experiences.size();
    if (poses.length == slot * POSE) {
      poses = Arrays.copyOf(poses, 2 * poses.length + POSE);
    }
    store(experience.path().point(experience.path().size() - 1), poses, slot * POSE);
    slots.put(experience.id(), slot);
    experiences.add(experience);
  }

  synchronized void remove(Experience experience) {
    int slot = Objects.requireNonNull(slots.remove(experience.id()));
    Experience last = experiences.remove(experiences.size() - 1);
    if (slot < experiences.size()) {
      experiences.set(slot, last);
      slots.put(last.id(), slot);
      System.arraycopy(poses, experiences.size() * POSE, poses, slot * POSE, POSE);
    }
  }

  /** The nearest first; ties in the order of ids. */
  synchronized List<Match> nearest(double[] start, double[] goal, int count) {
    float[] wanted = new float[POSE];
    store(goal, wanted, 0);
    List<Match> best = new ArrayList<>();
    double worst = Double.POSITIVE_INFINITY;
    for (int slot = 0; slot < experiences.size() && count > 0; slot++) {
      float squared = 0;
      for (int k = 0; k < POSE; k++) {
        float off = poses[slot * POSE + k] - wanted[k];
        squared += off * off;
      }
      if (squared <= worst * worst * 1.0001) {
        Experience experience = experiences.get(slot);
        double cost =
            Math.sqrt(squared) + START_WEIGHT * space.distance(start, experience.path().point(0));
        Match match = new Match(cost, experience);
        best.add(-1 - Collections.binarySearch(best, match, Match.ORDER), match);
        if (best.size() > count) {
          best.remove(count);
          worst = best.get(count - 1).cost();
        }
      }
    }
    return best;
  }

  private void store(double[] state, float[] out, int at) {
    Transform hand = linkage.place(state);
    for (int axis = 0; axis < 3; axis++) {
      out[at + axis] = (float) hand.translation().get(axis);
      out[at + 3 + axis] = (float) (METRES_PER_RADIAN * hand.axisX().get(axis));
      out[at + 6 + axis] = (float) (METRES_PER_RADIAN * hand.axisZ().get(axis));
    }
  }
}
