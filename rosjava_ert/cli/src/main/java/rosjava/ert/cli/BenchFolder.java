package rosjava.ert.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.problem.PlanResult;
import rosjava.ert.text.Csv;

/** What a benchmark leaves on disk: {@code results.csv} and a trajectory for each solved row. */
final class BenchFolder {
  private static final String HEADER =
      "request,solved,planner,plan_ms,total_ms,length,duration,trajectory,failure,clearance";
  private static final String TRAJECTORIES = "trajectories";

  private final Path folder;

  private BenchFolder(Path folder) {
    this.folder = folder;
  }

  /** Makes the folder now, so that a long run does not end with nowhere to write. */
  static BenchFolder create(Path folder) throws IOException {
    if (Files.exists(folder) && !(Files.isDirectory(folder) && Files.isWritable(folder))) {
      throw new IllegalArgumentException("--out " + folder + " is not a writable folder");
    }
    Files.createDirectories(folder.resolve(TRAJECTORIES));
    return new BenchFolder(folder);
  }

  /** Returns the path of the table. */
  Path write(List<Measurement> results, RobotModel robot) throws IOException {
    List<String> lines = new ArrayList<>(List.of(HEADER));
    for (Measurement result : results) {
      String file = String.format(Locale.ROOT, "%s/%04d.yaml", TRAJECTORIES, lines.size());
      if (result.result() instanceof PlanResult.Solved solved) {
        ProblemFiles.writeTrajectory(folder.resolve(file), solved.trajectory(), robot);
      } else {
        Files.deleteIfExists(folder.resolve(file)); // an earlier run's
      }
      lines.add(Csv.row(row(result, file).toList()));
    }
    return Files.write(folder.resolve("results.csv"), lines);
  }

  private static Stream<String> row(Measurement measurement, String file) {
    // A spreadsheet would run a path that begins with one of these; "./" leaves it the same path.
    String request = measurement.problem().name().replaceFirst("^[-=+@]", "./$0");
    String plan = decimal(measurement.planMillis());
    String total = decimal(measurement.totalMillis());
    if (measurement.result() instanceof PlanResult.Solved solved) {
      String length = decimal(solved.trajectory().length());
      String duration = decimal(solved.trajectory().duration());
      String clearance = decimal(measurement.clearance());
      return Stream.of(
          request, "1", solved.winner(), plan, total, length, duration, file, "", clearance);
    }
    PlanResult.Failed failed = (PlanResult.Failed) measurement.result();
    String failure = failed.reason() + ": " + failed.message();
    return Stream.of(request, "0", "", plan, total, "", "", "", failure, "");
  }

  private static String decimal(double value) {
    return String.format(Locale.ROOT, "%.4f", value);
  }
}
