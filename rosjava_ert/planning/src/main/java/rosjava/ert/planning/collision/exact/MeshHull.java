package rosjava.ert.planning.collision.exact;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import rosjava.ert.kernels.Kernels;
import rosjava.ert.planning.geometry.Mesh;
import rosjava.ert.planning.geometry.Vec3;

/**
 * The convex hull of some of a mesh's triangles. The hull is never built: its support point is the
 * farthest vertex, and a SIMD scan finds that about as fast as a walk over the hull would.
 */
public final class MeshHull extends Hull {
  private static final ShapeCache<Mesh, MeshHull> MESHES = new ShapeCache<>(MeshHull::of);
  private static final int LANES = Kernels.BEST.lanes();

  /** Up to this many vertices, a plain loop beats a kernel call. */
  private static final int FEW = 8;

  /** Bounds the rounding error of a scan in floats, as a share of the radius. */
  private static final double FLOAT_ERROR = 2e-6;

  /** A scan's direction is scaled so that no vertex scores more. */
  private static final double HIGHEST_SCORE = 0.49;

  private final @Nullable Halves<MeshHull> halves;
  private final int vertexCount;

  /** Relative to the centre of the bounds: rows of x, y and z, in blocks if there are many. */
  private final float[] vertices;

  private final int stride;
  private final double scale;

  private MeshHull(Vec3[] points, Bounds bounds, double radius, @Nullable Halves<MeshHull> halves) {
    super(bounds, radius * (1 + FLOAT_ERROR), radius * (FLOAT_ERROR + scanError(points.length)));
    this.halves = halves;
    vertexCount = points.length;
    scale = HIGHEST_SCORE / (radius + 1e-9);
    stride = vertexCount <= FEW ? vertexCount : LANES;
    int padded = (vertexCount + stride - 1) / stride * stride;
    vertices = new float[3 * padded];
    for (int i = 0; i < padded; i++) {
      Vec3 point = points[Math.min(i, vertexCount - 1)].minus(bounds.centre());
      for (int axis = 0; axis < 3; axis++) {
        vertices[(i / stride * 3 + axis) * stride + i % stride] = (float) point.get(axis);
      }
    }
  }

  /** As a share of the radius. It is 0 at the leaves, and above them it only blunts a filter. */
  private static double scanError(int vertices) {
    return vertices <= FEW ? 0 : Kernels.numbersFor(vertices + LANES) * 0x1p-23 / HIGHEST_SCORE;
  }

  static MeshHull cached(Mesh mesh) {
    return MESHES.get(mesh);
  }

  public static MeshHull of(Mesh mesh) {
    return new Builder(mesh).build(0, mesh.triangleCount());
  }

  @Override
  void support(double x, double y, double z, double[] out) {
    int best = 0;
    if (vertexCount > FEW) {
      int vertex =
          Kernels.BEST.supportLanes(
              vertices,
              Kernels.numbersFor(vertexCount + LANES),
              (float) (x * scale),
              (float) (y * scale),
              (float) (z * scale));
      best = vertex / LANES * 3 * LANES + vertex % LANES;
    } else {
      double bestScore = Double.NEGATIVE_INFINITY;
      for (int i = 0; i < stride; i++) {
        double score = x * vertices[i] + y * vertices[i + stride] + z * vertices[i + 2 * stride];
        if (score > bestScore) {
          bestScore = score;
          best = i;
        }
      }
    }
    out[0] = bounds.centre().x() + vertices[best];
    out[1] = bounds.centre().y() + vertices[best + stride];
    out[2] = bounds.centre().z() + vertices[best + 2 * stride];
  }

  @Override
  public @Nullable Halves<MeshHull> halves() {
    return halves;
  }

  /** One coordinate of corner 0, 1 or 2 of a leaf's triangle. */
  double corner(int corner, int axis) {
    return bounds.centre().get(axis) + vertices[axis * stride + Math.min(corner, stride - 1)];
  }

  /** Splits the triangles top down, along the axis on which their centres spread most. */
  private static final class Builder {
    private final Mesh mesh;
    private final Vec3[] points;
    private final Vec3[] centres;
    private final int[] order;
    private final int[] seenBy;
    private int nodes;

    Builder(Mesh mesh) {
      this.mesh = mesh;
      points = new Vec3[mesh.vertexCount()];
      Arrays.setAll(points, mesh::vertex);
      centres = new Vec3[mesh.triangleCount()];
      Arrays.setAll(
          centres,
          t ->
              points[mesh.corner(t, 0)]
                  .plus(points[mesh.corner(t, 1)])
                  .plus(points[mesh.corner(t, 2)]));
      order = new int[centres.length];
      Arrays.setAll(order, t -> t);
      seenBy = new int[points.length];
    }

    MeshHull build(int from, int to) {
      Vec3[] own = verticesOf(from, to);
      Bounds bounds = boundsOf(own);
      double radius = 0;
      for (Vec3 point : own) {
        radius = Math.max(radius, point.distanceTo(bounds.centre()));
      }
      if (to - from == 1) {
        return new MeshHull(own, bounds, radius, null);
      }
      int middle = split(from, to);
      return new MeshHull(
          own, bounds, radius, new Halves<>(build(from, middle), build(middle, to)));
    }

    /**
     * Cuts space in the middle, unless that leaves one side so few that the tree would grow deep.
     */
    private int split(int from, int to) {
      Vec3[] own = new Vec3[to - from];
      Arrays.setAll(own, i -> centres[order[from + i]]);
      Bounds spread = boundsOf(own);
      int axis = spread.longestAxis();
      int middle = partition(from, to, axis, spread.centre().get(axis));
      if (Math.min(middle - from, to - middle) > (to - from) / 16) {
        return middle;
      }
      double[] positions =
          Arrays.stream(own).mapToDouble(centre -> centre.get(axis)).sorted().toArray();
      partition(from, to, axis, positions[own.length / 2]);
      return (from + to) / 2;
    }

    /** Moves the triangles below a position to the front, and returns where they end. */
    private int partition(int from, int to, int axis, double position) {
      int end = from;
      for (int i = from; i < to; i++) {
        int triangle = order[i];
        if (centres[triangle].get(axis) < position) {
          order[i] = order[end];
          order[end++] = triangle;
        }
      }
      return end;
    }

    private Vec3[] verticesOf(int from, int to) {
      Vec3[] found = new Vec3[3 * (to - from)];
      int count = 0;
      nodes++;
      for (int i = 3 * from; i < 3 * to; i++) {
        int vertex = mesh.corner(order[i / 3], i % 3);
        if (seenBy[vertex] != nodes) {
          seenBy[vertex] = nodes;
          found[count++] = points[vertex];
        }
      }
      return Arrays.copyOf(found, count);
    }

    private static Bounds boundsOf(Vec3[] points) {
      double[] low = {points[0].x(), points[0].y(), points[0].z()};
      double[] high = low.clone();
      for (Vec3 point : points) {
        for (int axis = 0; axis < 3; axis++) {
          low[axis] = Math.min(low[axis], point.get(axis));
          high[axis] = Math.max(high[axis], point.get(axis));
        }
      }
      return Bounds.between(new Vec3(low[0], low[1], low[2]), new Vec3(high[0], high[1], high[2]));
    }
  }
}
