package rosjava.ert.planning.occupancy;

import rosjava.ert.planning.geometry.Cube;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.geometry.Voxels;

/**
 * The evidence that each cell of a grid in the planning frame is occupied, summed over scans. The
 * weights are OctoMap's (Hornung et al., 2013), but a cell keeps no credit for having been free, so
 * a new obstacle counts from its first scan. One thread only.
 */
public final class OccupancyGrid {
  // Log-odds, in tenths: probabilities of 0.7 and 0.4, and at most 0.97.
  private static final int HIT = 9;
  private static final int MISS = -4;
  private static final int SUREST = 35;

  /** As a share of a cell: an overlap this thin is rounding. */
  private static final double SLIVER = 1e-6;

  private final double resolution;
  private final Cells evidence = new Cells();

  /** Begins with each cell that a map reaches into, as sure as can be. */
  public OccupancyGrid(double resolution, OccupancyMap start) {
    this.resolution = resolution;
    Transform pose = start.pose();
    double size = start.voxels().resolution();
    Vec3 spread = pose.axisX().abs().plus(pose.axisY().abs()).plus(pose.axisZ().abs());
    double written = 0;
    for (int i = 0; i < start.voxels().size(); i++) {
      Cube cube = start.voxels().cube(i);
      Vec3 centre = pose.apply(cube.centre().times(size)).times(1 / resolution);
      Vec3 half = spread.times(cube.side() * size / resolution / 2 - SLIVER);
      written += 8 * half.x() * half.y() * half.z();
      if (written > Voxels.MOST_CUBES || centre.length() + half.length() >= Cube.REACH) {
        throw new IllegalArgumentException(
            "the scene's octomap is too large for cells of " + resolution + " m; clear it");
      }
      fill(centre.minus(half), centre.plus(half));
    }
  }

  private void fill(Vec3 low, Vec3 high) {
    for (int z = (int) Math.floor(low.z()); z <= high.z(); z++) {
      for (int y = (int) Math.floor(low.y()); y <= high.y(); y++) {
        for (int x = (int) Math.floor(low.x()); x <= high.x(); x++) {
          evidence.set(x, y, z, SUREST);
        }
      }
    }
  }

  /**
   * Takes in a scan of the same resolution. It weighs each cell once, and a hit outranks a miss.
   */
  public void add(Scan scan) {
    scan.cells.forEach(
        (x, y, z, seen) -> {
          boolean missed = (seen & (Scan.FREE | Scan.NEAR_ROBOT)) == Scan.FREE;
          int change = (seen & Scan.OCCUPIED) != 0 ? HIT : missed ? MISS : 0;
          evidence.set(x, y, z, Math.max(0, Math.min(SUREST, evidence.get(x, y, z) + change)));
        });
  }

  public OccupancyMap toMap() {
    Voxels.Builder voxels = new Voxels.Builder(resolution);
    evidence.forEach((x, y, z, odds) -> voxels.add(new Cube(x, y, z, 0)));
    return new OccupancyMap(Transform.IDENTITY, voxels.build());
  }
}
