package rosjava.ert.planning.collision.exact;

import java.util.ArrayList;
import java.util.List;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;

/**
 * Where and how deeply two convex pieces meet. It is for people to read: both come from short
 * numerical searches, and no decision rests on them.
 *
 * @param position a point in both, or between them if they only nearly touch
 * @param normal the unit direction in which the second must move to part from the first
 * @param depth how far it must move; for a mesh or a map, to part from one triangle or box of it
 */
public record Penetration(Vec3 position, Vec3 normal, double depth) {
  private static final int PROJECTIONS = 64;
  private static final int GJK_ITERATIONS = 32;

  /** Of two hulls that are real geometry, placed in the frame that the result is wanted in. */
  public static Penetration of(Part first, Part second, double padding) {
    // Projecting onto each of two convex sets in turn converges on a point of both.
    boolean firstIsSmaller = first.hull.radius < second.hull.radius;
    Part smaller = firstIsSmaller ? first : second;
    Vec3 position = smaller.transform.apply(smaller.hull.bounds.centre());
    for (int i = 0; i < PROJECTIONS; i++) {
      position = nearest(smaller, nearest(firstIsSmaller ? second : first, position));
    }
    Vec3 normal = shortestWayOut(first, second);
    return new Penetration(position, normal, Math.max(0, overlap(first, second, normal) + padding));
  }

  /** Starts from the best of the directions that faces have, and turns it by ever less. */
  private static Vec3 shortestWayOut(Part first, Part second) {
    List<Vec3> tries = new ArrayList<>();
    for (Transform pose : List.of(first.transform, second.transform)) {
      tries.addAll(around(Vec3.ZERO, pose, 1));
    }
    Vec3 best = Vec3.UNIT_Z;
    double turn = 1;
    for (int round = 0; round < 100 && turn > 1e-4; round++) {
      Vec3 before = best;
      for (Vec3 direction : tries) {
        if (overlap(first, second, direction) < overlap(first, second, best)) {
          best = direction;
        }
      }
      turn = best.equals(before) ? turn / 2 : turn;
      tries = around(best, first.transform, turn / 2);
    }
    return best;
  }

  private static List<Vec3> around(Vec3 direction, Transform axes, double step) {
    List<Vec3> directions = new ArrayList<>();
    for (int i = 0; i < 27; i++) {
      Vec3 offset = new Vec3(i % 3 - 1, i / 3 % 3 - 1, i / 9 - 1);
      if (i != 13) {
        directions.add(direction.plus(axes.rotate(offset).times(step)).normalized());
      }
    }
    return directions;
  }

  private static double overlap(Part first, Part second, Vec3 direction) {
    return support(first, direction).minus(support(second, direction.times(-1))).dot(direction)
        + first.hull.rounding
        + second.hull.rounding;
  }

  private static Vec3 support(Part part, Vec3 direction) {
    Vec3 local = part.transform.rotateBack(direction);
    double[] out = new double[3];
    part.hull.support(local.x(), local.y(), local.z(), out);
    return part.transform.apply(new Vec3(out[0], out[1], out[2]));
  }

  /** The point of a part that is nearest to another, by GJK. */
  private static Vec3 nearest(Part part, Vec3 point) {
    Simplex simplex = new Simplex();
    Vec3 towards = support(part, Vec3.UNIT_X).minus(point);
    simplex.add(towards.x(), towards.y(), towards.z());
    for (int i = 0; i < GJK_ITERATIONS && towards.length() > 1e-9; i++) {
      Vec3 corner = support(part, towards.normalized().times(-1)).minus(point);
      simplex.add(corner.x(), corner.y(), corner.z());
      double squared = simplex.reduce();
      if (!(squared < towards.dot(towards))) {
        break;
      }
      towards = squared == 0 ? Vec3.ZERO : new Vec3(simplex.x, simplex.y, simplex.z);
    }
    double gap = towards.length() - part.hull.rounding;
    return gap > 0 ? point.plus(towards.normalized().times(gap)) : point;
  }
}
