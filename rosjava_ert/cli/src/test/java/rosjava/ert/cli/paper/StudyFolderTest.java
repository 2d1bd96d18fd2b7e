package rosjava.ert.cli.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rosjava.ert.cli.report.Run.Side;
import rosjava.ert.planning.problem.PlannerId;

class StudyFolderTest {
  private static final List<String> IDENTITY = List.of("seed 1");
  private static final List<QueryResult> TASK =
      Collections.nCopies(
          Protocol.QUERIES_PER_TASK,
          new QueryResult(
              1, TaskSet.SET2, 3, PlannerId.THUNDER, 5, Side.SCRATCH, 70, 80, "a.yaml"));

  @TempDir Path folder;
  private Path table;
  private String whole;

  @BeforeEach
  void writeTwoTasks() throws IOException {
    try (StudyFolder study = StudyFolder.open(folder, IDENTITY)) {
      study.add(TASK);
      study.add(TASK);
    }
    table = folder.resolve("results.csv");
    whole = Files.readString(table);
  }

  @Test
  void resumesFromWhereverTheFileWasCut() throws IOException {
    for (int length = whole.length(); length >= 0; length -= length > whole.length() - 3 ? 1 : 7) {
      Files.writeString(table, whole.substring(0, length));
      try (StudyFolder study = StudyFolder.open(folder, IDENTITY)) {
        assertThat(study.results()).isSubsetOf(TASK);
        assertThat(study.results().size() == 2 * TASK.size()).isEqualTo(length == whole.length());
        while (study.results().size() < 2 * TASK.size()) {
          study.add(TASK);
        }
      }
      assertThat(table).hasContent(whole);
    }
  }

  @Test
  void leavesAnotherStudyAlone() {
    assertThatThrownBy(() -> StudyFolder.open(folder, List.of("seed 2")))
        .hasMessageContainingAll("seed 2", "--out");
    assertThat(table).hasContent(whole);
  }

  @Test
  void leavesAnEditedTableAlone() throws IOException {
    for (String edited : List.of(whole.replace("\n", "\r\n"), whole.replace("Thunder", "Rain"))) {
      Files.writeString(table, edited);
      assertThatThrownBy(() -> StudyFolder.open(folder, IDENTITY))
          .hasMessageContaining("results.csv");
      assertThat(Files.readString(table)).isEqualTo(edited);
    }
  }
}
