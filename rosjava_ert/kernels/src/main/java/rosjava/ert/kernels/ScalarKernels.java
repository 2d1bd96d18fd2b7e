package rosjava.ert.kernels;

import java.util.Arrays;

/** The kernels in plain Java: the reference for the SIMD ones, and their stand-in. */
final class ScalarKernels implements Kernels {
  static final int DEFAULT_LANES = 8;

  private final int lanes;

  ScalarKernels(int lanes) {
    this.lanes = lanes;
  }

  @Override
  public int lanes() {
    return lanes;
  }

  @Override
  public boolean isVectorized() {
    return false;
  }

  @Override
  public void curveLanes(float[] rows, int t, float from, float slope, float bend, int out) {
    for (int i = 0; i < lanes; i++) {
      rows[out + i] = from + rows[t + i] * (slope + rows[t + i] * bend);
    }
  }

  @Override
  public void turnLanes(float[] rows, int parent, float[] poses, int pose, int angle, int out) {
    postmultiply(rows, parent, poses, pose, out);
    for (int i = 0; i < lanes; i++) {
      float sin = (float) Math.sin(rows[angle + i]);
      float cos = (float) Math.cos(rows[angle + i]);
      for (int r = 0; r < 3; r++) {
        float x = rows[at(out + i, r, 0)];
        float y = rows[at(out + i, r, 1)];
        rows[at(out + i, r, 0)] = x * cos + y * sin;
        rows[at(out + i, r, 1)] = y * cos - x * sin;
      }
    }
  }

  @Override
  public void slideLanes(float[] rows, int parent, float[] poses, int pose, int distance, int out) {
    postmultiply(rows, parent, poses, pose, out);
    for (int i = 0; i < lanes; i++) {
      for (int r = 0; r < 3; r++) {
        rows[at(out + i, r, 3)] += rows[at(out + i, r, 2)] * rows[distance + i];
      }
    }
  }

  @Override
  public void placeLanes(float[] rows, int frame, float[] balls, int ball, int out) {
    for (int i = 0; i < lanes; i++) {
      for (int r = 0; r < 3; r++) {
        rows[out + r * lanes + i] = placed(rows, frame + i, r, balls, ball);
      }
    }
  }

  @Override
  public void premultiplyLanes(float[] rows, float[] poses, int pose, int frame, int out) {
    for (int i = 0; i < lanes; i++) {
      multiply(poses, pose, 1, rows, frame + i, lanes, rows, out + i);
    }
  }

  @Override
  public void multiplyLanes(float[] rows, int left, int right, int out) {
    for (int i = 0; i < lanes; i++) {
      multiply(rows, left + i, lanes, rows, right + i, lanes, rows, out + i);
    }
  }

  @Override
  public void viewLanes(float[] rows, float[] poses, int pose, int frame, int out) {
    for (int i = 0; i < lanes; i++) {
      for (int r = 0; r < 3; r++) {
        float offset = poses[pose + 4 * r + 3];
        for (int c = 0; c < 3; c++) {
          float entry = dot(poses, pose + 4 * r, 1, rows, at(frame + i, c, 0), lanes);
          rows[at(out + i, r, c)] = entry;
          offset -= entry * rows[at(frame + i, c, 3)];
        }
        rows[at(out + i, r, 3)] = offset;
      }
    }
  }

  @Override
  public int nextNearLanes(
      float[] rows, int point, float radius, float[] boxes, int[] skips, int from, int to) {
    int node = from;
    while (node < to) {
      int box = node * BOX;
      if (!isNear(rows, point, radius + boxes[box + ROUNDING], boxes, box, 1, boxes, box)) {
        node = skips[node];
      } else if (skips[node] == node + 1) {
        break;
      } else {
        node++;
      }
    }
    return node;
  }

  @Override
  public int nextSeenLanes(
      float[] rows, int view, float[] box, int[] points, float[] radii, int from) {
    int i = from;
    while (i < points.length && !isNear(rows, points[i], radii[i], rows, view, lanes, box, 0)) {
      i++;
    }
    return i;
  }

  @Override
  public boolean boxGapLanes(
      float[] rows, int frame, float[] balls, float[] boxes, int box, float bound, int out) {
    Arrays.fill(rows, out, out + lanes, Float.MAX_VALUE);
    for (int ball = 0; ball < balls.length; ball += BALL) {
      for (int i = 0; i < lanes; i++) {
        float squared = 0;
        for (int r = 0; r < 3; r++) {
          float excess =
              excess(placed(rows, frame + i, r, balls, ball), boxes[box + HALF_SIDES + r]);
          squared += excess * excess;
        }
        lower(rows, out + i, squared, balls[ball + 3] + boxes[box + ROUNDING]);
      }
    }
    return anyBelowLanes(rows, out, bound);
  }

  @Override
  public boolean cylinderGapLanes(
      float[] rows, int frame, float[] balls, float[] boxes, int box, float bound, int out) {
    Arrays.fill(rows, out, out + lanes, Float.MAX_VALUE);
    for (int ball = 0; ball < balls.length; ball += BALL) {
      for (int i = 0; i < lanes; i++) {
        float x = placed(rows, frame + i, 0, balls, ball);
        float y = placed(rows, frame + i, 1, balls, ball);
        float radial = excess((float) Math.sqrt(x * x + y * y), boxes[box + HALF_SIDES]);
        float axial = excess(placed(rows, frame + i, 2, balls, ball), boxes[box + HALF_SIDES + 2]);
        lower(rows, out + i, radial * radial + axial * axial, balls[ball + 3]);
      }
    }
    return anyBelowLanes(rows, out, bound);
  }

