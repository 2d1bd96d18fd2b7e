package rosjava.ert.cli.paper;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import rosjava.ert.messages.yaml.MessageYaml;
import rosjava.ert.node.convert.trajectory.Trajectories;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.optimise.PathFinisher;
import rosjava.ert.planning.study.SearchTrial;

/**
 * Takes the first few paths of each planner, library size and set on to proven trajectories, and
 * writes them for others to judge. One thread only.
 */
final class Sample {
  private static final int EACH = 5;

  private final Path folder;
  private final RobotModel robot;
  private final Map<List<Object>, Integer> taken = new HashMap<>();

  Sample(Path folder, RobotModel robot, List<QueryResult> earlier) {
    this.folder = folder;
    this.robot = robot;
    earlier.stream().filter(result -> !result.trajectory().isEmpty()).forEach(this::count);
  }

  /** The result, with its trajectory if it joins the sample. The path is its own planner's. */
  QueryResult offer(QueryResult result, SearchTrial trial, @Nullable List<double[]> path)
      throws IOException {
    if (path == null || count(result) > EACH) {
      return result;
    }
    Optional<PathFinisher.Finished> finished = trial.finish(path, result.task());
    if (finished.isEmpty()) {
      return result.withTrajectory(QueryResult.UNPROVEN);
    }
    String file =
        String.format(
            Locale.ROOT,
            "trajectories/%s-%04d-%s-%d-%d.yaml",
            result.set().id(),
            result.task(),
            result.planner(),
            result.experiences(),
            result.repetition());
    Files.createDirectories(folder.resolve("trajectories"));
    Files.writeString(
        folder.resolve(file),
        MessageYaml.write(Trajectories.toMessage(finished.get().trajectory(), robot)));
    return result.withTrajectory(file);
  }

  private int count(QueryResult result) {
    return taken.merge(List.of(result.set(), result.id(), result.experiences()), 1, Integer::sum);
  }
}
