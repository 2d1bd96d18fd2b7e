package rosjava.ert.planning.collision.filter;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import rosjava.ert.kernels.Kernels;
import rosjava.ert.planning.collision.exact.Ball;
import rosjava.ert.planning.collision.exact.Body;
import rosjava.ert.planning.collision.exact.Bounds;
import rosjava.ert.planning.collision.exact.Chain;
import rosjava.ert.planning.collision.exact.FlatPoses;
import rosjava.ert.planning.collision.exact.Hull;
import rosjava.ert.planning.collision.exact.Separation;
import rosjava.ert.planning.collision.proof.CollisionModel;
import rosjava.ert.planning.collision.proof.DistantPairs;
import rosjava.ert.planning.geometry.Shape;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.model.JointSpace;
import rosjava.ert.planning.model.Link;
import rosjava.ert.planning.model.RobotModel;

/**
 * A collision model's filters, laid out for the kernels. Immutable, so threads may share it.
 *
 * <p>Against the world, each moving body is a set of balls. Against another body of the robot, the
 * smaller of the two is its balls and the larger its distance grid. Each such comparison is a
 * <i>test</i> with a number: first one a body for the world, then one a pair.
 */
public final class Filters {
  /** In metres: more than any margin, and than a sliding joint may start past its limit. */
  static final double ALOOF = 0.03;

  /** A body and its {@link Envelope.Placed} filters. */
  static final class Wrapped {
    final Body body;
    final Envelope envelope;
    final int worldTest;
    final Ball ball;

    final float[] outerBall;
    final float[] balls;
    final float[] box;

    Wrapped(Body body, int worldTest) {
      this.body = body;
      this.worldTest = worldTest;
      envelope = Envelope.of(body.shapes);
      Envelope.Placed placed = envelope.placed(body.frameFromBody);
      ball = placed.ball;
      outerBall = placed.outerBall;
      balls = placed.balls;
      box = placed.box;
    }
  }

  /** The bodies that share a frame, and the ball around them. */
  static final class Cluster {
    final int frame;
    final Wrapped[] members;
    final float[] ball = new float[Kernels.BALL];

    /** The most of any member. */
    final float padding;

    Cluster(int frame, List<Wrapped> members) {
      this.frame = frame;
      this.members = members.toArray(new Wrapped[0]);
      double widest = 0;
      Ball all = members.get(0).ball;
      for (Wrapped member : members) {
        all = all.union(member.ball);
        widest = Math.max(widest, member.body.padding);
      }
      all.store(ball, 0);
      padding = (float) widest;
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

  /** For each cluster, whether it is known to keep clear of the whole world. */
  final boolean[] aloof;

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
      FlatPoses.store(frames[f].origin(), origins, 12 * f);
    }
    Wrapped[] wrapped = new Wrapped[model.bodies.length];
    looseness = new double[wrapped.length + model.selfPairs.size()];
    for (int i = 0; i < wrapped.length; i++) {
      wrapped[i] = new Wrapped(model.bodies[i], i);
      looseness[i] = wrapped[i].envelope.cover().bulge();
    }
    clusters = cluster(wrapped, frames.length);
    aloof = new boolean[clusters.length];
    for (int i = 0; i < aloof.length; i++) {
      aloof[i] = slidesClearOfWorld(clusters[i]);
    }
    targets = pairUp(wrapped);
    levers = measureLevers();
  }

  /**
   * Derives all that a robot's links need ahead of their first use, on all cores. If the system
   * property {@code ert.cache} names a folder, the filters are kept there for the next process.
   */
  public static void prepare(RobotModel robot) {
    String cache = System.getProperty("ert.cache", "");
    robot.links().parallelStream()
        .map(Link::collision)
        .filter(shapes -> !shapes.isEmpty())
        .forEach(
            shapes -> {
              shapes.forEach(placed -> Hull.of(placed.shape()));
              if (cache.isEmpty()) {
                Envelope.of(shapes);
              } else {
                Envelope.of(shapes, Path.of(cache));
              }
            });
    DistantPairs.of(robot);
  }

  /** The offset in a checker's rows of the centre of a frame's cluster. */
  static int centreAt(int frame) {
    return 3 * Kernels.BEST.lanes() * frame;
  }

  public JointSpace space() {
    return model.space();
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

  /**
   * What only slides, as a torso does, sweeps a box. Its ball is a poor filter, so test that once.
   */
  private boolean slidesClearOfWorld(Cluster cluster) {
    Chain.Frame frame = model.chain.frames[cluster.frame];
    if (frame.parent() > 0 || !frame.slides()) {
      return false;
    }
    Bounds all = cluster.members[0].envelope.bounds().moved(cluster.members[0].body.frameFromBody);
    for (Wrapped member : cluster.members) {
      all = all.union(member.envelope.bounds().moved(member.body.frameFromBody));
    }
    double from = frame.multiplier() * model.space().lower(frame.variable()) + frame.offset();
    double to = frame.multiplier() * model.space().upper(frame.variable()) + frame.offset();
    Hull swept =
        Hull.of(
            new Shape.Box(
                2 * all.half().x(), 2 * all.half().y(), 2 * all.half().z() + Math.abs(to - from)));
    Transform worldFromSwept =
        frame
            .origin()
            .compose(Transform.translation(all.centre().plus(new Vec3(0, 0, (from + to) / 2))));
    double[] sweptFromWorld = FlatPoses.of(worldFromSwept.inverse());
    Separation separation = new Separation();
    for (Body obstacle : model.obstacles) {
      if (!separation.exceeds(
          swept, obstacle.parts, sweptFromWorld, ALOOF + cluster.padding, ALOOF)) {
        return false;
      }
    }
    return true;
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