  @Override
  public boolean gridGapLanes(
      float[] rows, int frame, float[] balls, DistanceGrid grid, float bound, int out) {

    Arrays.fill(rows, out, out + lanes, Float.MAX_VALUE);
    for (int ball = 0, point = out + lanes;
        ball < balls.length;
        ball += BALL, point += GRID_ROWS * lanes) {
      placeLanes(rows, frame, balls, ball, point);
      for (int i = 0; i < lanes; i++) {
        float outside = 0;
        int index = 0;
        for (int r = 2; r >= 0; r--) {
          int half = r == 0 ? grid.halfX : r == 1 ? grid.halfY : grid.halfZ;
          float position = rows[point + r * lanes + i];
          outside += grid.outsideTerm(position, half);
          index = index * (2 * half + 1) + (int) (grid.steps(position, half) + 0.5f);
        }
        float inside = excess(grid.values[index], grid.allowance());
        rows[point + 3 * lanes + i] =
            lower(rows, out + i, inside * inside + outside, balls[ball + 3]);
      }
    }
    return anyBelowLanes(rows, out, bound);
  }

  @Override
  public boolean anyBelowLanes(float[] rows, int row, float bound) {
    for (int i = 0; i < lanes; i++) {
      if (rows[row + i] < bound) {
        return true;
      }
    }
    return false;
  }

  @Override
  public int supportLanes(float[] vertices, int numbers, float x, float y, float z) {
    int best = 0;
    for (int block = 0, number = 0; block < vertices.length; block += 3 * lanes) {
      for (int i = block; i < block + lanes; i++, number++) {
        float score =
            x * vertices[i] + y * vertices[i + lanes] + z * vertices[i + 2 * lanes] + 1.5f;
        best = Math.max(best, (Float.floatToRawIntBits(score) & -numbers) | number);
      }
    }
    return best & (numbers - 1);
  }

  @Override
  public int nearestLanes(float[] points, int count, float[] query, float[] halfPeriods) {
    int best = 0;
    float bestSum = Float.MAX_VALUE;
    for (int point = 0; point < count; point++) {
      int first = point / lanes * lanes * query.length + point % lanes;
      float sum = 0;
      for (int d = 0; d < query.length; d++) {
        float gap = Math.abs(points[first + d * lanes] - query[d]);
        if (halfPeriods[d] > 0) {
          gap = halfPeriods[d] - Math.abs(gap - halfPeriods[d]);
        }
        sum += gap * gap;
      }
      if (sum < bestSum) {
        bestSum = sum;
        best = point;
      }
    }
    return best;
  }

  /** The matrix is a pose if its stride is 1, and a frame if it is the lane count. */
  private boolean isNear(
      float[] rows,
      int point,
      float radius,
      float[] matrices,
      int matrix,
      int stride,
      float[] boxes,
      int box) {
    for (int i = 0; i < lanes; i++) {
      float squared = 0;
      for (int r = 0; r < 3; r++) {
        int row = matrix + 4 * r * stride + (stride == 1 ? 0 : i);
        float position =
            dot(matrices, row, stride, rows, point + i, lanes) + matrices[row + 3 * stride];
        float excess = excess(position, boxes[box + HALF_SIDES + r]);
        squared += excess * excess;
      }
      if (squared < radius * radius) {
        return true;
      }
    }
    return false;
  }

  private void postmultiply(float[] rows, int frame, float[] poses, int pose, int out) {
    for (int i = 0; i < lanes; i++) {
      multiply(rows, frame + i, lanes, poses, pose, 1, rows, out + i);
    }
  }

  private void multiply(
      float[] a, int atA, int strideA, float[] b, int atB, int strideB, float[] rows, int out) {
    for (int r = 0; r < 3; r++) {
      int row = atA + 4 * r * strideA;
      for (int c = 0; c < 4; c++) {
        rows[at(out, r, c)] = dot(a, row, strideA, b, atB + c * strideB, 4 * strideB);
      }
      rows[at(out, r, 3)] += a[row + 3 * strideA];
    }
  }

  private float placed(float[] rows, int frame, int r, float[] balls, int ball) {
    return dot(rows, at(frame, r, 0), lanes, balls, ball, 1) + rows[at(frame, r, 3)];
  }

  private int at(int frame, int row, int column) {
    return frame + (4 * row + column) * lanes;
  }

  private static float dot(float[] a, int atA, int strideA, float[] b, int atB, int strideB) {
    return a[atA] * b[atB]
        + a[atA + strideA] * b[atB + strideB]
        + a[atA + 2 * strideA] * b[atB + 2 * strideB];
  }

  /** {@code max(|position| - half, 0)}. */
  private static float excess(float position, float half) {
    float excess = Math.abs(position) - half;
    return 0.5f * (excess + Math.abs(excess));
  }

  /** Lowers a gap to that of a ball, and returns the ball's. */
  private static float lower(float[] rows, int at, float distanceSquared, float radius) {
    float gap = (float) Math.sqrt(distanceSquared) - radius;
    if (gap < rows[at]) {
      rows[at] = gap;
    }
    return gap;
  }
}
