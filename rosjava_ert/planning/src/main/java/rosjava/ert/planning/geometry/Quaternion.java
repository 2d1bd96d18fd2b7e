package rosjava.ert.planning.geometry;

/** A rotation in the component order of ROS. Need not have unit length. */
public record Quaternion(double x, double y, double z, double w) {
  public static final Quaternion IDENTITY = new Quaternion(0, 0, 0, 1);
}
