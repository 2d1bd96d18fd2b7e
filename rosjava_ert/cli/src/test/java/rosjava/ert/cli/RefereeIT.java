package rosjava.ert.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rosjava.ert.ros.testing.Prerequisites;

/**
 * Runs {@code bench} on MotionBenchMaker problems, and has every trajectory judged by the referee:
 * a program that shares no code with us and checks the real meshes with FCL. The environment
 * variable {@code ERT_REFEREE} names it.
 */
@Tag("paired")
class RefereeIT {
  private record Robot(Path urdf, Path srdf, Path limits, Path packages) {}

  private String referee;

  @TempDir Path folder;

  @BeforeEach
  void requireTheReferee() {
    referee = Prerequisites.referee();
  }

  @Test
  void acceptsFetchTrajectoriesPlannedFromExperience() throws Exception {
    Robot fetch =
        new Robot(
            SharedData.file(SharedData.FETCH_URDF),
            SharedData.file(SharedData.FETCH_SRDF),
            SharedData.file(SharedData.FETCH_LIMITS),
            SharedData.file(""));
    List<String[]> solved =
        judge(fetch, list("problems", "request0001"), list("problems", "request004[1-4]"));
    assertThat(solved).as("solved, of 28").hasSizeGreaterThanOrEqualTo(27);
    assertThat(solved).extracting(row -> row[2]).contains("ERTConnect");
  }

  @Test
  void acceptsPandaTrajectories() throws Exception {
    Robot panda =
        new Robot(
            SharedData.file("panda/panda.urdf"),
            SharedData.file("panda/panda.srdf"),
            SharedData.file("panda/joint_limits.yaml"),
            SharedData.file("panda"));
    // One goal is 0.027 rad past a soft limit of the URDF's safety_controller. The motion ends on
    // that limit, which the referee does not know of.
    Path problems = list("panda/problems", "request000[23]");
    List<String> requests = Files.readAllLines(problems);
    Files.write(
        problems,
        requests.stream()
            .filter(name -> !name.endsWith("table_under_pick_panda/request0003.yaml"))
            .toList());
    assertThat(judge(panda, list("panda/problems", "request0001"), problems)).hasSize(13);
  }

  @Test
  void acceptsTrajectoriesThroughRandomScenes() throws Exception {
    var scenes = new RandomScenes(folder, 1);
    scenes.run(20, 1);
    assertThat(scenes.rejections).isEmpty();
    assertThat(scenes.accepted).isEqualTo(20);
  }

  /** Lists the matching requests by paths without spaces, which the referee cannot read. */
  private Path list(String set, String pattern) throws Exception {
    Path link = folder.resolve("problems");
    if (!Files.exists(link)) {
      Files.createSymbolicLink(link, SharedData.file(set));
    }
    List<String> requests =
        ProblemFiles.find(link).stream()
            .map(problem -> folder.relativize(problem.request()).toString())
            .filter(name -> name.matches(".*/" + pattern + "\\.yaml"))
            .toList();
    return Files.write(Files.createTempFile(folder, "set", ".txt"), requests);
  }

  /** Returns the solved rows of results.csv, all of which the referee has accepted. */
  private List<String[]> judge(Robot robot, Path lessons, Path problems) throws Exception {
    Run.ert(
            folder,
            "bench",
            "--warm-up",
            "2",
            "--urdf=" + robot.urdf,
            "--srdf=" + robot.srdf,
            "--limits=" + robot.limits,
            "--package-path=" + robot.packages,
            "--learn=" + lessons,
            "--problems=" + problems,
            "--timeout=5",
            "--out=out")
        .exitedWith(0);
    List<String[]> solved =
        Files.readAllLines(folder.resolve("out/results.csv")).stream()
            .map(line -> line.split(","))
            .filter(row -> row[1].equals("1"))
            .toList();
    Path pairs =
        Files.write(
            folder.resolve("pairs.txt"),
            solved.stream().map(row -> row[0] + " out/" + row[7]).toList());
    ProcessBuilder check =
        new ProcessBuilder(referee, "" + robot.urdf, "" + robot.srdf, "" + robot.limits);
    Run verdict = Run.of(check.redirectInput(pairs.toFile()), folder).exitedWith(0);
    assertThat(verdict.out()).contains(solved.size() + " sound, 0 faulty");
    return solved;
  }
}
