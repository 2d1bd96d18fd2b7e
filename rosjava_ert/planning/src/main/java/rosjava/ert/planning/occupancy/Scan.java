package rosjava.ert.planning.occupancy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import rosjava.ert.planning.collision.exact.Region;
import rosjava.ert.planning.geometry.Cube;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.scene.Scene;
import rosjava.ert.planning.scene.SceneObject;

/**
 * What one depth image says of each cell of a grid in the map's frame. One thread only.
 *
 * <p>Points on the robot, its load or a known object mark nothing as occupied. Those near the robot
 * do not clear their cells either: they may lie on an obstacle that the arm has come close to.
 */
public final class Scan {
  // What is known of a cell, as bits.
  static final int OCCUPIED = 1;
  static final int FREE = 2;
  static final int NEAR_ROBOT = 4;
  private static final int RAY_CAST = 8;

  /** Bounds the length of a ray, in cells. */
  public static final int LONGEST_RAY = 1000;

  /** Padding that grows with distance does so in steps of this many metres. */
  private static final double PADDING_STEP = 0.01;

  final Cells cells = new Cells();
  private final double resolution;
  private final Vec3 sensor;
  private final double range;
  private final SelfFilter filter;
  private final List<SceneObject> robot;
  private final List<SceneObject> world;
  private final Map<Integer, Known> knownByStep = new HashMap<>();

  /** The space that is taken for what the scene knows. */
  private record Known(Region robot, Region world) {}

  /**
   * Begins a scan in a scene as it was when the image was taken.
   *
   * @param range points beyond it only clear the space up to it
   * @param mapFromRoot the root link's pose in the map's frame
   */
  public Scan(
      Scene scene,
      Transform mapFromRoot,
      double resolution,
      Vec3 sensor,
      double range,
      SelfFilter filter) {
    if (!(sensor.length() + range < (Cube.REACH - 1) * resolution)) {
      throw new IllegalArgumentException("a sensor at " + sensor + " sees beyond the map's edge");
    }
    this.resolution = resolution;
    this.sensor = sensor;
    this.range = range;
    this.filter = filter;
    robot = placed(bodiesOf(scene), mapFromRoot);
    world = placed(scene.world(), mapFromRoot);
  }

  private static List<SceneObject> placed(List<SceneObject> objects, Transform frame) {
    return objects.stream().map(object -> object.withPose(frame.compose(object.pose()))).toList();
  }

  private Known knownAt(double distance) {
    return knownByStep.computeIfAbsent(
        (int) (filter.growth() * distance * distance / PADDING_STEP),
        step -> {
          double padding = filter.padding() + step * PADDING_STEP;
          return new Known(
              Region.around(robot, padding, filter.scale()),
              Region.around(world, padding, filter.scale()));
        });
  }

  private static List<SceneObject> bodiesOf(Scene scene) {
    return Stream.concat(
            scene.robot().links().stream()
                .filter(link -> !link.collision().isEmpty())
                .map(l -> new SceneObject(l.name(), scene.state().pose(l.name()), l.collision())),
            scene.attached().stream().map(held -> held.inWorld(scene.state())))
        .toList();
  }

  /** Adds a point in the map's frame. One that is not finite is a pixel without a depth. */
  public void add(Vec3 point) {
    double distance = point.distanceTo(sensor);
    if (!Double.isFinite(distance)) {
      return;
    }
    boolean inRange = distance <= range;
    Vec3 end = inRange ? point : sensor.plus(point.minus(sensor).times(range / distance));
    int x = cell(end.x());
    int y = cell(end.y());
    int z = cell(end.z());
    int known = cells.get(x, y, z);
    if ((known & RAY_CAST) == 0) {
      clearUpTo(end);
    }
    if (inRange && (known & OCCUPIED) == 0) {
      Known near = knownAt(distance);
      known |=
          near.robot.contains(point) ? NEAR_ROBOT : near.world.contains(point) ? FREE : OCCUPIED;
    }
    cells.set(x, y, z, known | RAY_CAST);
  }

  /** Walks the cells from the sensor's to the one before a point's (Amanatides and Woo, 1987). */
  private void clearUpTo(Vec3 end) {
    int[] at = new int[3];
    int[] left = new int[3];
    double[] nextCrossing = new double[3];
    double[] perCell = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      double span = end.get(axis) - sensor.get(axis);
      at[axis] = cell(sensor.get(axis));
      left[axis] = cell(end.get(axis)) - at[axis];
      double wall = (at[axis] + (span > 0 ? 1 : 0)) * resolution;
      nextCrossing[axis] =
          left[axis] == 0 ? Double.POSITIVE_INFINITY : (wall - sensor.get(axis)) / span;
      perCell[axis] = resolution / Math.abs(span);
    }
    while ((left[0] | left[1] | left[2]) != 0) {
      cells.set(at[0], at[1], at[2], cells.get(at[0], at[1], at[2]) | FREE);
      int axis = nextCrossing[0] < nextCrossing[1] ? 0 : 1;
      axis = nextCrossing[axis] < nextCrossing[2] ? axis : 2;
      int step = Integer.signum(left[axis]);
      at[axis] += step;
      left[axis] -= step;
      nextCrossing[axis] += left[axis] == 0 ? Double.POSITIVE_INFINITY : perCell[axis];
    }
  }

  private int cell(double position) {
    return (int) Math.floor(position / resolution);
  }
}
