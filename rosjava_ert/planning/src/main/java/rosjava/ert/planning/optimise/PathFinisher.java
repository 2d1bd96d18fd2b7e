package rosjava.ert.planning.optimise;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rosjava.ert.planning.collision.filter.MotionChecker;
import rosjava.ert.planning.collision.filter.MotionValidator;
import rosjava.ert.planning.constraint.Corridor;
import rosjava.ert.planning.model.JointPath;
import rosjava.ert.planning.model.JointSpace;
import rosjava.ert.planning.trajectory.RateLimits;
import rosjava.ert.planning.trajectory.Spline;
import rosjava.ert.planning.trajectory.Timing;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.planning.trajectory.TrajectoryProof;

/**
 * Takes a path from the search to a proven trajectory: shortens it, times it, proves it, and mends
 * what the proof refuses. One thread only.
 */
public final class PathFinisher {
  private static final Logger LOG = LoggerFactory.getLogger(PathFinisher.class);
  private static final int PROOFS = 8;
  private static final int DETOUR_TRIES = 96;

  /** Shortening pulls a path against obstacles, so it samples more densely than the search. */
  private static final double STEP = 0.04;

  private static final double MENDING_STEP = STEP / 4;

  /** A proven trajectory and the path that it follows. */
  public record Finished(JointPath path, Trajectory trajectory) {}

  private final MotionChecker checker;
  private final @Nullable Corridor corridor;
  private final MotionValidator test;
  private final JointSpace space;
  private final TrajectoryProof proof;
  private final RateLimits limits;
  private final SplittableRandom random;
  private long shorteningNanos;
  private long timingNanos;

  /**
   * Changes the checker's step.
   *
   * @param corridor on the same checker; null without path constraints
   */
  public PathFinisher(
      MotionChecker checker,
      @Nullable Corridor corridor,
      TrajectoryProof proof,
      RateLimits limits,
      SplittableRandom random) {
    this.checker = checker;
    this.corridor = corridor;
    this.test = corridor == null ? checker : corridor.guard();
    this.space = checker.space();
    this.proof = proof;
    this.limits = limits;
    this.random = random;
  }

  /** Empty if the path passes through something that no small change gets around. */
  public Optional<Finished> finish(List<double[]> found) {
    return finish(found, path -> Shortener.shorten(path, test, random));
  }

  /** The same, but sooner: of the shortening, only the dropping of corners is left. */
  public Optional<Finished> finishAsFound(List<double[]> found) {
    return finish(found, path -> Shortener.withFewerCorners(path, test));
  }

  private Optional<Finished> finish(List<double[]> found, UnaryOperator<List<double[]>> shortener) {
    long began = System.nanoTime();
    checker.setStep(STEP);
    List<double[]> points =
        shortener.apply(corridor == null ? found : corridor.shorten(found, random));
    shorteningNanos += System.nanoTime() - began;
    double caution = 1;
    for (int attempt = 0; attempt < PROOFS; attempt++) {
      began = System.nanoTime();
      JointPath path = JointPath.unwrapped(space, points);
      Trajectory trajectory = Timing.time(path, test, limits, caution);
      timingNanos += System.nanoTime() - began;
      Optional<String> fault = proof.findFault(trajectory);
      if (fault.isEmpty()) {
        return Optional.of(new Finished(path, trajectory));
      }
      LOG.debug("Mending a trajectory: {}", fault.get());
      checker.setStep(MENDING_STEP);
      var onPath = proof.findObstacle(Spline.straight(path.points()));
      if (onPath.isEmpty()) {
        caution /= 3;
      } else if (!detour(points, onPath.get().parameter())) {
        break;
      }
    }
    return Optional.empty();
  }

  public long shorteningNanos() {
    return shorteningNanos;
  }

  public long timingNanos() {
    return timingNanos;
  }

  /** Bends an edge around a contact, through a random state that is ever farther from it. */
  private boolean detour(List<double[]> points, double parameter) {
    int edge = (int) parameter;
    double[] from = points.get(edge);
    double[] to = points.get(edge + 1);
    double[] contact = new double[space.size()];
    space.interpolate(from, to, parameter - edge, contact);
    double[] via = new double[contact.length];
    for (int attempt = 1; attempt <= DETOUR_TRIES; attempt++) {
      for (int j = 0; j < via.length; j++) {
        double reach = (space.upper(j) - space.lower(j)) * 0.0005 * attempt;
        via[j] = space.confine(j, contact[j] + reach * (2 * random.nextDouble() - 1));
      }
      if (test.isFree(from, via) && test.isFree(to, via)) {
        points.add(edge + 1, via);
        return true;
      }
    }
    return false;
  }
}
