package rosjava.ert.planning.occupancy;

import java.util.List;
import java.util.Optional;
import rosjava.ert.planning.collision.exact.Region;
import rosjava.ert.planning.geometry.PlacedShape;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Voxels;
import rosjava.ert.planning.scene.SceneObject;

/** Occupied space, and the pose of its octree in the planning frame. Immutable. */
public record OccupancyMap(Transform pose, Voxels voxels) {
  public static final OccupancyMap EMPTY =
      new OccupancyMap(Transform.IDENTITY, new Voxels.Builder(1).build());

  /** A voxel that comes this close to a known object is taken for that object. In metres. */
  public static final double MARGIN = 0.005;

  public boolean isEmpty() {
    return voxels.size() == 0;
  }

  public OccupancyMap movedBy(Transform step) {
    return new OccupancyMap(step.compose(pose), voxels);
  }

  /** This map less the voxels that objects account for, given their poses in the planning frame. */
  public OccupancyMap without(List<SceneObject> objects) {
    if (isEmpty() || objects.isEmpty()) {
      return this;
    }
    Transform mapFromWorld = pose.inverse();
    Region known =
        new Region(
            objects.stream().map(o -> o.withPose(mapFromWorld.compose(o.pose()))).toList(), MARGIN);
    double cell = voxels.resolution();
    return new OccupancyMap(
        pose, voxels.without(cube -> known.overlap(cube.centre().times(cell), cube.side() * cell)));
  }

  /** The map as an obstacle, unless it is empty. */
  public Optional<SceneObject> asObject(String id) {
    return isEmpty()
        ? Optional.empty()
        : Optional.of(
            new SceneObject(id, pose, List.of(new PlacedShape(voxels, Transform.IDENTITY))));
  }
}
