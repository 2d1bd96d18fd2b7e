package rosjava.ert.planning.collision.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import rosjava.ert.planning.collision.exact.ShapeCache;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.Joint;
import rosjava.ert.planning.model.JointSpace;
import rosjava.ert.planning.model.Link;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.model.RobotState;

/**
 * The pairs of a robot's links that are proven never to touch while the joints between them keep
 * their limits. Only pairs with few joints between them are tried. Those are the ones that matter:
 * a shoulder that always passes close to its torso would need the triangles in every test.
 */
public final class DistantPairs {
  private static final ShapeCache<RobotModel, DistantPairs> CACHE =
      new ShapeCache<>(DistantPairs::new);
  private static final int MOST_JOINTS = 2;

  /** A pair is given up if halving each range this often does not settle it. */
  private static final int HALVINGS = 8;

  /** In radians or metres: how far past the limits the proof reaches, to allow for rounding. */
  static final double EXCESS = 1e-4;

  /** For two link indices, the joints between them if they are distant, otherwise null. */
  private final Joint[][][] between;

  private DistantPairs(RobotModel robot) {
    List<Link> links = robot.links();
    between = new Joint[links.size()][links.size()][];
    for (int outer = 0; outer < links.size(); outer++) {
      for (int inner = 0; inner < outer; inner++) {
        List<Joint> joints = jointsBetween(links, inner, outer);
        if (!joints.isEmpty()
            && joints.size() <= MOST_JOINTS
            && joints.stream().allMatch(Joint::isActive)
            && neverTouch(robot, inner, outer, joints)) {
          between[inner][outer] = joints.toArray(new Joint[0]);
        }
      }
    }
  }

  public static DistantPairs of(RobotModel robot) {
    return CACHE.get(robot);
  }

  /** Whether two links are distant, and the joints between them now stand within their limits. */
  boolean holds(int inner, int outer, RobotState state) {
    Joint[] joints = between[inner][outer];
    for (int j = 0; joints != null && j < joints.length; j++) {
      if (!isWithinLimits(joints[j], state.position(joints[j].name()))) {
        return false;
      }
    }
    return joints != null;
  }

  static boolean isWithinLimits(Joint joint, double position) {
    return position >= joint.limits().lower() - EXCESS
        && position <= joint.limits().upper() + EXCESS;
  }

  private static List<Joint> jointsBetween(List<Link> links, int a, int b) {
    List<Joint> joints = new ArrayList<>();
    while (a != b) {
      Link lower = links.get(Math.max(a, b));
      if (lower.joint().type() != Joint.Type.FIXED) {
        joints.add(lower.joint());
      }
      a = Math.min(a, b);
      b = lower.parent();
    }
    return joints;
  }

  private static boolean neverTouch(RobotModel robot, int inner, int outer, List<Joint> joints) {
    Link a = robot.links().get(inner);
    Link b = robot.links().get(outer);
    if (a.collision().isEmpty()
        || b.collision().isEmpty()
        || robot.allowedCollisions().allows(a.name(), b.name())) {
      return false;
    }
    CollisionModel model = CollisionModel.ofPair(robot, new Group("", joints), a.name(), b.name());
    JointSpace space = model.space();
    double[] lower = new double[space.size()];
    double[] upper = new double[space.size()];
    Arrays.setAll(lower, j -> space.lower(j) - EXCESS);
    Arrays.setAll(upper, j -> space.upper(j) + EXCESS);
    return isClear(new Prover(model), lower, upper, 0);
  }

  /** Halves the joints' ranges in turn. */
  private static boolean isClear(Prover prover, double[] lower, double[] upper, int depth) {
    if (prover.isClearThroughout(lower, upper)) {
      return true;
    }
    if (depth == HALVINGS * lower.length) {
      return false;
    }
    int j = depth % lower.length;
    double[] middleFromBelow = upper.clone();
    double[] middleFromAbove = lower.clone();
    middleFromBelow[j] = (lower[j] + upper[j]) / 2;
    middleFromAbove[j] = middleFromBelow[j];
    return isClear(prover, lower, middleFromBelow, depth + 1)
        && isClear(prover, middleFromAbove, upper, depth + 1);
  }
}
