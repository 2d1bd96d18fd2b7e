package rosjava.ert.planning;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import rosjava.ert.planning.experience.ExperienceLibrary;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.search.ErtSettings;
import rosjava.ert.planning.search.Growth;
import rosjava.ert.planning.search.Race;

/**
 * Plans motions for one robot, and returns only trajectories that are proven. The same request,
 * settings and library give the same trajectory. Any thread may call it; calls take turns.
 */
public final class MotionPlanner implements AutoCloseable {
  /** About how long the JIT takes to reach full speed, on two cores. */
  public static final Duration FULL_WARM_UP = Duration.ofSeconds(12);

  private static final Duration WARM_UP = Duration.ofMillis(1500);

  private final RobotModel robot;
  private final ExperienceLibrary library;
  private final PlannerSettings settings;
  private final Roadmaps roadmaps = new Roadmaps();
  private final Race race;
  private final Turns turns = new Turns();
  private final Thread warmer = new Thread(this::warmUpFully, "ert-warm-up");
  private final CompletableFuture<Boolean> usable = new CompletableFuture<>();

  /** The library stays the caller's to close. */
  public MotionPlanner(RobotModel robot, ExperienceLibrary library, PlannerSettings settings) {
    this.robot = robot;
    this.library = library;
    this.settings = settings;
    race = new Race(settings.threads());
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

  /** The request's timeout runs from when its turn comes. {@code cancelled} is asked often. */
  public PlanResult plan(PlanRequest request, BooleanSupplier cancelled) {
    return plan(request, settings.ert(), cancelled);
  }

  /** The same, with other parameters for this one request. */
  public PlanResult plan(PlanRequest request, ErtSettings ert, BooleanSupplier cancelled) {
    return plan(request, ert, cancelled, null);
  }

  /** The same, with the search trees noted in {@code growth} unless that is null. */
  public PlanResult plan(
      PlanRequest request, ErtSettings ert, BooleanSupplier cancelled, @Nullable Growth growth) {
    try {
      return turns.await(cancelled)
          ? new Attempt(request, settings.withErt(ert), library, roadmaps, race, cancelled)
              .run(growth)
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
    try {
      turns.await(() -> false);
      race.close();
    } finally {
      turns.leave();
    }
  }
}
