package rosjava.ert.planning;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import rosjava.ert.planning.experience.Experience;
import rosjava.ert.planning.experience.ExperienceLibrary;
import rosjava.ert.planning.experience.Polish;
import rosjava.ert.planning.experience.Smoothing;
import rosjava.ert.planning.geometry.Voxels;
import rosjava.ert.planning.model.JointPath;
import rosjava.ert.planning.problem.PlanRequest;
import rosjava.ert.planning.settings.EffortLevel;
import rosjava.ert.planning.settings.PlannerSettings;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.planning.trajectory.Waypoint;

/**
 * Learns from requests, and plans them again at the best effort when there is time. The library
 * keeps no scenes, so the requests wait here, in memory. Any thread may use it.
 */
final class Polisher {
  /** Beyond this many, the oldest is forgotten. */
  private static final int MOST_WAITING = 256;

  /** The same for those whose scene has a map, as each may hold on to megabytes. */
  private static final int MOST_WITH_MAPS = 4;

  private static final int MOST_REMEMBERED = 4096;

  /** A polished motion gives way only to one that takes less than this share of its time. */
  private static final double WORTH_KEEPING = 0.98;

  /** In radians: how closely a stored path keeps to its motion. More corners slow the search. */
  private static final double TOLERANCE = 0.15;

  /** A job is limited by its work; this is for one whose search finds nothing the second time. */
  private static final Duration LONGEST = Duration.ofSeconds(30);

  /**
   * A request to plan again.
   *
   * @param draft the entry that was learned from it
   * @param answer the polished entry that answered it
   */
  private record Job(
      PlanRequest request,
      PlannerSettings settings,
      OptionalLong draft,
      Optional<Experience> answer) {
    boolean hasMap() {
      return request.scene().world().stream()
          .flatMap(object -> object.shapes().stream())
          .anyMatch(placed -> placed.shape() instanceof Voxels);
    }
  }

  private final ExperienceLibrary library;
  private final Deque<Job> waiting = new ArrayDeque<>();

  /** Hashes of the tasks, each with its world, that have had their turn. */
  private final Set<Integer> done = new LinkedHashSet<>();

  Polisher(ExperienceLibrary library) {
    this.library = library;
  }

  /** What is to become of a request that is planned with these settings. */
  Learning learningFrom(PlanRequest request, PlannerSettings settings) {
    return !settings.learn()
        ? Learning.NONE
        : new Learning() {
          @Override
          public void recalled(Experience experience) {
            library.countWin(experience);
            // What it goes round may be gone.
            add(new Job(request, settings, OptionalLong.empty(), Optional.of(experience)));
          }

          @Override
          public void guided(Experience experience) {
            library.countWin(experience);
          }

          @Override
          public void timed(JointPath path) {
            // Shortening may have left a straight line.
            if (path.size() > 2) {
              draft(path);
            }
          }

          @Override
          public void optimised(Trajectory motion, Optional<Polish> polish) {
            if (polish.isPresent()) {
              isNew(request, keep(request, motion, polish.get(), OptionalLong.empty()));
            } else {
              draft(pathOf(motion));
            }
          }

          private void draft(JointPath path) {
            OptionalLong id = library.learn(request.scene().robot(), request.group(), path);
            if (!settings.isPaper() && request.planner().hasParameters()) {
              add(new Job(request, settings, id, Optional.empty()));
            }
          }
        };
  }

  private JointPath pathOf(Trajectory motion) {
    return Smoothing.corners(
        JointPath.of(motion.points().stream().map(Waypoint::positions).toList()), TOLERANCE);
  }

  private long keep(PlanRequest request, Trajectory motion, Polish polish, OptionalLong draft) {
    return library.keepBest(
        request.scene().robot(), request.group(), pathOf(motion), polish, draft);
  }

  private synchronized void add(Job job) {
    if (waiting.size() == MOST_WAITING) {
      waiting.removeFirst();
    }
    waiting.addLast(job);
    if (job.hasMap()) {
      List<Job> mapped = waiting.stream().filter(Job::hasMap).toList();
      if (mapped.size() > MOST_WITH_MAPS) {
        waiting.removeFirstOccurrence(mapped.get(0));
      }
    }
    notifyAll();
  }

  synchronized void awaitWork() throws InterruptedException {
    while (waiting.isEmpty()) {
      wait();
    }
  }

  /** The oldest job whose task has not been polished in its world. */
  private @Nullable Job next() {
    while (true) {
      Job job;
      synchronized (this) {
        job = waiting.pollFirst();
      }
      if (job == null || job.answer.isEmpty() || isNew(job.request, job.answer.get().id())) {
        return job;
      }
    }
  }

  private boolean isNew(PlanRequest request, long entry) {
    int hash = List.of(entry, request.scene().world(), request.scene().attached()).hashCode();
    synchronized (this) {
      if (done.size() == MOST_REMEMBERED) {
        done.remove(done.iterator().next());
      }
      return done.add(hash);
    }
  }

  /**
   * Does one job, and returns false if there was none.
   *
   * @param cancelled asked often; it may block, to make way for a request
   */
  boolean polishNext(Resources resources, BooleanSupplier cancelled) {
    Job job = next();
    if (job == null) {
      return false;
    }
    PlanRequest request = job.request.withSearch(job.request.planner(), Duration.ofDays(1));
    Optional<Polish> old = job.answer.flatMap(library::polishOf);
    Learning learning =
        new Learning() {
          @Override
          public boolean allowsRecall() {
            // An earlier job may have done this task already.
            return job.answer.isEmpty();
          }

          @Override
          public void optimised(Trajectory motion, Optional<Polish> polish) {
            polish
                .filter(
                    found -> old.isEmpty() || found.seconds() < WORTH_KEEPING * old.get().seconds())
                .ifPresent(better -> isNew(request, keep(request, motion, better, job.draft)));
          }
        };
    new PlanningPipeline(
            request,
            job.settings.withEffort(EffortLevel.BEST),
            resources,
            learning,
            limited(cancelled))
        .run(null);
    return true;
  }

  /** The time for which {@code cancelled} blocks does not count against the job. */
  private static BooleanSupplier limited(BooleanSupplier cancelled) {
    var deadline = new AtomicLong(System.nanoTime() + LONGEST.toNanos());
    return () -> {
      long asked = System.nanoTime();
      boolean stop = cancelled.getAsBoolean();
      long now = System.nanoTime();
      return stop || now - deadline.addAndGet(now - asked) > 0;
    };
  }
}
