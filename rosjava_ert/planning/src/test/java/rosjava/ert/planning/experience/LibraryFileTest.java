package rosjava.ert.planning.experience;

import static org.assertj.core.api.Assertions.assertThat;
import static rosjava.ert.planning.experience.Arm.at;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rosjava.ert.planning.model.JointPath;

class LibraryFileTest {
  private static final Arm ARM = Arm.of("robot", 2);

  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void chooseAnAwkwardName() {
    file = folder.resolve("new folder/what?mode=ro #1%20.db");
  }

  private static JointPath reach(int goal) {
    return ARM.path(at(0, 0), at(goal, 0));
  }

  private static void learn(ExperienceLibrary library, int... goals) {
    Arrays.stream(goals).forEach(goal -> library.learn(ARM.robot(), ARM.group(), reach(goal)));
  }

  private void learnAndClose(int... goals) {
    try (ExperienceLibrary library = ExperienceLibrary.open(file)) {
      learn(library, goals);
    }
  }

  private List<JointPath> stored() {
    try (ExperienceLibrary library = ExperienceLibrary.open(file)) {
      return ARM.all(library);
    }
  }

  private void sql(String statements) throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + file.toUri());
        Statement statement = connection.createStatement()) {
      statement.executeUpdate(statements);
    }
  }

  @Test
  void pathsAndIdsSurviveARestart() {
    List<Experience> before;
    try (ExperienceLibrary library = ExperienceLibrary.open(file)) {
      ARM.learn(library, at(0.1, 3), at(1.0 / 3, -3), at(2, -1));
      Arm.of("other", 1).learn(library, at(0), at(1));
      before = ARM.nearest(library, at(0, 0), at(0, 0), 9);
    }
    try (ExperienceLibrary library = ExperienceLibrary.open(file)) {
      assertThat(library.size()).isEqualTo(2);
      assertThat(ARM.nearest(library, at(0, 0), at(0, 0), 9)).hasSize(1).isEqualTo(before);
      assertThat(library.size()).isEqualTo(2);
    }
    assertThat(file).isRegularFile();
  }

  /**
   * The fixture was written by the first release. Never regenerate it; add one for a new format.
   */
  @Test
  void opensAndExtendsFormatOne() throws IOException {
    Files.createDirectories(file.getParent());
    try (InputStream fixture = getClass().getResourceAsStream("format-1.db")) {
      Files.copy(fixture, file);
    }
    learnAndClose(9);
    assertThat(stored())
        .containsExactly(reach(1), ARM.path(at(0.5, 3), at(1, -3), at(-2.25, -1)), reach(9));
  }

  @Test
  void aFullGroupLosesItsOldestUselessPathButNeverATaughtOne() throws SQLException {
    learnAndClose(1, 2, 3, 4);
    sql("UPDATE experiences SET taught = serial = 1, wins = serial = 2");
    try (ExperienceLibrary library = ExperienceLibrary.open(file, 4)) {
      learn(library, 5);
      assertThat(ARM.all(library)).containsExactly(reach(1), reach(2), reach(4), reach(5));
    }
    assertThat(stored()).containsExactly(reach(1), reach(2), reach(4), reach(5));
    try (ExperienceLibrary library = ExperienceLibrary.open(file, 1)) {
      learn(library, 6);
    }
    assertThat(stored()).contains(reach(1)).doesNotContain(reach(6));
  }

  @Test
  void twoWritersOnOneFileLoseNothing() {
    try (ExperienceLibrary first = ExperienceLibrary.open(file);
        ExperienceLibrary second = ExperienceLibrary.open(file)) {
      learn(first, 1, 2);
      learn(second, 2, 3);
    }
    assertThat(stored()).containsExactly(reach(1), reach(2), reach(3));
  }

  @Test
  void aFailedWriteIsTriedAgain() throws SQLException {
    try (ExperienceLibrary library = ExperienceLibrary.open(file)) {
      sql("ALTER TABLE experiences RENAME TO away");
      learn(library, 1);
      assertThat(library.flush()).isFalse();
      sql("ALTER TABLE away RENAME TO experiences");
      assertThat(library.flush()).isTrue();
      assertThat(stored()).containsExactly(reach(1));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"header", "cut", "page", "row"})
  void aDamagedFileIsSetAsideWithoutReplacingAnEarlierOne(String damage) throws Exception {
    learnAndClose(IntStream.range(1, 300).toArray());
    if (damage.equals("row")) {
      sql("UPDATE experiences SET points = x'0102' WHERE serial = 7");
    }
    byte[] bytes = Files.readAllBytes(file);
    switch (damage) {
      case "header" -> Arrays.fill(bytes, 0, 50, (byte) 7);
      case "cut" -> bytes = Arrays.copyOf(bytes, bytes.length / 2);
      case "page" -> Arrays.fill(bytes, bytes.length - 4096, bytes.length, (byte) 7);
      default -> {}
    }
    Files.write(file, bytes);
    Path earlier = Files.writeString(Path.of(file + ".damaged"), "earlier");
    learnAndClose(1000);
    assertThat(stored()).containsExactly(reach(1000));
    assertThat(earlier).hasContent("earlier");
    assertThat(Path.of(file + ".damaged-2")).hasBinaryContent(bytes);
  }

  @ParameterizedTest
  @ValueSource(strings = {"PRAGMA user_version = 2", "PRAGMA application_id = 0"})
  void aNewerOrForeignDatabaseIsLeftAloneAndLearningGoesOn(String change) throws Exception {
    learnAndClose(1);
    sql(change);
    byte[] before = Files.readAllBytes(file);
    try (ExperienceLibrary library = ExperienceLibrary.open(file)) {
      learn(library, 2);
      assertThat(ARM.all(library)).containsExactly(reach(2));
      assertThat(library.flush()).isFalse();
    }
    assertThat(file).hasBinaryContent(before);
    assertThat(file.getParent().toFile().list()).hasSize(1);
  }

  @Test
  void learningGoesOnWhereNoFileCanBeMade() throws IOException {
    Files.writeString(file.getParent(), "a file where the folder should be");
    try (ExperienceLibrary library = ExperienceLibrary.open(file)) {
      learn(library, 1);
      assertThat(ARM.all(library)).containsExactly(reach(1));
    }
  }

  @Test
  @Timeout(120)
  void aKillDuringWritesLosesNothingThatWasFlushed() throws Exception {
    for (int round = 1; round <= 3; round++) {
      Process writer =
          new ProcessBuilder(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "-Dorg.sqlite.tmpdir=" + folder,
                  "-cp",
                  System.getProperty("java.class.path"),
                  EndlessWriter.class.getName(),
                  file.toString())
              .redirectErrorStream(true)
              .start();
      List<Integer> saved;
      try (BufferedReader output = writer.inputReader()) {
        saved = output.lines().limit(7L * round).map(Integer::valueOf).toList();
      } finally {
        writer.destroyForcibly().waitFor();
      }
      int last = saved.get(7 * round - 1);
      assertThat(stored())
          .containsAll(IntStream.rangeClosed(1, last).mapToObj(LibraryFileTest::reach).toList());
    }
  }

  /** Learns one reach after another, and prints the number of each once it is saved. */
  static final class EndlessWriter {
    public static void main(String[] args) {
      ExperienceLibrary library = ExperienceLibrary.open(Path.of(args[0]));
      for (int goal = library.size() + 1; goal < ExperienceLibrary.DEFAULT_CAPACITY; goal++) {
        learn(library, goal);
        System.out.println(library.flush() ? goal : "not saved");
      }
    }
  }
}
