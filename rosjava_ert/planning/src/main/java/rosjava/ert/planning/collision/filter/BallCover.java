package rosjava.ert.planning.collision.filter;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import rosjava.ert.planning.collision.exact.Ball;
import rosjava.ert.planning.geometry.Mesh;
import rosjava.ert.planning.geometry.Vec3;

/**
 * Balls that together hold every triangle of a mesh.
 *
 * <p>The triangles are cut into small patches. Each candidate is a ball inside the mesh, or a point
 * on it, grown by the bulge. A greedy set cover picks among them, and the bulge is lowered for as
 * long as few enough will do.
 *
 * @param bulge no ball reaches farther than this beyond the mesh
 */
record BallCover(List<Ball> balls, double bulge) {
  static final int MAX_BALLS = 24;
  private static final int MAX_CANDIDATES = 600;

  /** In metres. */
  private static final double LEAST_BULGE = 0.004;

  static BallCover of(Mesh mesh, Ball whole, List<Ball> innerBalls) {
    List<Ball> candidates = new ArrayList<>();
    int every = innerBalls.size() / MAX_CANDIDATES + 1;
    for (int i = 0; i < innerBalls.size(); i += every) {
      candidates.add(innerBalls.get(i));
    }
    // Coarse covers are the quicker to find, so work downwards. The first cannot fail.
    BallCover best = new BallCover(List.of(whole), 2 * whole.radius());
    for (double bulge = whole.radius() / 2; bulge >= LEAST_BULGE; ) {
      List<Ball> balls = cover(new Patches(mesh, 1.4 * bulge), candidates, bulge);
      if (balls.size() > MAX_BALLS) {
        break;
      }
      best = new BallCover(List.copyOf(balls), bulge);
      bulge *= balls.size() < MAX_BALLS / 3 ? 0.7 : 0.87;
    }
    return best;
  }

  private record Choice(Vec3 centre, BitSet patches, int count) {}

  /** Stops early once it has too many balls. */
  private static List<Ball> cover(Patches patches, List<Ball> candidates, double bulge) {
    PriorityQueue<Choice> queue =
        new PriorityQueue<>(Comparator.comparingInt(choice -> -choice.count()));
    candidates.forEach(ball -> queue.add(choice(patches, ball.centre(), ball.radius() + bulge)));
    BitSet open = new BitSet();
    open.set(0, patches.size());
    List<Ball> balls = new ArrayList<>();
    while (!open.isEmpty() && balls.size() <= MAX_BALLS) {
      // A patch's own centre covers it, since no side is longer than 1.5 bulges.
      Choice best =
          queue.isEmpty()
              ? choice(patches, patches.centre(open.nextSetBit(0)), bulge)
              : queue.remove();
      best.patches().and(open);
      int count = best.patches().cardinality();
      if (count > 0 && !queue.isEmpty() && count < queue.element().count()) {
        queue.add(new Choice(best.centre(), best.patches(), count));
      } else if (count > 0) {
        double squared =
            best.patches().stream()
                .mapToDouble(patch -> patches.farthestSquared(patch, best.centre()))
                .max()
                .orElseThrow();
        balls.add(new Ball(best.centre(), Math.sqrt(squared)));
        open.andNot(best.patches());
      }
    }
    return balls;
  }

  private static Choice choice(Patches patches, Vec3 centre, double radius) {
    BitSet held = patches.within(centre, radius);
    return new Choice(centre, held, held.cardinality());
  }
}
