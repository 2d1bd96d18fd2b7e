package rosjava.ert.cli;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import rosjava.ert.messages.yaml.MessageYaml;
import rosjava.ert.node.convert.request.MessageFiles;
import rosjava.ert.node.convert.scene.MoveItScene;
import rosjava.ert.node.convert.trajectory.Trajectories;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.problem.PlanRequest;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.text.TextSource;

/**
 * The two YAML files of one problem.
 *
 * @param name the request's path as the user gave it
 */
record ProblemFiles(String name, Path scene, Path request) {
  private static final String REQUEST = "request";

  /** The problems in a folder and below it, or those that a text file lists. */
  static List<ProblemFiles> find(Path place) throws IOException {
    List<ProblemFiles> problems = Files.isDirectory(place) ? inFolder(place) : inList(place);
    if (problems.isEmpty()) {
      throw new IllegalArgumentException(place + " holds no request*.yaml");
    }
    return problems;
  }

  private static List<ProblemFiles> inFolder(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      return files
          .filter(file -> isRequest(file) && !Files.isDirectory(file))
          .sorted()
          .map(file -> beside(file.toString(), file))
          .toList();
    }
  }

  /** A relative path is taken from the working folder, or failing that from the list's own. */
  private static List<ProblemFiles> inList(Path list) {
    if (isRequest(list)) {
      return List.of(beside(list.toString(), list));
    }
    List<String> lines = TextSource.read(list).text().lines().map(String::strip).toList();
    List<ProblemFiles> problems = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      if (line.isEmpty() || line.startsWith("#")) {
        continue;
      }
      Path request = Files.exists(Path.of(line)) ? Path.of(line) : list.resolveSibling(line);
      if (!isRequest(request) || !Files.exists(request)) {
        throw new IllegalArgumentException(
            list + ":" + (i + 1) + ": '" + line + "' is not the path of a request*.yaml file");
      }
      problems.add(beside(line, request));
    }
    return problems;
  }

  private static boolean isRequest(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.startsWith(REQUEST) && name.endsWith(".yaml");
  }

  private static ProblemFiles beside(String name, Path request) {
    String ending = request.getFileName().toString().substring(REQUEST.length());
    return new ProblemFiles(name, request.resolveSibling("scene" + ending), request);
  }

  /** The name of the folder that holds the request; benchmarks are summed up by it. */
  String folder() {
    return String.valueOf(request.toAbsolutePath().resolve("..").normalize().getFileName());
  }

  PlanRequest read(RobotModel robot) {
    return readRequest(readScene(robot));
  }

  MoveItScene readScene(RobotModel robot) {
    return MessageFiles.scene(TextSource.read(scene), robot);
  }

  PlanRequest readRequest(MoveItScene world) {
    return MessageFiles.request(TextSource.read(request), world);
  }

  /** Writes a problem's answer as a {@code RobotTrajectory}. */
  static void writeTrajectory(Path file, Trajectory trajectory, RobotModel robot)
      throws IOException {
    Files.writeString(file, MessageYaml.write(Trajectories.toMessage(trajectory, robot)));
  }
}
