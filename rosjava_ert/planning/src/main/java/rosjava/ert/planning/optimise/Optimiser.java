package rosjava.ert.planning.optimise;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import rosjava.ert.planning.collision.filter.Filters;
import rosjava.ert.planning.constraint.ConstraintValidator;
import rosjava.ert.planning.model.JointPath;
import rosjava.ert.planning.model.JointSpace;
import rosjava.ert.planning.preparation.StartRamp;
import rosjava.ert.planning.trajectory.RateLimits;
import rosjava.ert.planning.trajectory.Timeline;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.planning.trajectory.Waypoint;

/**
 * Makes a motion quicker and wider, by damped Gauss-Newton steps on a spline's control points and
 * its duration together. The cost is the logarithm of the duration, plus a {@link LimitBarrier}
 * that no step crosses, plus the springs of {@link ClearancePenalty} and {@link ConstraintPenalty}.
 * It finds the best way near the one that it is given, and never another way round. One thread
 * only.
 */
public final class Optimiser {

  /** A stage ends early once a step changes the cost by less than this share of the duration. */
  private static final double SETTLED = 0.001;

  /** In metres: no step moves the robot farther, as the springs know only what is near. */
  private static final double LONGEST_STEP = 0.3;

  /** A motion of more than this many metres of travel gets more spans, in proportion. */
  private static final double ORDINARY_TRAVEL = 7;

  /** How many times its least duration a motion is expected to take. */
  private static final double USUAL_DETOUR = 1.3;

  private static final double FIRST_DAMPING = 0.03;

  /** The damping falls after a step that was good at once, and rises after each that was not. */
  private static final double EASING = 0.5;

  private static final double STIFFENING = 3;

  /** A step that raises the cost is cut to this share, so many times at most. */
  private static final double RETREAT = 0.35;

  private static final int TRIALS = 3;

  /**
   * A motion and how good it is.
   *
   * @param cost comparable among the results of one stage
   * @param shortfall the most by which it misses the room that it is to keep, in metres
   * @param touches whether it is known to collide
   */
  public record Candidate(TimedSpline spline, double cost, double shortfall, boolean touches) {}

  private final JointSpace space;
  private final RateLimits limits;
  private final Waypoint start;
  private final BooleanSupplier stop;
  private final ClearancePenalty clearance;
  private final @Nullable ConstraintPenalty constraints;
  private final int joints;
  private final double[] levers;
  private final double[] lower;
  private final double[] upper;

  /**
   * Prepares for motions from one state.
   *
   * @param guard null without path constraints
   * @param start with velocities and accelerations; {@link StartRamp#canStartFrom} must hold
   * @param clearance the room to keep from the world, in metres
   * @param stop asked before each step
   */
  public Optimiser(
      Filters filters,
      @Nullable ConstraintValidator guard,
      RateLimits limits,
      Waypoint start,
      double clearance,
      BooleanSupplier stop) {
    this.limits = limits;
    this.start = start;
    this.stop = stop;
    space = filters.space();
    joints = space.size();
    this.clearance = new ClearancePenalty(filters, joints, clearance);
    constraints =
        guard != null && Double.isFinite(guard.leastRoom()) ? new ConstraintPenalty(guard) : null;
    levers = new double[joints];
    lower = new double[joints];
    upper = new double[joints];
    double[] positions = start.positions();
    for (int j = 0; j < joints; j++) {
      levers[j] = Math.max(0.05, filters.lever(j));
      double[] range = guard == null ? rangeOf(space, j) : guard.rangeAround(j, positions[j]);
      lower[j] = Math.min(positions[j], range[0]);
      upper[j] = Math.max(positions[j], range[1]) + 1e-9;
    }
  }

  private static double[] rangeOf(JointSpace space, int joint) {
    return space.wraps(joint)
        ? new double[] {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY}
        : new double[] {space.lower(joint), space.upper(joint)};
  }

  /** A spline that roughly follows an unwrapped path from the start, for a stage to begin with. */
  public TimedSpline along(List<double[]> path, NewtonStage stage) {
    double[] times = new double[path.size()];
    for (int i = 1; i < times.length; i++) {
      times[i] = times[i - 1] + edgeSeconds(path.get(i - 1), path.get(i));
    }
    double total = times[times.length - 1];
    double[] goal = path.get(times.length - 1);
    double least = 0;
    for (int j = 0; j < joints; j++) {
      least = Math.max(least, limits.seconds(j, goal[j] - path.get(0)[j]));
    }
    double seconds = Math.max(4 * StartRamp.LEAST_RAMP, USUAL_DETOUR * least);
    var spline = new TimedSpline(knots(stage, seconds, travel(path)), start, goal);
    boolean moving = spline.startsMoving();
    for (int i = TimedSpline.FIXED, edge = 1; i * joints < spline.endOfFree(); i++) {
      double share = spline.knots.middleOf(i);
      double time =
          total * (share * (moving ? 1 + share - share * share : share * (3 - 2 * share)));
      while (edge < times.length - 1 && times[edge] < time) {
        edge++;
      }
      double along = (time - times[edge - 1]) / (times[edge] - times[edge - 1]);
      for (int j = 0; j < joints; j++) {
        double from = path.get(edge - 1)[j];
        spline.controls[i * joints + j] = from + along * (path.get(edge)[j] - from);
      }
    }
    if (moving) {
      addMomentum(spline, path.get(1), total / (times[1] * seconds), seconds);
    }
    spline.setSeconds(seconds);
    return spline;
  }

