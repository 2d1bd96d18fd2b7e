package rosjava.ert.cli.paper;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rosjava.ert.cli.report.Experiment;
import rosjava.ert.cli.report.HtmlReport;
import rosjava.ert.cli.report.OmplLog;
import rosjava.ert.cli.report.Table;
import rosjava.ert.kernels.Kernels;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.study.SearchTrial;

/**
 * Runs the paper's evaluation into a folder, or goes on where an earlier run stopped. A repetition
 * covers all tasks before the next begins, so a study can be cut short or extended. All but its
 * times repeat exactly. One thread only.
 */
public final class Study {
  private static final Logger LOG = LoggerFactory.getLogger(Study.class);

  /** Shows how far a loop has come. */
  public interface Meter {
    <T> Iterable<T> over(String activity, List<T> items);
  }

  private record Instance(Task task, SearchTrial trial) {}

  private final RobotModel robot;
  private final Protocol protocol;
  private final Path out;
  private final Meter meter;
  private final TaskGenerator generator;

  public Study(RobotModel robot, Protocol protocol, Path out, Meter meter) {
    this.robot = robot;
    this.protocol = protocol;
    this.out = out;
    this.meter = meter;
    generator = new TaskGenerator(robot, protocol.seed());
  }

  /**
   * Completes so many repetitions, writes the report and the logs, and returns the claims.
   *
   * @param warmUp runs before the first query, if any is left
   */
  public Table run(int repetitions, Runnable warmUp) throws IOException {
    try (StudyFolder folder = StudyFolder.open(out, identity())) {
      int tasks = TaskSet.MEASURED.stream().mapToInt(this::sizeOf).sum();
      int done = folder.results().size() / Protocol.QUERIES_PER_TASK;
      if (done < repetitions * tasks) {
        warmUp.run();
        race(folder, IntStream.range(done, repetitions * tasks).boxed().toList());
      }
      return report(folder.results());
    }
  }

  /** Results depend on the width of the vectors too. */
  private List<String> identity() {
    return List.of(
        "preset " + protocol.preset(),
        "seed " + protocol.seed(),
        "budget " + protocol.budget(),
        "tasks " + TaskSet.MEASURED.stream().map(this::sizeOf).toList(),
        "lanes " + Kernels.BEST.lanes(),
        "robot " + Integer.toHexString(robot.links().toString().hashCode()));
  }

  private int sizeOf(TaskSet set) {
    return Math.min(set.size, protocol.tasks());
  }

  private List<Task> generate(TaskSet set) throws IOException {
    List<Task> tasks = new ArrayList<>();
    for (int number :
        meter.over(set.title, IntStream.rangeClosed(1, sizeOf(set)).boxed().toList())) {
      Task task = generator.task(set, number);
      task.write(out.resolve("tasks"));
      tasks.add(task);
    }
    return tasks;
  }

  /** Each step is one task in one repetition. */
  private void race(StudyFolder folder, List<Integer> steps) throws IOException {
    List<Instance> instances = new ArrayList<>();
    for (TaskSet set : TaskSet.MEASURED) {
      for (Task task : generate(set)) {
        instances.add(new Instance(task, new SearchTrial(task.toRequest(robot))));
      }
    }
    Experiences experiences = new Experiences(robot, generator.group());
    for (Task task : meter.over("Learning", generate(TaskSet.EXPERIENCES))) {
      experiences.learn(task, protocol.seed());
    }
    Sample sample = new Sample(out, robot, folder.results());
    Races races = null;
    for (int step : meter.over("Racing", steps)) {
      int repetition = 1 + step / instances.size();
      if (races == null || races.repetition() != repetition) {
        LOG.info("Repetition {}", repetition);
        races = new Races(protocol, repetition, experiences);
      }
      Instance instance = instances.get(step % instances.size());
      folder.add(races.run(instance.task, instance.trial, sample));
    }
  }

  private Table report(List<QueryResult> results) throws IOException {
    List<String> notes =
        List.of(
            String.format(
                Locale.ROOT,
                "%,d queries on the tasks of Pairet, Chamzas, Petillot and Kavraki (RA-L 2021), %s."
                    + " All four sets are simulated.",
                results.size(),
                protocol.asPrinted()
                    ? "with every planner as published"
                    : "with our departures in ERTConnect and in every RRT-Connect"),
            String.format(
                Locale.ROOT,
                "Each planner races RRT-Connect from scratch. The side that needs fewer collision"
                    + " tests wins, and fails after %,d. Times are the winner's processor time.",
                protocol.budget()));
    Table claims = Claims.of(results);
    Experiment whole = new Experiment("The paper's study", notes, protocol.seed(), results);
    HtmlReport.write(out.resolve("report.html"), whole, claims);
    for (TaskSet set : TaskSet.MEASURED) {
      List<QueryResult> part = results.stream().filter(result -> result.set() == set).toList();
      String name = set.id() + "_" + protocol.preset();
      OmplLog.write(
          out.resolve(set.id() + ".log"), new Experiment(name, notes, protocol.seed(), part));
    }
    return claims;
  }
}
