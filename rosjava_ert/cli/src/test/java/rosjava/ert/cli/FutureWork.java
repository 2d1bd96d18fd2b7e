package rosjava.ert.cli;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import rosjava.ert.cli.report.Table;
import rosjava.ert.planning.experience.ExperienceLibrary;
import rosjava.ert.planning.model.JointSpace;
import rosjava.ert.planning.problem.PlanRequest;
import rosjava.ert.planning.problem.PlannerId;
import rosjava.ert.planning.search.rivals.Roadmap;
import rosjava.ert.planning.settings.ErtSettings;
import rosjava.ert.planning.settings.ErtSettings.Departure;
import rosjava.ert.planning.study.SearchTrial;

/**
 * Measures the ideas in section VI of the paper, for docs/background/paper.md: ERTConnect alone, in
 * collision tests and in processor time. The variants take turns on each problem.
 */
final class FutureWork {
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();
  private static final long BUDGET = 10_000;
  private static final int SEEDS = 30;

  /** These only serve the JIT. */
  private static final int UNCOUNTED_SEEDS = 6;

  private record Variant(String name, ErtSettings settings, List<Long> tests, List<Long> micros) {}

  private FutureWork() {}

  static Table compare(List<PlanRequest> requests, ExperienceLibrary library) {
    List<Variant> variants =
        List.of(
            variant("one experience"),
            variant("four, at random", Departure.SEVERAL_EXPERIENCES),
            variant("four, best fit", Departure.SEVERAL_EXPERIENCES, Departure.BEST_FIT),
            variant("four, task space", Departure.SEVERAL_EXPERIENCES, Departure.TASK_SPACE_MORPH),
            variant(
                "four, best fit, task space",
                Departure.SEVERAL_EXPERIENCES,
                Departure.BEST_FIT,
                Departure.TASK_SPACE_MORPH));
    var memory =
        new SearchTrial.Memory(library, new Roadmap(new JointSpace(requests.get(0).group())));
    List<SearchTrial> trials = requests.stream().map(SearchTrial::new).toList();
    for (int run = -UNCOUNTED_SEEDS * trials.size(); run < SEEDS * trials.size(); run++) {
      SearchTrial trial = trials.get(Math.floorMod(run, trials.size()));
      for (int turn = 0; turn < variants.size(); turn++) {
        // The first to meet a problem finds the caches cold.
        Variant variant = variants.get(Math.floorMod(turn + run / trials.size(), variants.size()));
        long began = THREADS.getCurrentThreadCpuTime();
        long tests = trial.run(PlannerId.ERT_CONNECT, variant.settings, memory, BUDGET, run).work();
        if (run >= 0) {
          variant.micros.add((THREADS.getCurrentThreadCpuTime() - began) / 1000);
          variant.tests.add(tests);
        }
      }
    }
    return new Table(
        List.of("", "failed", "tests: median, mean, p95", "microseconds: median, mean, p95"),
        variants.stream().map(FutureWork::row).toList());
  }

  private static Variant variant(String name, Departure... ideas) {
    Set<Departure> departures =
        EnumSet.complementOf(
            EnumSet.of(
                Departure.SEVERAL_EXPERIENCES, Departure.BEST_FIT, Departure.TASK_SPACE_MORPH));
    departures.addAll(List.of(ideas));
    return new Variant(
        name, ErtSettings.TUNED.withDepartures(departures), new ArrayList<>(), new ArrayList<>());
  }

  private static List<String> row(Variant variant) {
    long failed = variant.tests.stream().filter(tests -> tests == BUDGET).count();
    return List.of(
        variant.name,
        failed + "/" + variant.tests.size(),
        spread(variant.tests),
        spread(variant.micros));
  }

  private static String spread(List<Long> values) {
    List<Long> sorted = values.stream().sorted().toList();
    return String.format(
        Locale.ROOT,
        "%d, %.0f, %d",
        sorted.get(sorted.size() / 2),
        sorted.stream().mapToLong(Long::longValue).average().orElseThrow(),
        sorted.get(sorted.size() * 95 / 100));
  }
}
