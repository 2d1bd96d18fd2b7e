package rosjava.ert.planning.collision.exact;

import org.jspecify.annotations.Nullable;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;

/** A node of a {@link VoxelTree}: a box that is turned about z. At a leaf, voxels fill it. */
public final class VoxelHull extends Hull {
  public final VoxelTree tree;

  /** The half sides, on the box's own axes. */
  final Vec3 half;

  private final double cos;
  private final double sin;
  private final @Nullable Halves<VoxelHull> halves;

  private VoxelHull(VoxelTree tree, Transform pose, Vec3 half, @Nullable Halves<VoxelHull> halves) {
    super(new Bounds(Vec3.ZERO, half).moved(pose), half.length(), 0);
    this.tree = tree;
    this.half = half;
    this.halves = halves;
    cos = pose.axisX().x();
    sin = pose.axisX().y();
  }

  static VoxelHull of(
      VoxelTree tree, TurnedBounds cells, double resolution, @Nullable Halves<VoxelHull> halves) {
    Vec3 half = cells.size().times(resolution / 2);
    Vec3 centre = cells.low().times(resolution).plus(half);
    Transform turn = pose(cells.yaw.cos(), cells.yaw.sin(), Vec3.ZERO);
    return new VoxelHull(tree, turn.compose(pose(1, 0, centre)), half, halves);
  }

  /** Of the box's centre and axes, in the frame of the voxels. */
  Transform pose() {
    return pose(cos, sin, bounds.centre());
  }

  private static Transform pose(double cos, double sin, Vec3 centre) {
    return new Transform(new Vec3(cos, sin, 0), new Vec3(-sin, cos, 0), Vec3.UNIT_Z, centre);
  }

  @Override
  void support(double x, double y, double z, double[] out) {
    double u = Math.copySign(half.x(), cos * x + sin * y);
    double v = Math.copySign(half.y(), cos * y - sin * x);
    out[0] = bounds.centre().x() + cos * u - sin * v;
    out[1] = bounds.centre().y() + sin * u + cos * v;
    out[2] = bounds.centre().z() + Math.copySign(half.z(), z);
  }

  @Override
  public double towards(double x, double y, double z, double[] out) {
    double dx = x - bounds.centre().x();
    double dy = y - bounds.centre().y();
    double u = back(cos * dx + sin * dy, half.x());
    double v = back(cos * dy - sin * dx, half.y());
    out[0] = cos * u - sin * v;
    out[1] = sin * u + cos * v;
    out[2] = back(z - bounds.centre().z(), half.z());
    return u * u + v * v + out[2] * out[2];
  }

  /** Looks at the leaves, because the robot is often within the bounds of a whole map. */
  @Override
  public boolean isBeyond(double x, double y, double z, double distance) {
    double dx = x - bounds.centre().x();
    double dy = y - bounds.centre().y();
    double u = back(cos * dx + sin * dy, half.x());
    double v = back(cos * dy - sin * dx, half.y());
    double w = back(z - bounds.centre().z(), half.z());
    return u * u + v * v + w * w > distance * distance
        || (halves != null
            && halves.first().isBeyond(x, y, z, distance)
            && halves.second().isBeyond(x, y, z, distance));
  }

  @Override
  public boolean isTight() {
    return halves == null;
  }

  @Override
  boolean hasRealSupport() {
    return halves == null;
  }

  @Override
  public @Nullable Halves<VoxelHull> halves() {
    return halves;
  }
}