  /**
   * Lets each joint carry on as it is moving, and come back to the path as soon as it can.
   *
   * @param rate how many times a second the path's first edge would be covered
   */
  private void addMomentum(TimedSpline spline, double[] corner, double rate, double seconds) {
    for (int j = 0; j < joints; j++) {
      double surplus = spline.startVelocities[j] - rate * (corner[j] - spline.controls[j]);
      double back = Math.min(seconds, 4 * Math.abs(surplus) / limits.of(2, j));
      for (int i = TimedSpline.FIXED; i * joints < spline.endOfFree(); i++) {
        double time = seconds * spline.knots.middleOf(i);
        double left = time < back ? 1 - time / back : 0;
        spline.controls[i * joints + j] += surplus * time * left * left;
      }
    }
  }

  /** An edge gets control points both for the time that it takes and for the ground it covers. */
  private double edgeSeconds(double[] from, double[] to) {
    double seconds = 1e-9;
    for (int j = 0; j < joints; j++) {
      seconds = Math.max(seconds, Math.abs(to[j] - from[j]) / limits.of(1, j));
    }
    return seconds + travel(from, to);
  }

  private double travel(List<double[]> points) {
    double sum = 0;
    for (int i = 1; i < points.size(); i++) {
      sum += travel(points.get(i - 1), points.get(i));
    }
    return sum;
  }

  private double travel(double[] from, double[] to) {
    double squared = 0;
    for (int j = 0; j < joints; j++) {
      squared += levers[j] * levers[j] * (to[j] - from[j]) * (to[j] - from[j]);
    }
    return Math.sqrt(squared);
  }

  private Knots knots(NewtonStage stage, double seconds, double travel) {
    double toFullSpeed = Double.POSITIVE_INFINITY;
    for (int j = 0; j < joints; j++) {
      toFullSpeed = Math.min(toFullSpeed, limits.of(1, j) / limits.of(2, j));
    }
    boolean moving = Arrays.stream(start.velocities()).anyMatch(value -> value != 0);
    double factor = Math.min(4, Math.max(1, travel / ORDINARY_TRAVEL));
    return Knots.graded(
        (int) (stage.spans() * factor),
        Math.max(0.002, StartRamp.ramp(start.accelerations(), limits) / seconds),
        (moving ? Math.min(StartRamp.FIRST_SPAN, toFullSpeed) : toFullSpeed) / seconds);
  }

  /** A spline that keeps close to a motion from the start, and to its timing. */
  public TimedSpline along(Trajectory motion, NewtonStage stage) {
    var timeline = new Timeline(motion);
    double seconds = motion.duration();
    Knots knots =
        knots(stage, seconds, travel(motion.points().stream().map(Waypoint::positions).toList()));
    var spline = new TimedSpline(knots, start, motion.last().positions());
    for (int i = TimedSpline.FIXED; i * joints < spline.endOfFree(); i++) {
      // A control point lies outside the curve by a sixth of the second difference.
      double middle = knots.middleOf(i);
      double width =
          Math.sqrt((knots.of(i, 1) - knots.of(i, 0)) * (knots.of(i, 2) - knots.of(i, 1)));
      double[] before = timeline.positionsAt(seconds * (middle - width));
      double[] here = timeline.positionsAt(seconds * middle);
      double[] after = timeline.positionsAt(seconds * (middle + width));
      for (int j = 0; j < joints; j++) {
        spline.controls[i * joints + j] = here[j] - (before[j] - 2 * here[j] + after[j]) / 6;
      }
    }
    spline.setSeconds(seconds);
    return spline;
  }

  /** A spline from control points that were kept, shifted and sheared onto the start and a goal. */
  public TimedSpline recalled(double[] breaks, JointPath controls, double[] goal, double seconds) {
    int last = controls.size() - 1;
    double[] shift = start.positions();
    double[] shear = new double[joints];
    double[] end = goal.clone();
    for (int j = 0; j < joints; j++) {
      shift[j] -= controls.get(0, j);
      double reached = controls.get(last, j) + shift[j];
      shear[j] = space.difference(j, reached, goal[j]);
      end[j] = space.wraps(j) ? reached + shear[j] : goal[j];
    }
    var spline = new TimedSpline(new Knots(breaks), start, end);
    for (int i = TimedSpline.FIXED; i <= last - TimedSpline.FIXED; i++) {
      double share = spline.knots.middleOf(i);
      for (int j = 0; j < joints; j++) {
        spline.controls[i * joints + j] =
            controls.get(i, j) + shift[j] + share * share * (3 - 2 * share) * shear[j];
      }
    }
    spline.setSeconds(seconds);
    return spline;
  }

