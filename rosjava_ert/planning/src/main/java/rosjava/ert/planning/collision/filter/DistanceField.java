package rosjava.ert.planning.collision.filter;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import rosjava.ert.kernels.DistanceGrid;
import rosjava.ert.planning.collision.exact.Ball;
import rosjava.ert.planning.collision.exact.MeshHull;
import rosjava.ert.planning.collision.exact.NearestTriangle;
import rosjava.ert.planning.geometry.Vec3;

/**
 * The distance to a mesh on a grid around the centre of its bounds, and which grid points the mesh
 * closes in. Immutable.
 */
final class DistanceField {
  /** About how many points cover the bounds. Start-up time grows with it. */
  private static final int POINTS = 12_000;

  /** In metres. Finer than this, the filter would gain nothing. */
  private static final double FINEST_CELL = 0.005;

  private static final int PADDING_CELLS = 2;

  private final double cell;
  private final Vec3 centre;
  private final int[] halves = new int[3];
  private final int[] sizes = new int[3];
  private final int[] strides;
  private final float[] distances;
  private final boolean[] outside;

  DistanceField(MeshHull mesh) {
    centre = mesh.bounds.centre();
    cell = cellFor(mesh.bounds.half());
    for (int axis = 0; axis < 3; axis++) {
      halves[axis] = (int) Math.ceil(mesh.bounds.half().get(axis) / cell) + PADDING_CELLS;
      sizes[axis] = 2 * halves[axis] + 1;
    }
    strides = new int[] {1, sizes[0], sizes[0] * sizes[1]};
    distances = new float[strides[2] * sizes[2]];
    NearestTriangle nearest = new NearestTriangle(mesh);
    for (int i = 0; i < distances.length; i++) {
      distances[i] = (float) nearest.distance(point(i));
    }
    outside = floodFromCorner();
  }

  private static double cellFor(Vec3 half) {
    double cell = FINEST_CELL;
    while ((2 * half.x() / cell + 1) * (2 * half.y() / cell + 1) * (2 * half.z() / cell + 1)
        > POINTS) {
      cell *= 1.05;
    }
    return cell;
  }

  /** Writes the distances, with 0 wherever the mesh closes space in. */
  void writeGrid(DoubleStream.Builder out) {
    out.add(cell).add(halves[0]).add(halves[1]).add(halves[2]);
    for (int i = 0; i < distances.length; i++) {
      out.add(outside[i] ? distances[i] : 0);
    }
  }

  /** Reads what {@link #writeGrid} wrote, which must be the rest of the buffer. */
  static DistanceGrid readGrid(DoubleBuffer in) {
    float cell = (float) in.get();
    int[] halves = {(int) in.get(), (int) in.get(), (int) in.get()};
    float[] values = new float[in.remaining()];
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) in.get();
    }
    return new DistanceGrid(values, cell, halves, PADDING_CELLS * cell);
  }

  /** Balls inside the mesh, less those that a neighbour's ball nearly holds. */
  List<Ball> innerBalls() {
    List<Ball> balls = new ArrayList<>();
    for (int i = 0; i < distances.length; i++) {
      boolean onRidge = !outside[i];
      for (int axis = 0; axis < 3 && onRidge; axis++) {
        onRidge = !isDeeper(i - strides[axis], i) && !isDeeper(i + strides[axis], i);
      }
      if (onRidge) {
        balls.add(new Ball(point(i), distances[i]));
      }
    }
    return balls;
  }

  private boolean isDeeper(int neighbour, int index) {
    return !outside[neighbour] && distances[neighbour] > distances[index] + 0.8 * cell;
  }

  private Vec3 point(int index) {
    return new Vec3(
            step(index, 0) - halves[0], step(index, 1) - halves[1], step(index, 2) - halves[2])
        .times(cell)
        .plus(centre);
  }

  private int step(int index, int axis) {
    return index / strides[axis] % sizes[axis];
  }

  /** Spreads between neighbours whose empty balls overlap, so it never crosses the surface. */
  private boolean[] floodFromCorner() {
    boolean[] reached = new boolean[distances.length];
    int[] queue = new int[distances.length];
    reached[0] = true;
    for (int head = 0, tail = 1; head < tail; head++) {
      int index = queue[head];
      for (int side = 0; side < 6; side++) {
        int axis = side / 2;
        int sign = side % 2 * 2 - 1;
        int step = step(index, axis) + sign;
        int next = index + sign * strides[axis];
        if (step >= 0
            && step < sizes[axis]
            && !reached[next]
            && distances[index] + distances[next] > 1.001 * cell) {
          reached[next] = true;
          queue[tail++] = next;
        }
      }
    }
    return reached;
  }
}
