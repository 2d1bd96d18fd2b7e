package rosjava.ert.planning.cartesian;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import rosjava.ert.planning.constraint.JointBox;
import rosjava.ert.planning.geometry.Transform;
import rosjava.ert.planning.kinematics.Anchor;
import rosjava.ert.planning.kinematics.Rotations;
import rosjava.ert.planning.model.Joint;
import rosjava.ert.planning.model.JointSpace;
import rosjava.ert.planning.model.RobotState;
import rosjava.ert.planning.trajectory.Timeline;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.planning.trajectory.TrajectoryProof;

/**
 * Finds the states that take a tool along curves. Each is solved from the last, and a step is
 * halved until the joints' straight motion keeps to the curve, so no joint can jump. One thread
 * only.
 *
 * <p>At a singularity, such as an outstretched arm, no joint moves the tool the right way to first
 * order, and the solver has no slope to follow. Its seed is then nudged aside. Since the elbow may
 * bend either way from there, a trace that begins so and ends early is tried with other nudges.
 */
public final class CurveFollower {
  /** No joint moves farther in one step, in radians, even if the tool would not notice. */
  static final double LONGEST_MOVE = 0.3;

  // How far the middle of a step may be from the curve, in metres and radians. The timed motion
  // strays a little more.
  private static final double OFF_CURVE = 2.5e-4;
  private static final double OFF_TURN = 2.5e-3;

  private static final double RADIANS_PER_METRE = 3.5;

  // In metres, whatever the caller says: finer steps gain nothing, and longer ones get halved.
  private static final double LEAST_STEP = 5e-4;
  private static final double LONGEST_STEP = 0.1;
  private static final int HALVINGS = 8;

  /** In metres. How far past a stop the curve is looked at, to tell its cause. */
  private static final double LOOK_AHEAD = 0.01;

  /**
   * In radians for a step of a metre. A bend shortens an arm by its square, so it goes by the root.
   */
  private static final double NUDGE = 0.3;

  private static final int NUDGES = 4;
  private static final int BRANCHES = 8;

  private final double[] start;
  private final JointSpace space;
  private final PoseSolver solver;
  private final TrajectoryProof proof;
  private final BooleanSupplier cancelled;

  /** The box and the proof are those of the group that moves. */
  public CurveFollower(
      RobotState start,
      Anchor tool,
      JointBox box,
      TrajectoryProof proof,
      BooleanSupplier cancelled) {
    space = box.space();
    this.start = start.positions(space.group().jointNames());
    solver = new PoseSolver(start, tool, box);
    this.proof = proof;
    this.cancelled = cancelled;
  }

  /**
   * The first curve begins at the tool, and each of the others where the last one ends.
   *
   * @param maxStep in metres; a step may turn by 3.5 times as many radians
   * @param end a state with the tool at the last pose, towards which spare joints are steered; or
   *     null
   */
  public Trace follow(List<? extends ToolCurve> curves, double maxStep, double @Nullable [] end) {
    double step = Math.max(LEAST_STEP, Math.min(LONGEST_STEP, maxStep));
    var first = new Branch(curves, end, 0);
    Trace best = first.trace(step);
    for (int i = 1; i < BRANCHES && first.beganSingular && best.stop().isPresent(); i++) {
      Trace other = new Branch(curves, end, i).trace(step);
      best = other.fraction() > best.fraction() ? other : best;
    }
    return best;
  }

  /** The greatest distance of the tool from a curve, over samples of a motion. */
  public double greatestDeviation(Trajectory motion, ToolCurve curve) {
    if (motion.points().size() < 2) {
      return curve.distanceTo(solver.poseAt(motion.first().positions()).translation());
    }
    var timeline = new Timeline(motion);
    int samples = 4 * motion.points().size();
    return IntStream.rangeClosed(0, samples)
        .mapToObj(i -> solver.poseAt(timeline.positionsAt(motion.duration() * i / samples)))
        .mapToDouble(pose -> curve.distanceTo(pose.translation()))
        .max()
        .orElseThrow();
  }

