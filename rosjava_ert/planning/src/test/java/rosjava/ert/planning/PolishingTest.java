package rosjava.ert.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static rosjava.ert.planning.Fixtures.ARM;
import static rosjava.ert.planning.Fixtures.FETCH;
import static rosjava.ert.planning.Fixtures.at;
import static rosjava.ert.planning.Sweep.LEFT;
import static rosjava.ert.planning.Sweep.PLATE;
import static rosjava.ert.planning.Sweep.RIGHT;
import static rosjava.ert.planning.Sweep.through;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import rosjava.ert.planning.experience.Entry;
import rosjava.ert.planning.experience.ExperienceLibrary;
import rosjava.ert.planning.geometry.Vec3;
import rosjava.ert.planning.problem.PlanRequest;
import rosjava.ert.planning.problem.PlanResult;
import rosjava.ert.planning.scene.Scene;
import rosjava.ert.planning.settings.EffortLevel;
import rosjava.ert.planning.settings.PlannerSettings;
import rosjava.ert.planning.trajectory.Trajectory;

class PolishingTest {
  /**
   * A search and an optimiser ask whether to stop far more often than this; a proof alone, less.
   */
  private static final int FEW_QUESTIONS = 40;

  @TempDir static Path folder;
  private static Path file;
  private static Entry draft;
  private static Entry polished;
  private static double draftSeconds;

  private record Answer(Trajectory motion, boolean atOnce) {}

  @BeforeAll
  static void learnAndPolish() {
    file = folder.resolve("library.db");
    try (var library = ExperienceLibrary.open(file);
        var planner =
            new MotionPlanner(
                FETCH, library, PlannerSettings.DEFAULT.withEffort(EffortLevel.FIRST))) {
      draftSeconds =
          Sweep.solved(planner.plan(through(PLATE), () -> false)).trajectory().duration();
      draft = library.entries().get(0);
      planner.polish();
      assertThat(library.size()).isOne();
      polished = library.entries().get(0);
    }
  }

  /** By a new process, as it were. */
  private static Answer answer(PlanRequest request) {
    var questions = new AtomicInteger();
    try (var library = ExperienceLibrary.open(file);
        var planner = new MotionPlanner(FETCH, library, Sweep.FROZEN)) {
      PlanResult result = planner.plan(request, () -> questions.incrementAndGet() < 0);
      return new Answer(Sweep.solved(result).trajectory(), questions.get() < FEW_QUESTIONS);
    }
  }

  private static double seconds() {
    return polished.polish().orElseThrow().seconds();
  }

  @Test
  void thePolishedMotionReplacesTheDraftAndAnswersAtOnceEitherWay() {
    assertThat(draft.polish()).isEmpty();
    assertThat(seconds()).isLessThan(0.85 * draftSeconds);
    for (PlanRequest request :
        List.of(
            through(PLATE),
            Fixtures.request(at(PLATE, ARM, RIGHT), ARM, Fixtures.goal(ARM, LEFT)))) {
      Answer answer = answer(request);
      assertThat(answer.atOnce).isTrue();
      assertThat(answer.motion.duration()).isBetween(seconds(), seconds() + 1e-6);
    }
  }

  @Test
  void aStartThatIsOffByNoiseIsStillThatTask() {
    double[] measured = {0.1002, 1.003, -0.002, 0.004 + 2 * Math.PI, 0.001, 0, -0.003, 0.002};
    Answer answer = answer(through(at(PLATE, ARM, measured)));

    assertThat(answer.atOnce).isTrue();
    assertThat(answer.motion.first().positions()).isEqualTo(measured);
    assertThat(Sweep.keeps(0.014, PLATE, answer.motion)).isTrue();
  }

  @Test
  void itIsPlannedAfreshAroundANewObstacleOrUnderOtherLimits() {
    Trajectory old = answer(through(PLATE)).motion;
    Vec3 midway =
        at(PLATE, ARM, old.points().get(old.points().size() / 2).positions())
            .state()
            .pose("gripper_link")
            .translation();
    Scene blocked = PLATE.withObject(Fixtures.box("crate", new Vec3(0.15, 0.15, 0.15), midway));

    assertThat(Sweep.keeps(0.014, blocked, answer(through(blocked)).motion)).isTrue();
    assertThat(answer(Sweep.scaled(through(PLATE), ARM, 0.5, 1)).atOnce).isFalse();
  }

  @Test
  void theFileKeepsFormatOneAndAPathIsWholeWithoutItsPolish() throws IOException, SQLException {
    Path copy = Files.copy(file, folder.resolve("copy.db"));
    try (var connection = DriverManager.getConnection("jdbc:sqlite:" + copy);
        var statement = connection.createStatement()) {
      assertThat(statement.executeQuery("PRAGMA user_version").getInt(1)).isOne();
      assertThat(statement.executeUpdate("UPDATE polish SET controls = x'00'")).isOne();
      try (var library = ExperienceLibrary.open(copy)) {
        assertThat(library.entries())
            .singleElement()
            .returns(polished.path(), Entry::path)
            .matches(entry -> entry.polish().isEmpty());
      }
      // As a release does that knows nothing of polish.
      statement.executeUpdate("DELETE FROM experiences");
      assertThat(statement.executeQuery("SELECT count(*) FROM polish").getInt(1)).isZero();
    }
  }

  @Test
  @Timeout(60)
  void inTheBackgroundItLeavesTaughtPathsAloneAndThenSleeps() throws InterruptedException {
    Entry taught = Entry.of(polished.key(), "shown", true, 0, Instant.EPOCH, polished.path());
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    try (var library = ExperienceLibrary.inMemory();
        var planner = new MotionPlanner(FETCH, library, PlannerSettings.DEFAULT)) {
      library.add(taught);
      planner.polishInBackground();
      Thread polisher =
          Thread.getAllStackTraces().keySet().stream()
              .filter(thread -> thread.getName().equals("ert-polisher") && !before.contains(thread))
              .findAny()
              .orElseThrow();
      Sweep.solved(planner.plan(through(PLATE), () -> false));

      await(() -> library.entries().stream().anyMatch(entry -> entry.polish().isPresent()));
      await(() -> polisher.getState() == Thread.State.WAITING);
      assertThat(library.entries())
          .hasSize(2)
          .first()
          .returns(taught.path(), Entry::path)
          .returns(true, Entry::taught);
    }
  }

  private static void await(BooleanSupplier condition) throws InterruptedException {
    while (!condition.getAsBoolean()) {
      Thread.sleep(5);
    }
  }
}
