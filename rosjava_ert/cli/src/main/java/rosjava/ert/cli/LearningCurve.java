package rosjava.ert.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import rosjava.ert.planning.MotionPlanner;
import rosjava.ert.planning.experience.Entry;
import rosjava.ert.planning.experience.ExperienceLibrary;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.problem.PlanRequest;
import rosjava.ert.planning.problem.PlanResult;
import rosjava.ert.planning.settings.PlannerSettings;

/** Plans some of a benchmark's problems again with parts of its library, off the clock. */
final class LearningCurve {
  private static final int MOST_PROBLEMS = 50;

  /** Each library is this many times the size of the one before. */
  private static final int GROWTH = 4;

  private LearningCurve() {}

  /**
   * The mean duration by the number of experiences, over the problems that every library solves.
   *
   * @param results those of the requests with the whole library
   * @return empty if the library is, or nothing was solved
   */
  static Map<Integer, Double> measure(
      List<PlanRequest> requests,
      List<Measurement> results,
      List<Entry> entries,
      RobotModel robot,
      PlannerSettings settings) {
    List<Integer> solved =
        IntStream.range(0, results.size())
            .filter(i -> results.get(i).solved().isPresent())
            .boxed()
            .toList();
    if (entries.isEmpty() || solved.isEmpty()) {
      return Map.of();
    }
    List<Integer> chosen = spread(solved, Math.min(MOST_PROBLEMS, solved.size()));
    Map<Integer, List<PlanResult>> bySize = new TreeMap<>();
    bySize.put(entries.size(), chosen.stream().map(i -> results.get(i).result()).toList());
    List<Integer> sizes =
        IntStream.of(0, entries.size() / GROWTH / GROWTH, entries.size() / GROWTH)
            .distinct()
            .boxed()
            .toList();
    for (int size : ProgressDisplay.over("Smaller libraries", sizes)) {
      try (ExperienceLibrary library = ExperienceLibrary.inMemory();
          var planner = new MotionPlanner(robot, library, settings.withLearn(false))) {
        spread(entries, size).forEach(library::add);
        bySize.put(
            size, chosen.stream().map(i -> planner.plan(requests.get(i), () -> false)).toList());
      }
    }
    return means(bySize, chosen.size());
  }

  private static Map<Integer, Double> means(Map<Integer, List<PlanResult>> bySize, int problems) {
    int[] everywhere =
        IntStream.range(0, problems)
            .filter(
                i ->
                    bySize.values().stream()
                        .allMatch(own -> own.get(i) instanceof PlanResult.Solved))
            .toArray();
    Map<Integer, Double> means = new TreeMap<>();
    bySize.forEach(
        (size, own) ->
            IntStream.of(everywhere)
                .mapToDouble(i -> ((PlanResult.Solved) own.get(i)).trajectory().duration())
                .average()
                .ifPresent(mean -> means.put(size, mean)));
    return means;
  }

  /** So many of the items, from all over the list. */
  private static <T> List<T> spread(List<T> items, int count) {
    List<T> some = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      some.add(items.get((int) ((long) i * items.size() / count)));
    }
    return some;
  }
}
