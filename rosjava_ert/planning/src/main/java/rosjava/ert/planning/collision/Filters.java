package rosjava.ert.planning.collision;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import rosjava.ert.kernels.Kernels;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;

/**
 * A collision model's filters, laid out for the kernels. Immutable, so threads may share it.
 *
 * <p>Against the world, each moving body is a set of balls. Against another body of the robot, the
 * smaller of the two is its balls and the larger its distance grid. Each such comparison is a
 * <i>test</i> with a number: first one a body for the world, then one a pair.
 */
public final class Filters {
  /** A body and its filters, in the frame that carries it. */
  static final class Wrapped {
    final Body body;
    final Envelope envelope;
    final int worldTest;
    final Ball ball;

    /** The one ball that holds it all. */
    final float[] outerBall = new float[Kernels.BALL];

    /** None for a body that stands still. */
    final float[] balls;

    /** The box of its bounds, whose frame is its grid's too. */
    final float[] box = new float[Kernels.BOX];

    Wrapped(Body body, int worldTest) {
      this.body = body;
      this.worldTest = worldTest;
      envelope = Envelope.of(body.shapes);
      ball = envelope.ball().moved(body.frameFromBody);
      ball.store(outerBall, 0);
      balls = body.frame == 0 ? new float[0] : envelope.cover().moved(body.frameFromBody);
      Transform frameFromBox =
          body.frameFromBody.compose(Transform.translation(envelope.bounds().centre()));
      ObstacleTree.store(box, 0, frameFromBox.inverse(), envelope.bounds().half(), 0);
    }
  }

  /** The bodies that share a frame, and the ball around them. */
  static final class Cluster {
    final int frame;
    final Wrapped[] members;
    final float[] ball = new float[Kernels.BALL];

    Cluster(int frame, List<Wrapped> members) {
      this.frame = frame;
      this.members = members.toArray(new Wrapped[0]);
      Ball all = members.get(0).ball;
      for (Wrapped member : members) {
        all = all.union(member.ball);
      }
      all.store(ball, 0);
    }
  }

  /** The members of one cluster that must not touch a target, and the numbers of those tests. */
  static final class Approach {
    final Cluster cluster;
    final Wrapped[] movers;
    final int firstTest;

    Approach(Cluster cluster, List<Wrapped> movers, int firstTest) {
      this.cluster = cluster;
      this.movers = movers.toArray(new Wrapped[0]);
      this.firstTest = firstTest;
    }
  }

  /** A body that serves as a grid, and all that is tested against it. */
  static final class Target {
    final Wrapped wrapped;
    final Approach[] approaches;

    /** For each approach, where its cluster's centre is in the rows, and how near it may come. */
    final int[] centres;

    final float[] radii;

    Target(Wrapped wrapped, List<Approach> approaches) {
      this.wrapped = wrapped;
      this.approaches = approaches.toArray(new Approach[0]);
      centres = new int[approaches.size()];
      radii = new float[centres.length];
      for (int i = 0; i < centres.length; i++) {
        centres[i] = centreAt(this.approaches[i].cluster.frame);
        radii[i] = this.approaches[i].cluster.ball[3] + Tolerances.WIDEST;
      }
    }
  }

  final CollisionModel model;
  final ObstacleTree world;

  /** The outermost first, since the hand is what usually hits. */
  final Cluster[] clusters;

  final Target[] targets;
  final float[] origins;

  /** For each test, by how much its gap can fall short of the real distance. */
  final double[] looseness;

  private final double[] levers;

  public Filters(CollisionModel model) {
    this.model = model;
    world = new ObstacleTree(model.obstacles);
    Chain.Frame[] frames = model.chain.frames;
    origins = new float[12 * frames.length];
    for (int f = 0; f < frames.length; f++) {
      Poses.store(frames[f].origin(), origins, 12 * f);
    }
    Wrapped[] wrapped = new Wrapped[model.bodies.length];
    looseness = new double[wrapped.length + model.selfPairs.size()];
    for (int i = 0; i < wrapped.length; i++) {
      wrapped[i] = new Wrapped(model.bodies[i], i);
      looseness[i] = wrapped[i].body.frame == 0 ? 0 : wrapped[i].envelope.cover().bulge();
    }
    clusters = cluster(wrapped, frames.length);
    targets = pairUp(wrapped);
    levers = measureLevers();
  }

