package rosjava.ert.planning.constraint;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjDoubleConsumer;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.kinematics.Linkage;
import rosjava.ert.planning.kinematics.NormalEquations;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.RobotState;

/** Measures link constraints at configurations of a group. One thread only. */
public final class ConstraintMeasures {
  /** In metres and radians. A constraint that is broken by no more than this holds. */
  public static final double ROUNDING = 1e-6;

  final List<LinkConstraint> constraints;

  /** Constraints between the same two links share one. */
  private final Linkage[] linkages;

  private final int[] firstToShare;
  private final Transform[] tips;

  /**
   * Joints outside the group stay as they are in the state.
   *
   * @throws IllegalArgumentException for an unknown link
   */
  public ConstraintMeasures(RobotState state, Group group, List<LinkConstraint> constraints) {
    this.constraints = List.copyOf(constraints);
    linkages = new Linkage[constraints.size()];
    firstToShare = new int[linkages.length];
    tips = new Transform[linkages.length];
    List<List<String>> ends = new ArrayList<>();
    for (int i = 0; i < linkages.length; i++) {
      String base = constraints.get(i).frame.link();
      String tip = constraints.get(i).subject.link();
      ends.add(List.of(base, tip));
      firstToShare[i] = ends.indexOf(ends.get(i));
      linkages[i] =
          firstToShare[i] < i ? linkages[firstToShare[i]] : new Linkage(state, group, base, tip);
    }
  }

  /** Whether this joint of the group has a bearing on any constraint. */
  public boolean dependOn(int joint) {
    for (Linkage linkage : linkages) {
      if (linkage.dependsOn(joint)) {
        return true;
      }
    }
    return false;
  }

  /** The tolerance of the tightest constraint that the group can break, in metres or radians. */
  public double leastRoom() {
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < linkages.length; i++) {
      least = linkages[i].isRigid() ? least : Math.min(least, constraints.get(i).room());
    }
    return least;
  }

  public boolean hold(double[] configuration) {
    place(configuration);
    return firstBroken() < 0;
  }

  /** Says which constraint a configuration breaks, and by how much. */
  public Optional<String> findBreach(double[] configuration) {
    place(configuration);
    int broken = firstBroken();
    return broken < 0 ? Optional.empty() : Optional.of(describeBreach(broken));
  }

  private int firstBroken() {
    for (int i = 0; i < tips.length; i++) {
      if (!(slack(i) >= -ROUNDING)) {
        return i;
      }
    }
    return -1;
  }

  int size() {
    return tips.length;
  }

  /** Sets the configuration that the methods below speak of. */
  void place(double[] configuration) {
    for (int i = 0; i < tips.length; i++) {
      tips[i] = firstToShare[i] < i ? tips[firstToShare[i]] : linkages[i].place(configuration);
    }
  }

  double slack(int i) {
    return constraints.get(i).slack(tips[i]);
  }

  double greatestChange(int i, double[] reach) {
    return constraints.get(i).greatestChange(linkages[i], tips[i], reach);
  }

  String describeBreach(int i) {
    return constraints.get(i).describeBreach(tips[i]);
  }

  /** Adds the equations that lead into a share of one constraint; {@code row} is scratch. */
  void pull(int i, double share, double[] row, NormalEquations equations) {
    constraints
        .get(i)
        .pull(
            tips[i],
            share,
            (linear, angular, change) -> {
              linkages[i].gradient(linear, angular, row);
              equations.add(row, change);
            });
  }

  /** Hands over each row that leads into a share of a constraint, with the change that it needs. */
  void pullAll(double share, double[] row, ObjDoubleConsumer<double[]> rows) {
    for (int i = 0; i < tips.length; i++) {
      Linkage linkage = linkages[i];
      if (!linkage.isRigid()) {
        constraints
            .get(i)
            .pull(
                tips[i],
                share,
                (linear, angular, change) -> {
                  linkage.gradient(linear, angular, row);
                  rows.accept(row, change);
                });
      }
    }
  }
}
