package rosjava.ert.planning.constraint;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.kinematics.Anchor;
import rosjava.ert.planning.kinematics.Linkage;
import rosjava.ert.planning.kinematics.Rotations;
import rosjava.ert.planning.model.RobotState;

/**
 * A link must be turned nearly like a frame. The error is the subject's rotation in that frame, and
 * each of its three components has a tolerance.
 */
public final class OrientationRange extends LinkConstraint {
  /** How the error is split into components. */
  public enum Parameterization {
    /** Intrinsic: the error is Rx · Ry · Rz, with the angle about y within a quarter turn. */
    XYZ_EULER_ANGLES,
    ROTATION_VECTOR
  }

  /** People write this for "any angle". Taken literally, it would wall off a sliver of a turn. */
  private static final double FREE = 3.14;

  /** To a solver, a radian weighs as much as this many metres. */
  private static final double WEIGHT = 0.3;

  private static final List<Vec3> AXES = List.of(Vec3.UNIT_X, Vec3.UNIT_Y, Vec3.UNIT_Z);

  private final boolean euler;

  /** Infinite where any angle will do. */
  private final double[] tolerances = new double[3];

  /** Throws {@link IllegalArgumentException} for a tolerance that is negative or NaN. */
  public OrientationRange(
      Anchor subject, Anchor desired, Vec3 tolerance, Parameterization parameterization) {
    super(subject, desired);
    euler = parameterization == Parameterization.XYZ_EULER_ANGLES;
    for (int axis = 0; axis < 3; axis++) {
      double given = tolerance.get(axis);
      if (!(given >= 0)) {
        throw new IllegalArgumentException(
            "the tolerance about "
                + "xyz".charAt(axis)
                + " is "
                + given
                + "; it must not be negative");
      }
      tolerances[axis] =
          given >= (euler && axis == 1 ? Math.PI / 2 : FREE) ? Double.POSITIVE_INFINITY : given;
    }
  }

  @Override
  public List<LinkConstraint> alternatives() {
    return List.of(this);
  }

  @Override
  LinkConstraint in(Anchor otherFrame) {
    return new OrientationRange(
        subject,
        otherFrame,
        new Vec3(tolerances[0], tolerances[1], tolerances[2]),
        euler ? Parameterization.XYZ_EULER_ANGLES : Parameterization.ROTATION_VECTOR);
  }

  @Override
  public Transform middle(RobotState state) {
    return frame.pose(state);
  }

  private Vec3 components(Transform error) {
    if (!euler) {
      return Rotations.vectorOf(error);
    }
    Vec3 z = error.axisZ();
    double y = Math.atan2(z.x(), cosineOfY(error));
    if (cosineOfY(error) > 1e-9) {
      return new Vec3(
          Math.atan2(-z.y(), z.z()), y, Math.atan2(-error.axisY().x(), error.axisX().x()));
    }
    // Here the first and the last axis coincide. MoveIt puts their sum on one of them, like this.
    double both = Math.atan2(error.axisY().z(), error.axisY().y());
    return Math.abs(both) > tolerances[2] ? new Vec3(0, y, both) : new Vec3(both, y, 0);
  }

  private static double cosineOfY(Transform error) {
    Vec3 z = error.axisZ();
    return Math.sqrt(z.y() * z.y() + z.z() * z.z());
  }

  /**
   * A rotation vector changes at most pi / 2 times as fast as its frame turns. The Euler angle
   * about y is the latitude of a unit vector, and each of the others a longitude at that latitude.
   */
  @Override
  double slack(Transform tip) {
    Transform error = relative(tip);
    Vec3 angles = components(error);
    double least = Double.POSITIVE_INFINITY;
    for (int axis = 0; axis < 3; axis++) {
      double spare = tolerances[axis] - Math.abs(angles.get(axis));
      if (spare > 0 && Double.isFinite(spare)) {
        spare =
            !euler
                ? spare * 2 / Math.PI
                : axis == 1 ? spare : cosineOfY(error) * Math.sin(Math.min(spare, Math.PI / 2));
      }
      least = Math.min(least, spare);
    }
    return least;
  }

  @Override
  double distance(Transform tip) {
    Vec3 angles = components(relative(tip));
    return Math.abs(angles.x()) + Math.abs(angles.y()) + Math.abs(angles.z());
  }

  @Override
  double room() {
    return Math.min(1, slack(frame.offset().compose(subject.offset().inverse())));
  }

  @Override
  double greatestChange(Linkage placed, Transform tip, double[] reach) {
    return placed.greatestTurn(reach);
  }

  @Override
  void pull(Transform tip, double share, Rows rows) {
    Transform error = relative(tip);
    // To undo the whole error, turn back about its axis: that has no singularity.
    boolean whole = share == 0 && Double.isFinite(tolerances[0] + tolerances[1] + tolerances[2]);
    Vec3 angles = whole ? Rotations.vectorOf(error) : components(error);
    for (int axis = 0; axis < 3; axis++) {
      double angle = angles.get(axis);
      double excess = Math.abs(angle) - share * tolerances[axis];
      if (Double.isFinite(tolerances[axis]) && excess >= 0) {
        Vec3 rate =
            whole
                ? AXES.get(axis)
                : euler ? eulerRate(error, angles.x(), axis) : vectorRate(angles, axis);
        double scale = whole || !euler || axis == 1 ? WEIGHT : WEIGHT * cosineOfY(error);
        rows.add(
            Vec3.ZERO,
            frame.offset().rotate(rate.times(WEIGHT)),
            -scale * Math.copySign(excess, angle));
      }
    }
  }

  /**
   * An Euler angle's rate is this times the angular velocity; for x and z, over the cosine of y.
   */
  private static Vec3 eulerRate(Transform error, double aboutX, int axis) {
    Vec3 middle = new Vec3(0, Math.cos(aboutX), Math.sin(aboutX));
    return axis == 0 ? middle.cross(error.axisZ()) : axis == 1 ? middle : Vec3.UNIT_X.cross(middle);
  }

  /** The same for a rotation vector: a row of the inverse of the left Jacobian of SO(3). */
  private static Vec3 vectorRate(Vec3 vector, int axis) {
    double half = vector.length() / 2;
    double bend = half < 1e-4 ? 1.0 / 12 : (1 - half / Math.tan(half)) / (4 * half * half);
    Vec3 across = vector.cross(AXES.get(axis));
    return AXES.get(axis).plus(across.times(0.5)).plus(vector.cross(across).times(bend));
  }

  @Override
  String describeBreach(Transform tip) {
    Vec3 angles = components(relative(tip));
    int axis =
        Collections.max(
            List.of(0, 1, 2),
            Comparator.comparingDouble(a -> Math.abs(angles.get(a)) - tolerances[a]));
    return String.format(
        Locale.ROOT,
        "%s is turned %.4g rad about %s, and its orientation constraint allows %.4g",
        subject.link(),
        angles.get(axis),
        "xyz".charAt(axis),
        tolerances[axis]);
  }
}
