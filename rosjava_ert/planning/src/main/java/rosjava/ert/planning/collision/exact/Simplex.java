package rosjava.ert.planning.collision.exact;

/**
 * Up to four points, and the point of their convex hull that is nearest to the origin. The cases
 * follow Ericson, "Real-Time Collision Detection", section 5.1. One thread only.
 */
final class Simplex {
  /** The nearest point, as of the last {@link #reduce}. */
  double x;

  double y;
  double z;

  private final double[] points = new double[12];
  private int size;
  private double nearestSquared;
  private int kept;

  // The nearest point is a + s (b - a) + t (c - a), by the numbers that those had before reducing.
  private int bestA;
  private int bestB;
  private int bestC;
  private double bestS;
  private double bestT;

  void clear() {
    size = 0;
  }

  void add(double px, double py, double pz) {
    points[3 * size] = px;
    points[3 * size + 1] = py;
    points[3 * size + 2] = pz;
    size++;
  }

  /** Finds the nearest point, drops the points that it does not need, and returns its length². */
  double reduce() {
    nearestSquared = Double.POSITIVE_INFINITY;
    switch (size) {
      case 1 -> offer(0, 0, 0, 0, 0);
      case 2 -> edge(0, 1);
      case 3 -> triangle(0, 1, 2);
      default -> tetrahedron();
    }
    int count = 0;
    for (int i = 0; i < size; i++) {
      if ((kept & (1 << i)) != 0) {
        points[3 * count] = points[3 * i];
        points[3 * count + 1] = points[3 * i + 1];
        points[3 * count + 2] = points[3 * i + 2];
        count++;
      }
    }
    size = count;
    return nearestSquared;
  }

  int size() {
    return size;
  }

  /**
   * Repeats the last {@link #reduce} on other points, one for each of its own: writes their mean by
   * the same weights, and drops the same ones.
   */
  void reduceAlike(double[] others, double[] mean) {
    for (int axis = 0; axis < 3; axis++) {
      mean[axis] =
          (1 - bestS - bestT) * others[3 * bestA + axis]
              + bestS * others[3 * bestB + axis]
              + bestT * others[3 * bestC + axis];
    }
    for (int i = 0, count = 0; count < size; i++) {
      if ((kept & (1 << i)) != 0) {
        others[3 * count] = others[3 * i];
        others[3 * count + 1] = others[3 * i + 1];
        others[3 * count + 2] = others[3 * i + 2];
        count++;
      }
    }
  }

  private void edge(int a, int b) {
    double fromA = -along(a, b, a);
    double fromB = along(a, b, b);
    if (fromA <= 0) {
      offer(a, a, 0, a, 0);
    } else if (fromB <= 0) {
      offer(b, b, 0, b, 0);
    } else {
      offer(a, b, fromA / (fromA + fromB), a, 0);
    }
  }

  private void triangle(int a, int b, int c) {
    double d1 = -along(a, b, a);
    double d2 = -along(a, c, a);
    double d3 = -along(a, b, b);
    double d4 = -along(a, c, b);
    double d5 = -along(a, b, c);
    double d6 = -along(a, c, c);
    double weightA = d3 * d6 - d5 * d4;
    double weightB = d5 * d2 - d1 * d6;
    double weightC = d1 * d4 - d3 * d2;
    if (weightA > 0 && weightB > 0 && weightC > 0) {
      double sum = weightA + weightB + weightC;
      offer(a, b, weightB / sum, c, weightC / sum);
      return;
    }
    if (weightA <= 0) {
      edge(b, c);
    }
    if (weightB <= 0) {
      edge(a, c);
    }
    if (weightC <= 0) {
      edge(a, b);
    }
  }

  /** Only the faces at the newest point can be nearer than the face that it was added to. */
  private void tetrahedron() {
    double weight0 = volume(1, 3, 2);
    double weight1 = volume(0, 2, 3);
    double weight2 = volume(0, 3, 1);
    double whole = weight0 + weight1 + weight2 + volume(0, 1, 2);
    if (weight0 * whole <= 0) {
      triangle(1, 2, 3);
    }
    if (weight1 * whole <= 0) {
      triangle(0, 2, 3);
    }
    if (weight2 * whole <= 0) {
      triangle(0, 1, 3);
    }
    if (nearestSquared == Double.POSITIVE_INFINITY) {
      nearestSquared = 0;
      kept = 0;
    }
  }

  /** Takes {@code a + s (b - a) + t (c - a)} if it is the nearest so far. */
  private void offer(int a, int b, double s, int c, double t) {
    double r = 1 - s - t;
    double px = r * points[3 * a] + s * points[3 * b] + t * points[3 * c];
    double py = r * points[3 * a + 1] + s * points[3 * b + 1] + t * points[3 * c + 1];
    double pz = r * points[3 * a + 2] + s * points[3 * b + 2] + t * points[3 * c + 2];
    double squared = px * px + py * py + pz * pz;
    if (squared < nearestSquared) {
      nearestSquared = squared;
      kept = (1 << a) | (1 << b) | (1 << c);
      bestA = a;
      bestB = b;
      bestC = c;
      bestS = s;
      bestT = t;
      x = px;
      y = py;
      z = pz;
    }
  }

  /** {@code (to - from) · point}. */
  private double along(int from, int to, int point) {
    return (points[3 * to] - points[3 * from]) * points[3 * point]
        + (points[3 * to + 1] - points[3 * from + 1]) * points[3 * point + 1]
        + (points[3 * to + 2] - points[3 * from + 2]) * points[3 * point + 2];
  }

  private double volume(int a, int b, int c) {
    double[] p = points;
    return p[3 * a] * (p[3 * b + 1] * p[3 * c + 2] - p[3 * b + 2] * p[3 * c + 1])
        + p[3 * a + 1] * (p[3 * b + 2] * p[3 * c] - p[3 * b] * p[3 * c + 2])
        + p[3 * a + 2] * (p[3 * b] * p[3 * c + 1] - p[3 * b + 1] * p[3 * c]);
  }
}
