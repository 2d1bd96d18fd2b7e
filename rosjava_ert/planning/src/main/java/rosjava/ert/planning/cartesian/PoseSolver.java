package rosjava.ert.planning.cartesian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import rosjava.ert.planning.constraint.ConstraintMeasures;
import rosjava.ert.planning.constraint.JointBox;
import rosjava.ert.planning.constraint.LinkConstraint;
import rosjava.ert.planning.constraint.OrientationRange;
import rosjava.ert.planning.constraint.PositionRegion;
import rosjava.ert.planning.constraint.Projector;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.kinematics.Anchor;
import rosjava.ert.planning.kinematics.Linkage;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.JointSpace;
import rosjava.ert.planning.model.RobotState;

/** Inverse kinematics for the poses on a curve, and the reason when there is none. One thread. */
final class PoseSolver {

  /** So many random seeds must miss a pose before it counts as out of reach. */
  private static final int SEEDS = 60;

  /** In radians or metres. */
  private static final double AT_LIMIT = 1e-3;

  private final RobotState start;
  private final Anchor tool;
  private final JointBox box;
  private final Group group;
  private final Linkage linkage;

  PoseSolver(RobotState start, Anchor tool, JointBox box) {
    this.start = start;
    this.tool = tool;
    group = box.space().group();
    this.box = admitting(box, start.positions(group.jointNames()));
    linkage = new Linkage(start, group, start.robot().rootLink(), tool.link());
  }

  /**
   * A joint that starts a little past its limit may stay there; to snap it back would be a jump.
   */
  private static JointBox admitting(JointBox box, double[] start) {
    double[] low = new double[start.length];
    double[] high = new double[start.length];
    for (int j = 0; j < start.length; j++) {
      boolean wraps = box.space().wraps(j);
      low[j] = wraps ? box.low(j) : Math.min(box.low(j), start[j]);
      high[j] = wraps ? box.high(j) : Math.max(box.high(j), start[j]);
    }
    return new JointBox(box.space(), low, high);
  }

  Transform poseAt(double[] state) {
    return linkage.place(state).compose(tool.offset());
  }

  /** A state near the seed with the tool at a pose, or null. */
  double @Nullable [] solve(Transform pose, double[] seed) {
    return solve(pose, seed, box);
  }

  private double @Nullable [] solve(Transform pose, double[] seed, JointBox ranges) {
    Anchor target = Anchor.fixed(start.robot(), pose);
    List<LinkConstraint> constraints =
        new ArrayList<>(List.of(PositionRegion.around(tool, target, 0)));
    if (!group.positionOnly()) {
      constraints.add(
          new OrientationRange(
              tool, target, Vec3.ZERO, OrientationRange.Parameterization.XYZ_EULER_ANGLES));
    }
    double[] state = seed.clone();
    return new Projector(new ConstraintMeasures(start, group, constraints), ranges)
            .sparingSlowJoints()
            .project(state, new double[constraints.size()])
        ? state
        : null;
  }

  /**
   * Says why no small move of the joints takes the tool a hair farther. Unless a joint is at the
   * end of its range, the Jacobian has lost rank there: at the edge of the reach, or inside it.
   *
   * @param next the pose that was missed
   * @param beyond a pose some millimetres farther on
   */
  String explainStop(double[] last, Transform next, Transform beyond) {
    Optional<String> pinned = findPinnedJoint(last, next);
    if (!isInReach(beyond)) {
      return "the path leaves the reach of group '"
          + group.name()
          + "'"
          + (group.size() < 6 && !group.positionOnly()
              ? ", whose " + group.size() + " joints cannot hold every pose"
              : "")
          + pinned.map(joint -> ", where " + joint).orElse("");
    }
    return pinned.orElse("the arm is at a singularity, where its joints would have to jump")
        + "; the path stays in reach, so start it from another posture";
  }

  private boolean isInReach(Transform pose) {
    var random = new SplittableRandom(0);
    double[] seed = new double[group.size()];
    for (int i = 0; i < SEEDS; i++) {
      Arrays.setAll(seed, j -> box.random(j, random));
      if (solve(pose, seed) != null) {
        return true;
      }
    }
    return false;
  }

  /** The joint at the end of its range that the missed pose would take farthest past it. */
  private Optional<String> findPinnedJoint(double[] last, Transform next) {
    double[] low = IntStream.range(0, last.length).mapToDouble(j -> box.low(j) - 1).toArray();
    double[] high = IntStream.range(0, last.length).mapToDouble(j -> box.high(j) + 1).toArray();
    double[] free = solve(next, last, new JointBox(box.space(), low, high));
    if (free == null || JointSpace.euclidean(last, free) > CurveFollower.LONGEST_MOVE) {
      return Optional.empty();
    }
    return IntStream.range(0, last.length)
        .filter(j -> box.confine(j, free[j]) != free[j])
        .filter(j -> Math.abs(box.confine(j, free[j]) - last[j]) < AT_LIMIT)
        .boxed()
        .max(Comparator.comparingDouble(j -> Math.abs(free[j] - last[j])))
        .map(j -> group.joints().get(j).name() + " is at the end of its range");
  }
}
