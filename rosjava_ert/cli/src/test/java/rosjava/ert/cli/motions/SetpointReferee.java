package rosjava.ert.cli.motions;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import rosjava.ert.cli.Run;
import rosjava.ert.cli.SharedData;
import rosjava.ert.messages.moveit_msgs.MotionPlanRequest;
import rosjava.ert.messages.moveit_msgs.PlanningScene;
import rosjava.ert.messages.yaml.MessageYaml;
import rosjava.ert.node.convert.scene.RobotStates;
import rosjava.ert.node.convert.trajectory.Trajectories;
import rosjava.ert.planning.model.RobotState;
import rosjava.ert.planning.trajectory.Trajectory;

/** Collects recordings in a folder, and puts them before the referee. Any thread may add one. */
final class SetpointReferee {
  private final Path program;
  private final Path folder;
  private final Queue<String> paths = new ConcurrentLinkedQueue<>();
  private final Queue<String> pathsPastBox = new ConcurrentLinkedQueue<>();
  private final Queue<String> rates = new ConcurrentLinkedQueue<>();

  SetpointReferee(Path program, Path folder) {
    this.program = program;
    this.folder = folder;
  }

  /** No setpoint may touch the problem's scene, or leave a joint's range. */
  void addPath(long seed, Recording recording) throws IOException {
    FetchProblem problem = recording.problem();
    paths.add(write("path" + seed, problem, problem.world(), recording.path()));
  }

  /** No setpoint may touch this box either. */
  void addPathPast(NewBox box, long seed, Recording recording) throws IOException {
    pathsPastBox.add(write("box" + seed, recording.problem(), box.world(), recording.path()));
  }

  /** The velocities and accelerations must keep their limits. */
  void addRates(long seed, Recording recording) throws IOException {
    FetchProblem problem = recording.problem();
    rates.add(write("rates" + seed, problem, problem.world(), recording.timed()));
  }

  /** Prints the verdicts, and returns whether all were accepted. */
  boolean judge() throws IOException, InterruptedException {
    String limits = SharedData.file(SharedData.FETCH_LIMITS).toString();
    return judge("paths", paths, "--untimed")
        & judge("paths past the box", pathsPastBox, "--untimed")
        & judge("rates", rates, limits);
  }

  private boolean judge(String kind, Queue<String> lines, String timing)
      throws IOException, InterruptedException {
    Path list = Files.write(folder.resolve(kind + ".txt"), lines);
    String urdf = SharedData.file(SharedData.FETCH_URDF).toString();
    String srdf = SharedData.file(SharedData.FETCH_SRDF).toString();
    var referee = new ProcessBuilder(program.toString(), urdf, srdf, timing);
    List<String> verdicts =
        Run.of(referee.redirectInput(list.toFile()), folder).out().lines().toList();
    verdicts.stream()
        .filter(line -> !line.startsWith("ok "))
        .forEach(line -> System.out.println(kind + ": " + line));
    return verdicts.stream().filter(line -> line.startsWith("ok ")).count() == lines.size();
  }

  /** Writes a problem from a stream's first point to its last, and returns the referee's line. */
  private String write(String name, FetchProblem problem, PlanningScene world, Trajectory stream)
      throws IOException {
    List<String> joints = stream.jointNames();
    RobotState start = problem.scene().state().with(joints, stream.first().positions());
    MotionPlanRequest request =
        problem
            .request()
            .withStartState(RobotStates.toMessage(problem.scene().withState(start)))
            .withGoalConstraints(
                FetchProblem.goalAt(start.with(joints, stream.last().positions()), joints));
    String suffix = "-" + name + ".yaml";
    Files.writeString(folder.resolve("scene" + suffix), MessageYaml.write(world));
    Files.writeString(folder.resolve("request" + suffix), MessageYaml.write(request));
    Files.writeString(
        folder.resolve("setpoints" + suffix),
        MessageYaml.write(Trajectories.toMessage(stream, start.robot())));
    return "request" + suffix + " setpoints" + suffix;
  }
}
