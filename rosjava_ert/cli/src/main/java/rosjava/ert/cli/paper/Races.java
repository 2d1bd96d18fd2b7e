package rosjava.ert.cli.paper;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import rosjava.ert.cli.report.Run.Side;
import rosjava.ert.planning.problem.PlannerId;
import rosjava.ert.planning.study.SearchTrial;

/**
 * The queries of one repetition. A race is decided by collision tests, as in the planner, so its
 * sides can run one after the other: RRT-Connect once for each task, and each of its rivals until
 * it has spent as much. One thread only.
 */
final class Races {
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  private record Lap(SearchTrial.Outcome outcome, long micros) {}

  private final Protocol protocol;
  private final int repetition;
  private final SearchTrial.Memory none;
  private final Map<Integer, SearchTrial.Memory> bySize = new TreeMap<>();

  /** Draws this repetition's libraries, which all planners share. */
  Races(Protocol protocol, int repetition, Experiences experiences) {
    this.protocol = protocol;
    this.repetition = repetition;
    none = experiences.none();
    for (int size : Protocol.LIBRARY_SIZES) {
      bySize.put(size, experiences.draw(size, StudySeeds.of(protocol.seed(), repetition)));
    }
  }

  int repetition() {
    return repetition;
  }

  List<QueryResult> run(Task task, SearchTrial trial, Sample sample) throws IOException {
    List<QueryResult> results = new ArrayList<>();
    Lap scratch = lap(task, trial, PlannerId.RRT_CONNECT, 0, protocol.budget());
    Side fallback = scratch.outcome.path() == null ? Side.NEITHER : Side.SCRATCH;
    QueryResult alone = result(task, PlannerId.RRT_CONNECT, 0, fallback, scratch);
    results.add(sample.offer(alone, trial, scratch.outcome.path()));
    for (PlannerId racer : Protocol.RACERS) {
      for (int size : Protocol.LIBRARY_SIZES) {
        Lap recall = lap(task, trial, racer, size, scratch.outcome.work());
        boolean won = recall.outcome.path() != null;
        boolean counts = won || (fallback == Side.NEITHER && recall.micros > scratch.micros);
        QueryResult result =
            result(task, racer, size, won ? Side.EXPERIENCE : fallback, counts ? recall : scratch);
        results.add(sample.offer(result, trial, recall.outcome.path()));
      }
    }
    return results;
  }

  private Lap lap(Task task, SearchTrial trial, PlannerId planner, int size, long limit) {
    long seed =
        StudySeeds.of(
            protocol.seed(),
            repetition,
            task.set().number,
            task.number(),
            Protocol.RACERS.indexOf(planner),
            size);
    SearchTrial.Memory memory = bySize.getOrDefault(size, none);
    long began = THREADS.getCurrentThreadCpuTime();
    SearchTrial.Outcome outcome = trial.run(planner, protocol.settings(), memory, limit, seed);
    return new Lap(outcome, (THREADS.getCurrentThreadCpuTime() - began) / 1000);
  }

  private QueryResult result(Task task, PlannerId planner, int size, Side winner, Lap lap) {
    long tests = winner == Side.NEITHER ? protocol.budget() : lap.outcome.work();
    return new QueryResult(
        repetition, task.set(), task.number(), planner, size, winner, lap.micros, tests, "");
  }
}
