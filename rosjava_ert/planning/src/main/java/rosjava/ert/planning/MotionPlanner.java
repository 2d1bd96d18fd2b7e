package rosjava.ert.planning;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rosjava.ert.planning.experience.ExperienceLibrary;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.problem.PlanRequest;
import rosjava.ert.planning.problem.PlanResult;
import rosjava.ert.planning.search.TreeRecord;
import rosjava.ert.planning.settings.ErtSettings;
import rosjava.ert.planning.settings.PlannerSettings;
import rosjava.ert.planning.threads.FifoLock;

/**
 * Plans motions for one robot, and returns only trajectories that are proven. The same request,
 * settings and library give the same trajectory. Any thread may call it; calls take turns.
 */
public final class MotionPlanner implements AutoCloseable {
  /** About how long the JIT takes to reach full speed, on two cores. */
  public static final Duration FULL_WARM_UP = Duration.ofSeconds(12);

  private static final Duration WARM_UP = Duration.ofMillis(1500);

  /** Polishing goes on only once no request has been seen for this long. */
  private static final Duration QUIET = Duration.ofMillis(100);

  private static final Logger LOG = LoggerFactory.getLogger(MotionPlanner.class);

  private final RobotModel robot;
  private final PlannerSettings settings;
  private final Resources resources;
  private final Polisher polisher;
  private final Thread idler = new Thread(this::polishWhileIdle, "ert-polisher");
  private final FifoLock turns = new FifoLock();
  private final Thread warmer = new Thread(this::warmUpFully, "ert-warm-up");
  private final CompletableFuture<Boolean> usable = new CompletableFuture<>();

  /** The library stays the caller's to close. */
  public MotionPlanner(RobotModel robot, ExperienceLibrary library, PlannerSettings settings) {
    this.robot = robot;

    this.settings = settings;
    resources = new Resources(library, settings.threads());
    polisher = new Polisher(library);
    library.prepare(robot);
  }

  public PlannerSettings settings() {
    return settings;
  }

  /** Like {@link #warmUp(Duration)}, for long enough that the kernels are compiled. */
  public void warmUp() {
    warmUp(WARM_UP);
  }

  /**
   * Derives the robot's filters, then solves generated problems for a while, since the JIT makes
   * the code many times faster. The library is neither read nor changed.
   */
  public void warmUp(Duration duration) {
    new WarmUp(robot, settings, turns::isTaken).run(duration, () -> usable.complete(true));
  }

  /** Warms up on a thread of its own, between requests, until it is done or closed. */
  public void warmUpInBackground() {
    warmer.setDaemon(true);
    warmer.start();
  }

  /** Waits until {@link #warmUpInBackground} has come far enough for a request to be quick. */
  public void awaitUsable() {
    usable.join();
  }

  private void warmUpFully() {
    try {
      warmUp(FULL_WARM_UP);
      usable.complete(true);
    } catch (RuntimeException | Error e) {
      usable.completeExceptionally(e);
      throw e;
    }
  }

  /**
   * Polishes what requests have taught, on a thread of its own, until it is closed. That thread
   * stands still while a request is planned, and sleeps when nothing is left.
   */
  public void polishInBackground() {
    idler.setDaemon(true);
    idler.start();
  }

  /** Polishes all that requests have taught so far, now. It takes its turn like a request. */
  public void polish() {
    try {
      boolean more = turns.await(() -> false);
      while (more) {
        more = polisher.polishNext(resources, Thread.currentThread()::isInterrupted);
      }
    } finally {
      turns.leave();
    }
  }

  private void polishWhileIdle() {
    try (Resources own = new Resources(resources.library(), 1)) {
      while (!idler.isInterrupted()) {
        polisher.awaitWork();
        try {
          if (!makeWay()) {
            polisher.polishNext(own, this::makeWay);
          }
        } catch (RuntimeException e) {
          LOG.warn("a motion could not be polished", e);
        }
      }
    } catch (InterruptedException closed) {
      idler.interrupt();
    }
  }

  /** Waits until the planner has been idle for a while, and returns whether it has been closed. */
  private boolean makeWay() {
    while (!idler.isInterrupted() && !turns.hasBeenFreeFor(QUIET)) {
      LockSupport.parkNanos(QUIET.toNanos());
    }
    return idler.isInterrupted();
  }

  /**
   * The request's timeout runs from when its turn comes. Two threads ask {@code cancelled}, often.
   */
  public PlanResult plan(PlanRequest request, BooleanSupplier cancelled) {
    return plan(request, settings.ert(), cancelled);
  }

  /** The same, with other parameters for this one request. */
  public PlanResult plan(PlanRequest request, ErtSettings ert, BooleanSupplier cancelled) {
    return plan(request, ert, cancelled, null);
  }

  /** The same, with the search trees noted in {@code growth} unless that is null. */
  public PlanResult plan(
      PlanRequest request,
      ErtSettings ert,
      BooleanSupplier cancelled,
      @Nullable TreeRecord growth) {
    return planWith(request, settings.withErt(ert), cancelled, growth);
  }

  /** The same, with other settings but for the number of threads. */
  public PlanResult planWith(
      PlanRequest request,
      PlannerSettings own,
      BooleanSupplier cancelled,
      @Nullable TreeRecord growth) {
    try {
      return turns.await(cancelled)
          ? PlannerDispatch.plan(
              request,
              free ->
                  new PlanningPipeline(
                          free, own, resources, polisher.learningFrom(free, own), cancelled)
                      .run(growth),
              own.clearance(),
              cancelled)
          : new PlanResult.Failed(
              PlanResult.Reason.CANCELLED,
              "the request was cancelled before its turn",
              new PlanResult.Effort(
                  Duration.ZERO, Duration.ZERO, Duration.ZERO, Duration.ZERO, Duration.ZERO));
    } finally {
      turns.leave();
    }
  }

  /** Waits for the plan under way, if there is one. */
  @Override
  public void close() {
    warmer.interrupt();
    idler.interrupt();
    try {
      turns.await(() -> false);
      resources.close();
    } finally {
      turns.leave();
    }
  }
}
