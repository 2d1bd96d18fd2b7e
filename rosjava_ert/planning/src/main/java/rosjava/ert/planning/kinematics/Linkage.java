package rosjava.ert.planning.kinematics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.Joint;
import rosjava.ert.planning.model.Link;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.model.RobotState;

/**
 * The joints between two links, with all but a group's frozen. It gives the tip's pose in the
 * base's frame; the base may move too. One thread only.
 */
public final class Linkage {
  /** Moves about or along z, by {@code multiplier * configuration[variable] + offset}. */
  private record Axis(
      Transform origin, boolean slides, int variable, double multiplier, double offset) {}

  private final Axis[] axes;
  private final Transform lastFromTip;

  /** The frame of each axis, where {@link #place} left it. */
  private final Transform[] frames;

  /** Throws {@link IllegalArgumentException} for an unknown link. */
  public Linkage(RobotState state, Group group, String base, String tip) {
    List<Link> links = state.robot().links();
    List<Integer> upwards = new ArrayList<>();
    List<Integer> downwards = new ArrayList<>();
    int from = indexOf(state.robot(), base);
    int to = indexOf(state.robot(), tip);
    while (from != to) {
      if (from > to) {
        upwards.add(from);
        from = links.get(from).parent();
      } else {
        downwards.add(0, to);
        to = links.get(to).parent();
      }
    }
    List<String> variables = group.jointNames();
    List<Axis> found = new ArrayList<>();
    Transform rigid = Transform.IDENTITY;
    for (int link : upwards) {
      Joint joint = links.get(link).joint();
      rigid = cross(joint, -1, state.position(link), variables, rigid, found);
      rigid = rigid.compose(joint.origin().inverse());
    }
    for (int link : downwards) {
      Joint joint = links.get(link).joint();
      rigid =
          cross(joint, 1, state.position(link), variables, rigid.compose(joint.origin()), found);
    }
    axes = found.toArray(new Axis[0]);
    lastFromTip = rigid;
    frames = new Transform[axes.length];
  }

  private static int indexOf(RobotModel robot, String link) {
    int index = robot.linkIndex(link);
    if (index < 0) {
      throw new IllegalArgumentException(robot.name() + " has no link named '" + link + "'");
    }
    return index;
  }

  /** Passes a joint, in either direction. Returns the rigid part since the last axis. */
  private static Transform cross(
      Joint joint,
      int sign,
      double position,
      List<String> variables,
      Transform rigid,
      List<Axis> axes) {
    if (joint.type() == Joint.Type.FIXED) {
      return rigid;
    }
    Joint.Mimic law =
        Objects.requireNonNullElse(joint.mimic(), new Joint.Mimic(joint.name(), 1, 0));
    int variable = variables.indexOf(law.source());
    boolean slides = joint.type() == Joint.Type.PRISMATIC;
    Vec3 z = joint.axis();
    Vec3 x = z.cross(Math.abs(z.x()) < 0.9 ? Vec3.UNIT_X : Vec3.UNIT_Y).normalized();
    Transform aligned = new Transform(x, z.cross(x), z, Vec3.ZERO);
    if (variable < 0) {
      return moved(rigid.compose(aligned), slides, sign * position).compose(aligned.inverse());
    }
    axes.add(
        new Axis(
            rigid.compose(aligned),
            slides,
            variable,
            sign * law.multiplier(),
            sign * law.offset()));
    return aligned.inverse();
  }

  private static Transform moved(Transform frame, boolean slides, double position) {
    Vec3 x = frame.axisX();
    Vec3 y = frame.axisY();
    Vec3 z = frame.axisZ();
    if (slides) {
      return new Transform(x, y, z, frame.translation().plus(z.times(position)));
    }
    // One tangent serves for both the sine and the cosine.
    double tangent = Math.tan(position / 2);
    double scale = 2 / (1 + tangent * tangent);
    double sin = scale * tangent;
    double cos = scale - 1;
    return new Transform(
        x.times(cos).plus(y.times(sin)), y.times(cos).minus(x.times(sin)), z, frame.translation());
  }

  /** Whether no joint of the group lies between the two links. */
  public boolean isRigid() {
    return axes.length == 0;
  }

  /** Whether this joint of the group moves the tip against the base. */
  public boolean dependsOn(int variable) {
    for (Axis axis : axes) {
      if (axis.variable() == variable) {
        return true;
      }
    }
    return false;
  }

  /** The tip's pose. Sets the configuration that the other methods speak of. */
  public Transform place(double[] configuration) {
    for (int i = 0; i < axes.length; i++) {
      Axis axis = axes[i];
      frames[i] =
          moved(
              i == 0 ? axis.origin() : frames[i - 1].compose(axis.origin()),
              axis.slides(),
              axis.multiplier() * configuration[axis.variable()] + axis.offset());
    }
    return axes.length == 0 ? lastFromTip : frames[axes.length - 1].compose(lastFromTip);
  }

  /**
   * Writes one row of a Jacobian: for each joint, the rate of {@code linear · v + angular · ω}. The
   * tip turns at ω, and v is the velocity of that point of it which is at the base's origin.
   */
  public void gradient(Vec3 linear, Vec3 angular, double[] row) {
    Arrays.fill(row, 0);
    for (int i = 0; i < axes.length; i++) {
      Vec3 z = frames[i].axisZ();
      double rate =
          axes[i].slides()
              ? z.dot(linear)
              : z.dot(angular.minus(frames[i].translation().cross(linear)));
      row[axes[i].variable()] += axes[i].multiplier() * rate;
    }
  }

  /** A bound on the angle that the tip turns while no joint moves by more than its reach. */
  public double greatestTurn(double[] reach) {
    double sum = 0;
    for (Axis axis : axes) {
      sum += axis.slides() ? 0 : Math.abs(axis.multiplier()) * reach[axis.variable()];
    }
    return sum;
  }

  /**
   * The same for the distance that a point of the tip travels, given where it is now. Move the
   * joints one at a time from the base outwards: each then finds the point as far from its axis as
   * it is now.
   */
  public double greatestTravel(Vec3 point, double[] reach) {
    double sum = 0;
    for (int i = 0; i < axes.length; i++) {
      double lever =
          axes[i].slides()
              ? 1
              : frames[i].axisZ().cross(point.minus(frames[i].translation())).length();
      sum += lever * Math.abs(axes[i].multiplier()) * reach[axes[i].variable()];
    }
    return sum;
  }
}
