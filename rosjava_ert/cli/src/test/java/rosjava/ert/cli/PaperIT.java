package rosjava.ert.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rosjava.ert.cli.paper.Protocol;
import rosjava.ert.cli.paper.Study;
import rosjava.ert.planning.description.PackagePath;
import rosjava.ert.planning.description.RobotLoader;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.ros.testing.Prerequisites;

/** A small study on the official Fetch, read by the referee and by OMPL's own tool. */
@Tag("paired")
class PaperIT {
  private static final Path STATISTICS = Path.of("/usr/bin/ompl_benchmark_statistics");
  private static final int TASKS = 3;

  @TempDir static Path folder;
  private static List<Path> description;
  private static RobotModel robot;
  private static List<String[]> rows;

  @BeforeAll
  static void runAStudy() throws IOException {
    Prerequisites.require(Files.isExecutable(STATISTICS), "the package ompl-demos");
    Prerequisites.referee();
    description =
        List.of(
            SharedData.file(SharedData.FETCH_URDF),
            SharedData.file(SharedData.FETCH_SRDF),
            SharedData.file(SharedData.FETCH_LIMITS));
    PackagePath packages = PackagePath.withEnvironment(List.of(SharedData.file("")));
    robot = RobotLoader.load(description.get(0), description.get(1), description.get(2), packages);
    rows = study("whole", 2);
  }

  private static List<String[]> study(String name, int repetitions) throws IOException {
    Protocol protocol = new Protocol(false, 1, 5000, TASKS);
    new Study(robot, protocol, folder.resolve(name), ProgressDisplay::over)
        .run(repetitions, () -> {});
    return rowsIn(name);
  }

  private static List<String[]> rowsIn(String name) throws IOException {
    return Files.readAllLines(folder.resolve(name).resolve("results.csv")).stream()
        .skip(1)
        .map(line -> line.split(",", -1))
        .toList();
  }

  @Test
  void aRaceTakesNoMoreTestsThanScratchAloneAndJustAsManyIfThatWins() {
    assertThat(rows).hasSize(2 * 4 * TASKS * 13);
    for (int i = 0; i < rows.size(); i++) {
      String[] alone = rows.get(i - i % 13);
      String[] race = rows.get(i);
      assertThat(Long.parseLong(race[7])).isBetween(1L, Long.parseLong(alone[7]));
      if (!race[5].equals("experience")) {
        assertThat(List.of(race[5], race[7])).containsExactly(alone[5], alone[7]);
      }
    }
    assertThat(rows).extracting(row -> row[5]).contains("experience", "scratch");
  }

  @Test
  void aResumedStudyDiffersOnlyInItsTimes() throws IOException {
    study("resumed", 1);
    Path table = folder.resolve("resumed/results.csv");
    Files.write(table, Files.readAllLines(table).subList(0, 100));
    assertThat(untimed(study("resumed", 2))).isEqualTo(untimed(rows));
  }

  private static List<String> untimed(List<String[]> all) {
    return all.stream()
        .map(row -> String.join(",", row).replaceFirst(",\\d+(,\\d+,[^,]*)$", "$1"))
        .toList();
  }

  @Test
  void theRefereeAcceptsTheSample() throws Exception {
    List<String> pairs = new ArrayList<>();
    for (String[] row : rows) {
      // The referee is slow, so only each planner's smallest library in one set.
      if (row[8].endsWith("-1.yaml") && row[1].equals("set3") && Integer.parseInt(row[4]) <= 1) {
        String request = "whole/tasks/set3/request%04d.yaml whole/%s";
        pairs.add(String.format(Locale.ROOT, request, Integer.parseInt(row[2]), row[8]));
      }
    }
    assertSound(pairs);
  }

  @Test
  void omplReadsTheLogs() throws Exception {
    long recalled = rows.stream().filter(row -> row[5].equals("experience")).count();
    assertThat(summary("whole", "set1.log", "set2.log", "set3.log", "set4.log"))
        .containsExactly(4L, 13L, (long) rows.size(), recalled);
  }

  @Test
  void theReportNeedsNothingElse() {
    assertThat(folder.resolve("whole/report.html"))
        .content()
        .contains("Success by module", "against library size", "Set 4", "37.1")
        .doesNotContain("NaN", "Infinity", "src=", "href=", "url(");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Lightning", "Thunder"})
  void benchRecallsTheWrittenTasksWithARival(String planner) throws Exception {
    bench(planner, "--learn=" + folder.resolve("whole/tasks/set2"));
    bench(planner, "--planner=" + planner, "--no-scratch");
    List<String[]> results = rowsIn(planner);
    assertThat(results).extracting(row -> row[2]).contains(planner);
    assertSound(
        results.stream()
            .filter(row -> row[1].equals("1"))
            .map(row -> folder.relativize(Path.of(row[0])) + " " + planner + "/" + row[7])
            .toList());
    long recalled = results.stream().filter(row -> row[2].equals(planner)).count();
    assertThat(summary(planner, "ompl.log")).containsExactly(1L, 1L, (long) TASKS, recalled);
    assertThat(folder.resolve(planner + "/report.html")).content().contains(planner, "<svg");
  }

  private static void bench(String name, String... options) {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "bench",
                "--warm-up=0",
                "--urdf=" + description.get(0),
                "--srdf=" + description.get(1),
                "--limits=" + description.get(2),
                "--package-path=" + SharedData.file(""),
                "--problems=" + folder.resolve("whole/tasks/set2"),
                "--library=" + folder.resolve(name + ".db"),
                "--timeout=120",
                "--out=" + folder.resolve(name)));
    arguments.addAll(List.of(options));
    assertThat(ErtCommand.commandLine().execute(arguments.toArray(String[]::new))).isZero();
  }

  private static void assertSound(List<String> pairs) throws Exception {
    assertThat(pairs).isNotEmpty();
    List<String> command = new ArrayList<>(List.of(Prerequisites.referee()));
    description.forEach(file -> command.add(file.toString()));
    Path input = Files.write(Files.createTempFile(folder, "pairs", ".txt"), pairs);
    Run verdict = Run.of(new ProcessBuilder(command).redirectInput(input.toFile()), folder);
    assertThat(verdict.exitedWith(0).out()).contains(pairs.size() + " sound, 0 faulty");
  }

  /** The experiments, planners, runs, and runs solved from experience in OMPL's database. */
  private static List<Long> summary(String name, String... logs) throws Exception {
    List<String> command = new ArrayList<>(List.of(STATISTICS.toString(), "-d", "arena.db"));
    command.addAll(List.of(logs));
    Run.of(new ProcessBuilder(command), folder.resolve(name)).exitedWith(0);
    try (Connection database =
            DriverManager.getConnection("jdbc:sqlite:" + folder.resolve(name + "/arena.db"));
        Statement statement = database.createStatement();
        ResultSet row =
            statement.executeQuery(
                "SELECT count(DISTINCT experimentid), count(DISTINCT plannerid), count(time),"
                    + " sum(from_experience) FROM runs")) {
      assertThat(row.next()).isTrue();
      return List.of(row.getLong(1), row.getLong(2), row.getLong(3), row.getLong(4));
    }
  }
}
