package rosjava.ert.planning.experience;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.tuple;
import static rosjava.ert.planning.experience.Arm.at;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

  private static void win(ExperienceLibrary library, int goal) {
    library.countWin(ARM.nearest(library, at(0, 0), at(goal, 0), 1).get(0));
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
    try (ExperienceLibrary library = ExperienceLibrary.open(file)) {
      Instant then = Instant.parse("2026-12-20T04:30:00.125Z");
      assertThat(library.entries())
          .extracting(Entry::hexId, Entry::name, Entry::taught, Entry::wins, Entry::created)
          .containsExactly(
              tuple("0040d4d233ff4bbc", "", false, 3L, then),
              tuple("40146a8672f35558", "étagère 1", true, 12L, then),
              tuple("3ac10a2ec40777d3", "", false, 0L, then));
      learn(library, 9);
    }
    assertThat(stored())
        .containsExactly(reach(1), ARM.path(at(0.5, 3), at(1, -3), at(-2.25, -1)), reach(9));
  }

  @Test
  void aFullGroupLosesItsOldestUselessPathButNeverATaughtOne() {
    try (ExperienceLibrary library = ExperienceLibrary.open(file, 4)) {
      library.add(ARM.taught("first", at(0, 0), at(1, 0)));
      learn(library, 2, 3, 4);
      win(library, 2);
      learn(library, 5);
      assertThat(ARM.all(library)).containsExactly(reach(1), reach(2), reach(4), reach(5));
      win(library, 5);
    }
    try (ExperienceLibrary library = ExperienceLibrary.open(file, 4)) {
      learn(library, 6);
    }
    assertThat(stored()).containsExactly(reach(1), reach(2), reach(5), reach(6));
    try (ExperienceLibrary library = ExperienceLibrary.open(file, 1)) {
      learn(library, 7);
      library.add(ARM.taught("past the cap", at(0, 0), at(8, 0)));
    }
    assertThat(stored()).containsExactly(reach(1), reach(8));
  }

  @Test
  void twoWritersOnOneFileLoseNoPathAndNoWin() {
    try (ExperienceLibrary first = ExperienceLibrary.open(file);
        ExperienceLibrary second = ExperienceLibrary.open(file)) {
      learn(first, 1, 2);
      learn(second, 2, 3);
      Stream.of(first, second, second).forEach(library -> win(library, 2));
      assertThat(first.flush() && second.flush() && first.flush()).isTrue();

      assertThat(first.entries()).containsExactlyInAnyOrderElementsOf(second.entries());
      assertThat(first.entries()).extracting(Entry::wins).containsExactlyInAnyOrder(0L, 3L, 0L);
    }
    assertThat(stored()).containsExactly(reach(1), reach(2), reach(3));
  }

  @Test
  @Timeout(60)
  void anOpenLibraryComesToSeeWhatAnotherProcessAddsAndRemoves() throws Exception {
    learnAndClose(1, 2);
    try (ExperienceLibrary library = ExperienceLibrary.open(file);
        LibraryFile other = LibraryFile.open(file)) {
      library.prepare(ARM.robot());
      other.remove(stored -> stored.subList(0, 1));
      other.add(stored -> List.of(ARM.taught("new", at(0, 0), at(3, 0))));
      while (!ARM.all(library).equals(List.of(reach(2), reach(3)))) {
        win(library, 2); // It is never without something to save.
        Thread.sleep(1);
      }
    }
    assertThat(stored()).containsExactly(reach(2), reach(3));
  }

  @Test
  void aFileThatIsLockedAtTheStartIsUsedOnceItIsFree() throws SQLException {
    learnAndClose(1);
    try (Connection other = DriverManager.getConnection("jdbc:sqlite:" + file.toUri());
        Statement statement = other.createStatement()) {
      statement.execute("BEGIN EXCLUSIVE");
      try (ExperienceLibrary library = ExperienceLibrary.open(file)) {
        assertThat(library.fault().orElseThrow()).endsWith(file + ": database is locked");
        learn(library, 2);
        statement.execute("COMMIT");
        assertThat(library.flush()).isTrue();
        assertThat(library.fault()).isEmpty();
        assertThat(ARM.all(library)).containsExactly(reach(1), reach(2));
      }
    }
    assertThat(stored()).containsExactly(reach(1), reach(2));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aFileThatIsDeletedOrSpoiltInUseIsWrittenAgain(boolean deleted) throws Exception {
    learnAndClose(1);
    try (ExperienceLibrary library = ExperienceLibrary.open(file)) {
      if (deleted) {
        Files.delete(file);
      } else {
        Files.write(file, new byte[100], StandardOpenOption.WRITE);
      }
      learn(library, 2);
      assertThat(library.flush()).isTrue();
    }
    assertThat(stored()).containsExactly(reach(1), reach(2));
    assertThat(Files.exists(Path.of(file + ".damaged"))).isEqualTo(!deleted);
  }

  @Test
  void aChangedRobotStartsAfreshAndLeavesTheOldPathsAlone() {
    learnAndClose(1, 2);
    for (Arm changed : List.of(Arm.of("robot", 3), Arm.of("renamed", 2))) {
      try (ExperienceLibrary library = ExperienceLibrary.open(file, 1)) {
        assertThat(changed.all(library)).isEmpty();
        Random random = new Random(1);
        changed.learn(library, changed.random(random), changed.random(random));
        JointPath last = changed.learn(library, changed.random(random), changed.random(random));
        assertThat(changed.all(library)).containsExactly(last);
      }
    }
    assertThat(stored()).containsExactly(reach(1), reach(2));
  }

  @Test
  void aFailedWriteIsTriedAgain() throws SQLException {
    learnAndClose(1);
    try (ExperienceLibrary library = ExperienceLibrary.open(file)) {
      sql("ALTER TABLE experiences RENAME TO away");
      learn(library, 2);
      assertThat(library.flush()).isFalse();
      sql("ALTER TABLE away RENAME TO experiences");
      assertThat(library.flush()).isTrue();
      assertThat(stored()).containsExactly(reach(1), reach(2));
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
      assertThat(library.fault().orElseThrow()).containsAnyOf("format 2", "another program");
    }
    try (LibraryFile direct = LibraryFile.open(file)) {
      assertThatIOException().isThrownBy(() -> direct.remove(stored -> stored));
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
}