  /** The same motion on a stage's knots. */
  public TimedSpline refitted(TimedSpline spline, NewtonStage stage) {
    return spline.on(knots(stage, spline.seconds(), travel(spline.controlPoints().points())));
  }

  /** Runs a stage on a copy of a spline; empty if no duration brings that within the limits. */
  public Optional<Candidate> improve(TimedSpline given, NewtonStage stage) {
    return new Descent(given.copy(), stage).run();
  }

  /** One stage at work on one spline. */
  private final class Descent {
    private final NewtonStage stage;
    private final LimitBarrier barrier;
    private final SplineSamples samples;
    private final NewtonSystem system;
    private final double[] startRates = new double[TimedSpline.FIXED * joints];
    private TimedSpline spline;
    private TimedSpline trial;
    private double barrierValue;
    private double damping = FIRST_DAMPING;

    /** What is known of the spline; the samples may have been placed for a trial since. */
    private Candidate present;

    private boolean placed;

    Descent(TimedSpline spline, NewtonStage stage) {
      this.spline = spline;
      this.stage = stage;
      trial = spline.copy();
      barrier = new LimitBarrier(spline, limits, lower, upper);
      samples = new SplineSamples(spline, levers, stage.spacing());
      system = new NewtonSystem(spline);
      present = new Candidate(spline, 0, 0, false);
    }

    Optional<Candidate> run() {
      double weight = stage.firstWeight();
      if (!barrier.makeRoom(spline, Math.min(0.2, 10 * weight), weight)) {
        return Optional.empty();
      }
      clearance.prepare(spline, stage);
      if (constraints != null) {
        constraints.prepare(spline, stage.cushion());
      }
      barrierValue = barrier.value(spline, false);
      present = judge(spline);
      placed = true;
      double fall = Math.pow(stage.lastWeight() / weight, 1.0 / Math.max(1, stage.steps() - 1));
      for (int step = 0; step < stage.steps() && !stop.getAsBoolean(); step++, weight *= fall) {
        double before = present.cost;
        findStep(weight);
        takeStep(weight);
        if (placed
            && Math.abs(before - present.cost) < SETTLED
            && weight < 2 * stage.lastWeight()) {
          break;
        }
      }
      return Optional.of(present);
    }

    private Candidate judge(TimedSpline motion) {

      samples.place(motion);
      clearance.apply(samples);
      if (constraints != null) {
        constraints.apply(samples);
      }
      double cost = Math.log(motion.seconds()) + samples.penalty();
      return new Candidate(motion, cost, clearance.shortfall(), clearance.touches());
    }

    private void findStep(double weight) {

      if (!placed) {
        present = judge(spline);
      }
      system.clear();
      system.timeGradient = 1;
      system.timeCurvature = 1;
      barrier.addTo(system, spline, weight);
      samples.addTo(system);
      spline.startSensitivity(startRates);
      system.tieToTime(startRates);
      for (int at = spline.firstFree(); at < spline.endOfFree(); at += joints) {
        for (int j = 0; j < joints; j++) {
          system.band[system.row(at + j) + at + j] += damping * levers[j] * levers[j];
        }
      }
      system.solve(spline.firstFree(), spline.endOfFree());
    }

    /** Goes as far along the step as the limits allow and the cost falls. */
    private void takeStep(double weight) {
      double longest = Math.abs(system.timeStep) / 2;
      for (int at = spline.firstFree(); at < spline.endOfFree(); at += joints) {
        for (int j = 0; j < joints; j++) {
          longest = Math.max(longest, levers[j] * Math.abs(system.step[at + j]));
        }
      }
      double share = Math.min(1, LONGEST_STEP / longest);
      for (int trials = 0; trials < TRIALS && share > 1e-3; ) {
        moveTrial(share);
        if (!barrier.allows(spline, trial)) {
          share *= 0.7;
          continue;
        }
        double trialBarrier = barrier.value(trial, true);
        Candidate judged = judge(trial);
        placed = judged.cost + weight * trialBarrier < present.cost + weight * barrierValue;
        if (placed) {
          barrier.accept(weight);
          barrierValue = trialBarrier;
          present = judged;
          trial = spline;
          spline = judged.spline;
          damping *= trials == 0 ? EASING : 1;
          return;
        }
        damping *= STIFFENING;
        share *= RETREAT;
        trials++;
      }
    }

    private void moveTrial(double share) {
      for (int at = spline.firstFree(); at < spline.endOfFree(); at++) {
        trial.controls[at] = spline.controls[at] + share * system.step[at];
      }
      trial.setSeconds(spline.seconds() * (1 + share * system.timeStep));
    }
  }
}
