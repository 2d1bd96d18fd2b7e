package rosjava.ert.planning.optimise;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import rosjava.ert.planning.experience.Polish;
import rosjava.ert.planning.optimise.Optimiser.Candidate;
import rosjava.ert.planning.threads.SharedWork;
import rosjava.ert.planning.trajectory.Trajectory;

/**
 * Optimises several seeds side by side, since most of the gain is in choosing the way round. After
 * each stage only the best go on. Every stage is a fixed amount of work on one candidate, so the
 * result does not depend on the threads. Used once, by one thread.
 */
final class MultiStart {
  /** In metres. A motion that misses its clearance by more than this is widened. */
  private static final double NARROW = 0.0002;

  /** One that misses it by this much has gone right through something. */
  private static final double HOPELESS = 0.05;

  /** If the best still misses it by this much, the cautious way is tried too. */
  private static final double CRAMPED = 0.002;

  /** In choosing the final motion, a millimetre of clearance is worth 3 % of the duration. */
  private static final double WORTH_OF_ROOM = 30;

  private static final Comparator<Candidate> BY_COST = Comparator.comparingDouble(Candidate::cost);

  private static final Comparator<Candidate> BY_MERIT =
      Comparator.comparing(Candidate::touches)
          .thenComparingDouble(
              each -> Math.log(each.spline().seconds()) + WORTH_OF_ROOM * each.shortfall());

  /**
   * What a polished motion may lose and still count as that: in metres, and a share of its time.
   */
  private static final double LOST_ROOM = 0.001;

  private static final double LOST_TIME = 0.02;

  private final SharedWork work;
  private final Supplier<Optimiser> factory;
  private final @Nullable Optimiser[] optimisers = new Optimiser[2];

  private final BooleanSupplier stop;

  MultiStart(SharedWork work, Supplier<Optimiser> factory, BooleanSupplier stop) {
    this.work = work;
    this.factory = factory;

    this.stop = stop;
  }

  private Optimiser optimiser(int thread) {
    Optimiser own = optimisers[thread];
    if (own == null) {
      own = factory.get();
      optimisers[thread] = own;
    }
    return own;
  }

  /** The best motion that {@code proof} accepts, if there is one. */
  <T> Optional<T> run(InitialPaths seeds, Budget budget, Function<Candidate, Optional<T>> proof) {

    NewtonStage settle =
        NewtonStage.SETTLE.withSteps(NewtonStage.SETTLE.steps() * budget.patience());
    NewtonStage refine =
        NewtonStage.REFINE
            .withSteps(NewtonStage.REFINE.steps() * budget.patience())
            .withSpans(budget.spans());
    NewtonStage finish =
        NewtonStage.FINISH.withSteps(NewtonStage.FINISH.steps() * budget.patience());

    List<Candidate> field =
        work.run(budget.seeds(), (n, thread) -> slide(seeds, n, optimiser(thread)));
    field = next(field, budget.settled(), (optimiser, spline) -> optimiser.improve(spline, settle));
    field =
        next(
            field,
            budget.refined(),
            (optimiser, spline) -> optimiser.improve(optimiser.refitted(spline, refine), refine));
    field =
        next(field, budget.finished(), (optimiser, spline) -> finish(spline, finish, optimiser));

    List<Candidate> roomy = field.stream().filter(each -> each.shortfall() < CRAMPED).toList();
    Optional<T> proven = firstProven(roomy, proof);
    if (proven.isPresent()) {
      return proven;
    }
    List<Candidate> rest = new ArrayList<>(field);
    rest.removeAll(roomy);
    rest.addAll(creep(seeds, finish));

    return firstProven(rest, proof);
  }

  /** Soft springs let a motion slip into a narrow place that it cannot get out of. */
  private List<Candidate> creep(InitialPaths seeds, NewtonStage finish) {
    return work.run(
        stop.getAsBoolean() ? 0 : 2,
        (n, thread) -> {
          Optimiser optimiser = optimiser(thread);
          return seeds
              .cautious(n == 0 ? 0 : seeds.firstSearch(), stop)
              .flatMap(
                  motion ->
                      optimiser.improve(
                          optimiser.along(motion, NewtonStage.CREEP), NewtonStage.CREEP))
              .flatMap(
                  crept ->
                      finish(
                          optimiser.refitted(crept.spline(), NewtonStage.CREEP),
                          finish,
                          optimiser));
        });
  }

  private static <T> Optional<T> firstProven(
      List<Candidate> field, Function<Candidate, Optional<T>> proof) {
    for (Candidate candidate : field.stream().sorted(BY_MERIT).toList()) {
      Optional<T> proven = proof.apply(candidate);
      if (proven.isPresent()) {
        return proven;
      }
    }
    return Optional.empty();
  }

  /** Whether a motion that does not come from here keeps the clearance. */
  boolean hasRoom(Trajectory motion) {
    Optimiser optimiser = optimiser(0);
    return optimiser
        .improve(optimiser.along(motion, NewtonStage.FINISH), NewtonStage.FINISH.withoutSteps())
        .filter(judged -> judged.shortfall() <= NARROW)
        .isPresent();
  }

  /**
   * A polished motion, moved onto this start and goal. It is taken as it is if it has lost neither
   * room nor time; if it has, the last stage may win them back. Otherwise the result is empty.
   */
  Optional<Candidate> revive(Polish polish, double[] goal) {
    Optimiser optimiser = optimiser(0);
    double[] breaks = polish.breaks().stream().mapToDouble(Double::doubleValue).toArray();
    TimedSpline spline = optimiser.recalled(breaks, polish.controls(), goal, polish.seconds());
    Predicate<Candidate> asGood =
        candidate ->
            candidate.shortfall() <= polish.shortfall() + LOST_ROOM
                && candidate.spline().seconds() <= polish.seconds() * (1 + LOST_TIME);
    Optional<Candidate> asItIs = optimiser.improve(spline, NewtonStage.FINISH.withoutSteps());
    return asItIs
        .filter(asGood)
        .or(
            () ->
                asItIs
                    .filter(candidate -> !candidate.touches())
                    .flatMap(unused -> finish(spline, NewtonStage.FINISH, optimiser))
                    .filter(asGood));
  }

  private Optional<Candidate> slide(InitialPaths seeds, int number, Optimiser optimiser) {
    return stop.getAsBoolean()
        ? Optional.empty()
        : seeds
            .get(number, stop)
            .flatMap(
                path ->
                    optimiser.improve(optimiser.along(path, NewtonStage.SLIDE), NewtonStage.SLIDE));
  }

  private static Optional<Candidate> finish(
      TimedSpline spline, NewtonStage stage, Optimiser optimiser) {
    return optimiser
        .improve(spline, stage)
        .flatMap(
            done ->
                done.shortfall() > NARROW && done.shortfall() < HOPELESS
                    ? optimiser.improve(done.spline(), NewtonStage.WIDEN)
                    : Optional.of(done));
  }

  /** Takes the best few a stage further; once time is up, leaves them as they are. */
  private List<Candidate> next(
      List<Candidate> field,
      int count,
      BiFunction<Optimiser, TimedSpline, Optional<Candidate>> stage) {
    List<Candidate> best = field.stream().sorted(BY_COST).limit(count).toList();
    return stop.getAsBoolean()
        ? best
        : work.run(
            best.size(), (n, thread) -> stage.apply(optimiser(thread), best.get(n).spline()));
  }
}
