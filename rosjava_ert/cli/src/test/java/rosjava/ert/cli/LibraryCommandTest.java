package rosjava.ert.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rosjava.ert.planning.experience.Entry;
import rosjava.ert.planning.experience.GroupKey;
import rosjava.ert.planning.experience.LibraryFile;
import rosjava.ert.planning.model.JointPath;

/** {@code ert library}, in this process. The forms of its input are in ImportsTest. */
class LibraryCommandTest {
  private static final String SWING =
      """
      shoulder_pan_joint,shoulder_lift_joint,upperarm_roll_joint,elbow_flex_joint,\
      forearm_roll_joint,wrist_flex_joint,wrist_roll_joint
      0,0,0,0,0,0,0
      1,0.5,0,0,0,0,0
      """;

  private static final String AWKWARD = "../'; DROP TABLE experiences; -- \"é\" #1: 架";
  private static final GroupKey KEY = new GroupKey("other: robot", "no", List.of("=1+1", "007"));
  private static final List<Entry> ENTRIES =
      List.of(
          entry("", false, 7, 1.0 / 3), entry(AWKWARD, true, 0, 1e-300), entry("", false, 0, -0.0));

  @TempDir Path folder;

  private static Entry entry(String name, boolean taught, long wins, double value) {
    JointPath path = JointPath.of(List.of(new double[] {value, 9}, new double[] {-1, 2e21}));
    return Entry.of(KEY, name, taught, wins, Instant.ofEpochMilli(1_700_000_000_123L), path);
  }

  private Path filled(String name) throws IOException {
    try (LibraryFile file = LibraryFile.open(folder.resolve(name))) {
      file.add(stored -> ENTRIES);
    }
    return folder.resolve(name);
  }

  private static List<Entry> entries(Path library) throws IOException {
    try (LibraryFile file = LibraryFile.openExisting(library)) {
      return file.entries();
    }
  }

  private static Run ert(Path library, Object... arguments) {
    var out = new StringWriter();
    var err = new StringWriter();
    String[] words =
        Stream.of(Stream.of("library"), Stream.of(arguments), Stream.of("--library", library))
            .flatMap(part -> part.map(String::valueOf))
            .toArray(String[]::new);
    int code =
        ErtCommand.commandLine()
            .setOut(new PrintWriter(out))
            .setErr(new PrintWriter(err))
            .execute(words);
    return new Run(code, out.toString(), err.toString());
  }

  @Test
  void exportAndThenImportGivesTheSameLibraryHoweverOftenItIsDone() throws IOException {
    Path backup = folder.resolve("new földer/backup.yaml");
    Path copy = folder.resolve("copy.db");
    ert(filled("a.db"), "export", "--out", backup).exitedWith(0);

    assertThat(ert(copy, "import", backup).exitedWith(0).out()).contains("added 3 experiences");
    Files.writeString(backup, Files.readString(backup, UTF_8).replace("\n", "\r\n"), UTF_16);
    assertThat(ert(copy, "import", backup).exitedWith(0).out()).contains("3 already there");

    assertThat(entries(copy)).isEqualTo(ENTRIES);
  }

  @Test
  void listsShowsAndCounts() throws IOException {
    Path library = filled("a.db");
    String id = ENTRIES.get(0).hexId();
    assertThat(ert(library, "list").exitedWith(0).out())
        .hasLineCount(4)
        .containsPattern(id + " +other: robot +no +learned +7 +2 +2023-11-14T22:13:20Z\n")
        .contains(AWKWARD);
    assertThat(ert(library, "show", id).exitedWith(0).out()).containsPattern(" 0.3333 +9.0000\n");
    assertThat(ert(library, "stats").exitedWith(0).out())
        .containsPattern("no +2 +3 +1 +2 +7 +" + id + " \\(7\\)\n");
  }

  @Test
  void removesAllThatIsNamedOrNothing() throws IOException {
    Path library = filled("a.db");
    assertThat(ert(library, "remove", AWKWARD, "absent").exitedWith(2).err()).contains("'absent'");
    ert(library, "remove").exitedWith(2);
    assertThat(entries(library)).isEqualTo(ENTRIES);

    ert(library, "remove", "--learned").exitedWith(0);
    assertThat(entries(library)).containsExactly(ENTRIES.get(1));
    ert(library, "remove", AWKWARD).exitedWith(0);
    assertThat(entries(library)).isEmpty();
  }

  @Test
  void aNameInUseOrABadFileAddsNothing() throws IOException {
    Path library = folder.resolve("a.db");
    Path swing = Files.writeString(folder.resolve("swing.csv"), SWING);
    Path wider = Files.writeString(folder.resolve("wider.csv"), SWING.replace("1,0.5", "1.5,0.5"));
    ert(library, "import", swing).exitedWith(0);

    assertThat(ert(library, "import", wider, "--name", "swing").exitedWith(2).err())
        .contains("wider.csv: another motion is called 'swing'");
    ert(library, "import", wider, folder.resolve("absent.csv")).exitedWith(2);

    assertThat(entries(library)).extracting(Entry::name).containsExactly("swing");
  }

  @Test
  void csvHoldsOnePathAndNoFormula() throws IOException {
    Path library = filled("a.db");
    Path csv = folder.resolve("path.csv");
    ert(library, "export", "--out", csv).exitedWith(2);
    ert(library, "export", AWKWARD, "--out", csv).exitedWith(0);
    assertThat(csv).hasContent("'=1+1,007\n1.0E-300,9.0\n-1.0,2.0E21");
  }

  @Test
  void anExportNeverReplacesTheLibrary() throws IOException {
    Path library = filled("a.db");
    ert(library, "export", "--out", folder.resolve("./a.db")).exitedWith(2);
    assertThat(entries(library)).isEqualTo(ENTRIES);
  }

  @ParameterizedTest
  @ValueSource(strings = {"list", "stats", "export", "remove --learned"})
  void aFileThatIsAbsentOrNoLibraryIsNamedAndLeftSo(String command) throws IOException {
    Path library = folder.resolve("notes.txt");
    Object[] words = command.split(" ", -1);
    assertThat(ert(library, words).exitedWith(2).err()).contains("notes.txt: no such file");
    assertThat(folder).isEmptyDirectory();

    Files.writeString(library, SWING);
    assertThat(ert(library, words).exitedWith(2).err()).contains("notes.txt is damaged");
    assertThat(library).hasContent(SWING);
  }
}
