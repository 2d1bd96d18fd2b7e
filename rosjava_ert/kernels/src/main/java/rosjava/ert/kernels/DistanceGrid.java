package rosjava.ert.kernels;

/**
 * Lower bounds on the distance to a shape, on a grid that is centred on the origin. Each holds
 * throughout the cell around its grid point. Immutable.
 */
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
   * @param values one a grid point, with x varying fastest; none is negative
   * @param cell the spacing of the points
   * @param halves on each axis, the number of points on either side of the origin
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
}