  /** One try. All but the first take a nudge at the start, whether they need it or not. */
  private final class Branch {
    private final List<? extends ToolCurve> curves;
    private final double @Nullable [] end;
    private final boolean nudgesFirst;
    private final SplittableRandom random;
    private final List<double[]> states = new ArrayList<>(List.of(start));
    private final List<Double> fractions = new ArrayList<>(List.of(0.0));
    private int index;
    private double extent;
    boolean beganSingular;

    Branch(List<? extends ToolCurve> curves, double @Nullable [] end, int number) {
      this.curves = curves;
      this.end = end;
      nudgesFirst = number > 0;
      random = new SplittableRandom(number);
    }

    Trace trace(double step) {
      Optional<Trace.Stop> stop = Optional.empty();
      for (index = 0; index < curves.size() && stop.isEmpty(); index++) {
        extent = curves.get(index).extent(1 / RADIANS_PER_METRE);
        double steps = Math.floor(extent / step) + 1;
        if (!Double.isFinite(steps)) {
          stop = Optional.of(new Trace.Stop("waypoint " + index + " is out of reach", true));
        }
        for (long i = 0; i < steps && stop.isEmpty(); i++) {
          stop =
              cancelled.getAsBoolean()
                  ? Optional.of(new Trace.Stop("the request was cancelled", false))
                  : advance(i / steps, (i + 1) / steps, HALVINGS);
        }
      }
      return new Trace(states, fractions, stop);
    }

    /** Adds the states between two shares of the present curve, or says what is in the way. */
    private Optional<Trace.Stop> advance(double from, double to, int halvings) {
      ToolCurve curve = curves.get(index);
      double[] last = states.get(states.size() - 1);
      double middle = (from + to) / 2;
      double[] next = solve(last, from, to);
      if (next != null && keepsTo(curve.at(middle), last, next)) {
        Optional<String> fault = proof.findFault(last, next);
        if (fault.isEmpty()) {
          states.add(next);
          fractions.add(fractionAt(to));
        }
        return fault.map(cause -> new Trace.Stop(cause, false));
      }
      beganSingular |= states.size() == 1;
      if (halvings == 0) {
        Transform beyond = curve.at(Math.min(1, to + LOOK_AHEAD / extent));
        return Optional.of(new Trace.Stop(solver.explainStop(last, curve.at(to), beyond), true));
      }
      return advance(from, middle, halvings - 1).or(() -> advance(middle, to, halvings - 1));
    }

    private double fractionAt(double share) {
      return (index + share) / curves.size();
    }

    private double @Nullable [] solve(double[] last, double from, double to) {
      Transform pose = curves.get(index).at(to);
      double[] seed = last.clone();
      if (end != null) {
        double share = (fractionAt(to) - fractionAt(from)) / (1 - fractionAt(from));
        space.interpolate(last, end, share, seed);
      }
      double[] next = nudgesFirst && states.size() == 1 ? null : solver.solve(pose, seed);
      double size = NUDGE * Math.sqrt((to - from) * extent);
      for (int i = 0; i < NUDGES && next == null; i++) {
        beganSingular |= states.size() == 1;
        next = solver.solve(pose, nudged(seed, size));
      }
      return next;
    }

    /** A slide moves the tool the same way wherever it is, so it needs no nudge. */
    private double[] nudged(double[] seed, double size) {
      double[] state = seed.clone();
      for (int j = 0; j < state.length; j++) {
        if (space.group().joints().get(j).type() != Joint.Type.PRISMATIC) {
          state[j] += size * random.nextDouble(-1, 1);
        }
      }
      return state;
    }
  }

  private boolean keepsTo(Transform wanted, double[] from, double[] to) {
    double[] middle = new double[from.length];
    for (int j = 0; j < middle.length; j++) {
      if (Math.abs(to[j] - from[j]) > LONGEST_MOVE) {
        return false;
      }
      middle[j] = (from[j] + to[j]) / 2;
    }
    Transform pose = solver.poseAt(middle);
    return pose.translation().distanceTo(wanted.translation()) < OFF_CURVE
        && (space.group().positionOnly() || Rotations.angleBetween(pose, wanted) < OFF_TURN);
  }
}
