package rosjava.ert.planning.experience;

import java.util.Arrays;
import java.util.List;
import rosjava.ert.planning.model.JointSpace;

/**
 * One query of an {@link EndpointTree}, by branch and bound. Floats only rule experiences out;
 * {@link JointSpace#distance} ranks those that are left. One thread only.
 */
final class EndpointSearch {
  private static final float HALF_TURN = (float) Math.PI;

  /** More than floats can round away, as a share of a distance and in radians. */
  private static final double SLACK = 1e-4;

  private final JointSpace space;
  private final int joints;
  private final double[] start;
  private final double[] goal;
  private final double radius;
  private final float[] query;
  private final float[] toStart = new float[EndpointNode.LEAF_SIZE];
  private final float[] toGoal = new float[EndpointNode.LEAF_SIZE];
  private final Experience[] best;
  private final double[] distances;
  private int found;

  /** Nothing further away than this can enter {@link #best}. */
  private float bound;

  EndpointSearch(JointSpace space, double[] start, double[] goal, int count, double radius) {
    this.space = space;
    this.start = start;
    this.goal = goal;
    this.radius = radius;
    joints = space.size();
    query = IndexedEnds.key(space, start, goal);
    best = new Experience[count];
    distances = new double[count];
    tighten(radius);
  }

  List<Experience> run(EndpointNode root) {
    visit(root, gap(root, 0));
    return List.of(Arrays.copyOf(best, found));
  }

  /** No start in this node is nearer than {@code startGap}. */
  private void visit(EndpointNode node, float startGap) {
    EndpointNode.Split split = node.split;
    if (split == null) {
      scan(node, startGap);
      return;
    }
    // A split among the goals hardly tightens the bound on the starts, so that is inherited.
    float lowerStart = split.axis() < joints ? gap(split.lower(), 0) : startGap;
    float upperStart = split.axis() < joints ? gap(split.upper(), 0) : startGap;
    float lower = lowerStart + gap(split.lower(), joints);
    float upper = upperStart + gap(split.upper(), joints);
    boolean lowerFirst = lower <= upper;
    if (lowerFirst && lower <= bound) {
      visit(split.lower(), lowerStart);
    }
    if (upper <= bound) {
      visit(split.upper(), upperStart);
    }
    if (!lowerFirst && lower <= bound) {
      visit(split.lower(), lowerStart);
    }
  }

  /** The distance to a node's box, over the half of the key that begins at {@code from}. */
  private float gap(EndpointNode node, int from) {
    float sum = 0;
    for (int j = 0; j < joints; j++) {
      float least = node.box[2 * (from + j)];
      float greatest = node.box[2 * (from + j) + 1];
      float toMiddle = (least + greatest) / 2 - query[from + j];
      float outside =
          (space.wraps(j) ? shortWay(toMiddle) : Math.abs(toMiddle)) - (greatest - least) / 2;
      sum += outside * (outside + Math.abs(outside)) / 2; // its square, or 0 if it is negative
    }
    return (float) Math.sqrt(sum);
  }

  private void scan(EndpointNode leaf, float startGap) {
    squaredDistances(leaf, joints, toGoal);
    boolean startsKnown = false;
    for (int i = 0; i < leaf.size; i++) {
      float room = bound - startGap;
      if (toGoal[i] <= room * room) {
        if (!startsKnown) {
          squaredDistances(leaf, 0, toStart);
          startsKnown = true;
        }
        if ((float) Math.sqrt(toStart[i]) + (float) Math.sqrt(toGoal[i]) <= bound) {
          offer(leaf.items.get(i));
        }
      }
    }
  }

  private void squaredDistances(EndpointNode leaf, int from, float[] sums) {
    Arrays.fill(sums, 0, leaf.size, 0);
    for (int j = 0; j < joints; j++) {
      float[] column = leaf.columns[from + j];
      float position = query[from + j];
      if (space.wraps(j)) {
        for (int i = 0; i < column.length; i++) {
          float step = shortWay(column[i] - position);
          sums[i] += step * step;
        }
      } else {
        for (int i = 0; i < column.length; i++) {
          float step = column[i] - position;
          sums[i] += step * step;
        }
      }
    }
  }

  /** The size of a difference between two wrapped angles, found without a branch. */
  private static float shortWay(float difference) {
    return HALF_TURN - Math.abs(HALF_TURN - Math.abs(difference));
  }

  private void offer(IndexedEnds item) {
    double distance = space.distance(start, item.start) + space.distance(goal, item.goal);
    long id = item.experience.id();
    int place = found;
    while (place > 0
        && (distance < distances[place - 1]
            || (distance == distances[place - 1] && id < best[place - 1].id()))) {
      place--;
    }
    if (place == best.length || distance > radius) {
      return;
    }
    found = Math.min(found + 1, best.length);
    System.arraycopy(best, place, best, place + 1, found - 1 - place);
    System.arraycopy(distances, place, distances, place + 1, found - 1 - place);
    best[place] = item.experience;
    distances[place] = distance;
    if (found == best.length) {
      tighten(distances[found - 1]);
    }
  }

  private void tighten(double distance) {
    bound = (float) (distance * (1 + SLACK) + SLACK);
  }
}
