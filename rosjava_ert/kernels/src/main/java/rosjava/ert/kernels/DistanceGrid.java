package rosjava.ert.kernels;

/** Distances to a shape on a grid around the origin, and lower bounds between them. Immutable. */
public final class DistanceGrid {
  final float[] values;
  final float cell;
  final float padding;
  final int halfX;
  final int halfY;
  final int halfZ;

  /**
   * Copies the values.
   *
   * @param values one a grid point, with x varying fastest; each may understate its distance
   * @param cell the spacing of the points
   * @param halves on each axis, the number of points on either side of the origin; at least 1
   * @param padding how far the shape stays inside the outermost points
   */
  public DistanceGrid(float[] values, float cell, int[] halves, float padding) {
    this.values = values.clone();
    this.cell = cell;
    this.padding = padding;
    halfX = halves[0];
    halfY = halves[1];
    halfZ = halves[2];
  }

  /** What the kernels take off the value at the nearest grid point: half a cell's diagonal. */
  public float allowance() {
    return 0.8661f * cell;
  }

  /**
   * A far tighter bound than the kernels', from all eight corners of a cell.
   *
   * <p>With d the distance, d(p)² - |p|² is the least of linear functions, one for each point of
   * the shape. So it is concave, and never below its own trilinear interpolation.
   */
  public float lowerBound(float x, float y, float z) {
    float u = steps(x, halfX);
    float v = steps(y, halfY);
    float w = steps(z, halfZ);
    float outside = outsideTerm(x, halfX) + outsideTerm(y, halfY) + outsideTerm(z, halfZ);
    int i = Math.min((int) u, 2 * halfX - 1);
    int j = Math.min((int) v, 2 * halfY - 1);
    int k = Math.min((int) w, 2 * halfZ - 1);
    u -= i;
    v -= j;
    w -= k;
    int row = 2 * halfX + 1;
    int layer = row * (2 * halfY + 1);
    int at = i + j * row + k * layer;
    float near = (1 - v) * squareBetween(at, u) + v * squareBetween(at + row, u);
    float far = (1 - v) * squareBetween(at + layer, u) + v * squareBetween(at + layer + row, u);
    float inside =
        (1 - w) * near + w * far - cell * cell * (u * (1 - u) + v * (1 - v) + w * (1 - w));
    return (float) Math.sqrt(0.5f * (inside + Math.abs(inside)) + outside);
  }

  /**
   * What one axis adds to the squared distance of a point outside the grid.
   *
   * <p>For that point p, its nearest point c on the grid and any point s of the shape, |p - s|² =
   * |c - s|² + |p - c|² + 2 (p - c)·(c - s). Where p is outside, c - s points the same way and is
   * at least the padding long.
   */
  float outsideTerm(float position, int half) {
    float excess = Math.abs(position) - half * cell;
    return excess > 0 ? excess * (excess + 2 * padding) : 0;
  }

  /** The position in cells from the grid's low side, kept on the grid. */
  float steps(float position, int half) {
    float steps = position / cell + half;
    return steps < 0 ? 0 : steps > 2 * half ? 2 * half : steps;
  }

  private float squareBetween(int at, float share) {
    return (1 - share) * values[at] * values[at] + share * values[at + 1] * values[at + 1];
  }
}
