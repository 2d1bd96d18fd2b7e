package rosjava.ert.planning.experience;

import static org.assertj.core.api.Assertions.assertThat;
import static rosjava.ert.planning.experience.Arm.at;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What the operating system can do to a process that writes a library. */
class LibraryFaultsIT {
  private static final Arm ARM = Arm.of("robot", 2);
  private static final int KILLS = Integer.getInteger("ert.kills", 4);

  @TempDir Path scratch;
  private Path folder;
  private Path file;
  private final List<Process> children = new ArrayList<>();

  @BeforeEach
  void beginWithOneEntry() {
    folder = scratch.resolve("library");
    file = folder.resolve("experience.db");
    try (ExperienceLibrary library = ExperienceLibrary.open(file)) {
      library.add(entry("old"));
    }
  }

  @AfterEach
  void endChildren() throws InterruptedException {
    for (Process child : children) {
      child.destroyForcibly().waitFor();
    }
  }

  /** Two processes write at once, and each is killed at some moment of its work. */
  @Test
  @Timeout(value = 1, unit = TimeUnit.HOURS)
  void aKillDuringWritesLosesNothingThatWasAcknowledged() throws Exception {
    Random random = new Random(1);
    Set<String> acknowledged = new HashSet<>(Set.of("old"));
    int halfWritten = 0;
    for (int round = 0; round < KILLS / 2; round++) {
      List<Process> pair = List.of(start(List.of(), round + "a"), start(List.of(), round + "b"));
      for (Process writer : pair) {
        acknowledged.add(writer.inputReader().readLine());
        LockSupport.parkNanos(random.nextLong(20_000_000));
        writer.toHandle().destroyForcibly(); // Unlike the Process, it leaves the output readable.
        assertThat(writer.waitFor()).isEqualTo(128 + 9);
        writer.inputReader().lines().forEach(acknowledged::add);
      }
      halfWritten += Files.exists(Path.of(file + "-journal")) ? 1 : 0;
      assertThat(new HashSet<>(stored()).containsAll(acknowledged)).as("round %d", round).isTrue();
    }
    System.out.printf(
        "%d kills, %d of %d rounds left a transaction half done, all %d acknowledged entries kept%n",
        KILLS, halfWritten, KILLS / 2, acknowledged.size());
  }

  /** A limit on the size of files stands in for the disk, which takes no privilege. */
  @Test
  @Timeout(120)
  void aFullDiskSpoilsNothingAndIsCaughtUpWithLater() throws Exception {
    Process writer = start(List.of());
    assertThat(ask(writer, "saved")).isEqualTo("2 in use; saved");
    byte[] before = Files.readAllBytes(file);

    limitFiles(writer, String.valueOf(before.length));
    assertThat(ask(writer, "large")).startsWith("3 in use; cannot write to the library " + file);
    limitFiles(writer, "0");
    assertThat(ask(writer, "small")).startsWith("4 in use; cannot");
    limitFiles(writer, "unlimited");

    assertThat(ask(writer, "later")).isEqualTo("5 in use; saved");
    assertThat(stored()).containsExactly("old", "saved", "large", "small", "later");
  }

  @Test
  @Timeout(120)
  void aLibraryInAReadOnlyFolderIsUsedAndLeftAsItIs() throws Exception {
    byte[] before = Files.readAllBytes(file);
    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("r-x------"));
    boolean root = Files.isWritable(folder);
    String noOverride = "=-dac_override";
    Process writer =
        start(
            root
                ? List.of("setpriv", "--bounding-set" + noOverride, "--inh-caps" + noOverride)
                : List.of());

    assertThat(ask(writer, "new")).startsWith("2 in use; cannot write to the library " + file);
    assertThat(file).hasBinaryContent(before);

    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
    assertThat(ask(writer, "later")).isEqualTo("3 in use; saved");
    assertThat(stored()).containsExactly("old", "new", "later");
  }

  /** Fails on a damaged file, where a node would set it aside. */
  private List<String> stored() throws IOException {
    try (LibraryFile library = LibraryFile.openExisting(file)) {
      return library.entries().stream().map(Entry::name).toList();
    }
  }

  private Process start(List<String> wrapper, String... arguments) throws IOException {
    List<String> command = new ArrayList<>(wrapper);
    command.addAll(
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-XX:-UsePerfData",
            "-Dorg.sqlite.tmpdir=" + scratch,
            "-Dslf4j.provider=org.slf4j.helpers.NOP_FallbackServiceProvider",
            "-cp",
            System.getProperty("java.class.path"),
            Writer.class.getName(),
            file.toString()));
    command.addAll(List.of(arguments));
    Process child = new ProcessBuilder(command).start();
    children.add(child);
    return child;
  }

  private static String ask(Process writer, String name) throws IOException {
    writer.outputWriter().append(name).append('\n').flush();
    return writer.inputReader().readLine();
  }

  private static void limitFiles(Process writer, String bytes) throws Exception {
    var limit = new ProcessBuilder("prlimit", "--pid=" + writer.pid(), "--fsize=" + bytes + ":");
    assertThat(limit.start().waitFor()).isZero();
  }

  private static Entry entry(String name) {
    int points = name.equals("large") ? 5000 : 20;
    return ARM.taught(
        name, IntStream.range(0, points).mapToObj(i -> at(i, 0)).toArray(double[][]::new));
  }

  /**
   * Given a prefix, it adds entries without end and prints the name of each that is saved. Without
   * one, it adds an entry for each line of its input and says how that went.
   */
  static final class Writer {
    public static void main(String[] args) throws IOException {
      ExperienceLibrary library = ExperienceLibrary.open(Path.of(args[0]));
      for (int i = 0; args.length > 1; i++) {
        library.add(entry(args[1] + i));
        if (library.flush()) {
          System.out.println(args[1] + i);
        }
        LockSupport.parkNanos(1_000_000); // SQLite's locks are not fair to the other writer.
      }
      var input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
      for (String name = input.readLine(); name != null; name = input.readLine()) {
        library.add(entry(name));
        String outcome = library.flush() ? "saved" : library.fault().orElse("");
        System.out.println(ARM.all(library).size() + " in use; " + outcome);
      }
    }
  }
}