  /** Derives the filters of every body ahead of their first use, on all cores. */
  public static void prepare(CollisionModel model) {
    Arrays.stream(model.bodies).parallel().forEach(body -> new Wrapped(body, 0));
  }

  /** The offset in a checker's rows of the centre of a frame's cluster. */
  static int centreAt(int frame) {
    return 3 * Kernels.BEST.lanes() * frame;
  }

  /** About how far, at most, a unit move of a joint takes any point, in metres. */
  public double lever(int joint) {
    return levers[joint];
  }

  private static Cluster[] cluster(Wrapped[] wrapped, int frames) {
    List<Cluster> found = new ArrayList<>();
    for (int frame = frames - 1; frame > 0; frame--) {
      List<Wrapped> members = new ArrayList<>();
      for (int i = wrapped.length - 1; i >= 0; i--) {
        if (wrapped[i].body.frame == frame) {
          members.add(wrapped[i]);
        }
      }
      if (!members.isEmpty()) {
        found.add(new Cluster(frame, members));
      }
    }
    return found.toArray(new Cluster[0]);
  }

  /** Pairs that share a frame cannot change, and are left to the test of the start state. */
  private Target[] pairUp(Wrapped[] wrapped) {
    boolean[][] tested = new boolean[wrapped.length][wrapped.length];
    for (CollisionModel.SelfPair pair : model.selfPairs) {
      Wrapped a = wrapped[pair.inner()];
      Wrapped b = wrapped[pair.outer()];
      boolean firstIsGrid =
          a.body.frame == 0 || (b.body.frame > 0 && a.ball.radius() >= b.ball.radius());
      tested[(firstIsGrid ? a : b).worldTest][(firstIsGrid ? b : a).worldTest] =
          a.body.frame != b.body.frame && !pair.distant();
    }
    List<Target> found = new ArrayList<>();
    List<Wrapped> movers = new ArrayList<>();
    int test = wrapped.length;
    for (Wrapped target : wrapped) {
      List<Approach> approaches = new ArrayList<>();
      for (Cluster cluster : clusters) {
        movers.clear();
        for (Wrapped member : cluster.members) {
          if (tested[target.worldTest][member.worldTest]) {
            movers.add(member);
            looseness[test++] = member.envelope.cover().bulge();
          }
        }
        if (!movers.isEmpty()) {
          approaches.add(new Approach(cluster, movers, test - movers.size()));
        }
      }
      if (!approaches.isEmpty()) {
        found.add(new Target(target, approaches));
      }
    }
    return found.toArray(new Target[0]);
  }

  private double[] measureLevers() {
    Chain.Frame[] frames = model.chain.frames;
    double[] reach = new double[frames.length];
    double[] radial = new double[frames.length];
    for (Cluster cluster : clusters) {
      for (Wrapped member : cluster.members) {
        Ball ball = member.ball;
        reach[cluster.frame] =
            Math.max(reach[cluster.frame], ball.centre().length() + ball.radius());
        radial[cluster.frame] =
            Math.max(radial[cluster.frame], offAxis(ball.centre()) + ball.radius());
      }
    }
    double[] found = new double[model.space().size()];
    for (int f = frames.length - 1; f > 0; f--) {
      Chain.Frame frame = frames[f];
      found[frame.variable()] =
          Math.max(
              found[frame.variable()],
              Math.abs(frame.multiplier()) * (frame.slides() ? 1 : radial[f]));
      reach[frame.parent()] =
          Math.max(reach[frame.parent()], frame.origin().translation().length() + reach[f]);
      radial[frame.parent()] =
          Math.max(radial[frame.parent()], offAxis(frame.origin().translation()) + reach[f]);
    }
    return found;
  }

  private static double offAxis(Vec3 point) {
    return Math.sqrt(point.x() * point.x() + point.y() * point.y());
  }
}
