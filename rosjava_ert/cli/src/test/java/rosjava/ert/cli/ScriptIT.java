package rosjava.ert.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rosjava.ert.ros.testing.Prerequisites;

/** Runs {@code scripts/ert} through a link, in a clone whose Java and Maven only report. */
class ScriptIT {
  private static final String JAR = "rosjava_ert/cli/target/ert.jar";

  @TempDir Path folder;
  private Path clone;

  @BeforeEach
  void layOutAClone() throws IOException {
    clone = folder.toRealPath().resolve("my clone");
    write("my clone/pom.xml", "");
    write("my clone/rosjava_ert/cli/src/main/A.java", "");
    Path script = write("my clone/scripts/ert", Files.readString(Run.SCRIPT));
    Files.createSymbolicLink(folder.resolve("link"), script);
    write("jdk/release", "JAVA_VERSION=\"17.0.1\"\n");
    write("jdk/bin/javac", "");
    write("jdk/bin/java", "#!/bin/sh\nprintf '%s\\n' \"$@\"\n");
    // Slow enough that a second command arrives during the build.
    writeMaven("3.8.7", "echo noise; echo build >>builds; sleep 0.2; touch " + JAR);
    for (String helper : List.of("mvn", "find-java")) {
      write("my clone/scripts/" + helper, Files.readString(Run.SCRIPT.resolveSibling(helper)));
    }
  }

  private void writeMaven(String version, String build) throws IOException {
    write(
        "jdk/bin/mvn",
        "#!/bin/sh\n[ $1 = -v ] && exec echo Apache Maven " + version + "\n" + build);
  }

  private Path write(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    assertThat(Files.writeString(file, text).toFile().setExecutable(true)).isTrue();
    return file;
  }

  private Run run() throws Exception {
    return run(Map.of());
  }

  private Run run(Map<String, String> environment) throws Exception {
    ProcessBuilder builder = new ProcessBuilder(folder.resolve("link").toString(), "plan", "a b");
    builder.environment().put("JAVA_HOME", folder.resolve("jdk").toString());
    builder.environment().put("XDG_CACHE_HOME", "/my cache");
    builder.environment().put("ERT_JAVA_OPTS", "-Xmx1g -ea");
    builder.environment().put("PATH", folder.resolve("jdk/bin") + ":" + System.getenv("PATH"));
    builder.environment().putAll(environment);
    return Run.of(builder, folder);
  }

  private List<String> builds() throws IOException {
    return Files.readAllLines(clone.resolve("builds"));
  }

  @Test
  void passesFlagsAndArgumentsAndKeepsTheBuildOffStandardOutput() throws Exception {
    Run run = run().exitedWith(0);
    assertThat(run.err()).contains("noise");
    assertThat(run.out().lines())
        .containsExactly(
            "@" + clone + "/config/jvm.options",
            "-Dert.root=" + clone,
            "-Dert.cache=/my cache/rosjava_ert",
            "-Xmx1g",
            "-ea",
            "-jar",
            clone + "/" + JAR,
            "plan",
            "a b");
  }

  @Test
  void javaCanOpenNamesWithAccentsEvenIfTheLocaleIsNotInstalled() throws Exception {
    write("jdk/bin/java", "#!/bin/sh\nlocale charmap\n");
    assertThat(run(Map.of("LC_ALL", "xx_XX.UTF-8")).exitedWith(0).out()).contains("UTF-8");
  }

  @Test
  void buildsAgainOnlyAfterAnEditOrADeletion() throws Exception {
    run();
    run();
    assertThat(builds()).hasSize(1);
    Path source = write("my clone/rosjava_ert/cli/src/main/A.java", "edited");
    run();
    assertThat(builds()).hasSize(2);
    Files.delete(source);
    run();
    assertThat(builds()).hasSize(3);
  }

  @Test
  void commandsThatStartTogetherShareOneBuild() throws Exception {
    Prerequisites.requireProgram("flock");
    ExecutorService threads = Executors.newCachedThreadPool();
    try {
      for (Future<Run> run : threads.invokeAll(List.<Callable<Run>>of(this::run, this::run))) {
        run.get().exitedWith(0);
      }
    } finally {
      threads.shutdown();
    }
    assertThat(builds()).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"3.6.0", "3.6.3"})
  void anOldMavenIsPassedOverForThePinnedOneIfThatIsIntact(String version) throws Exception {
    writeMaven(version, "exit 1");
    write("jdk/bin/curl", "#!/bin/sh\necho tampered");
    var cache = Map.of("XDG_CACHE_HOME", folder.resolve("cache").toString());
    assertThat(run(cache).exitedWith(3).err()).contains(version, "checksum");

    String script = Files.readString(clone.resolve("scripts/mvn"));
    String pinned =
        script.lines().filter(line -> line.startsWith("version=")).findAny().orElseThrow();
    write(
        "cache/rosjava_ert/apache-maven-" + pinned.substring("version=".length()) + "/bin/mvn",
        "#!/bin/sh\necho pinned >>builds; touch " + JAR);
    run(cache).exitedWith(0);
    assertThat(builds()).containsExactly("pinned");
  }

  @Test
  void anOldJavaOrAFailedBuildRunsNothing() throws Exception {
    writeMaven("3.9.0", "exit 1");
    assertThat(run().exitedWith(3).err()).contains("the build failed");
    write("jdk/release", "JAVA_VERSION=\"11.0.2\"\n");
    assertThat(run().exitedWith(3).err()).contains("JAVA_HOME is", "17 or newer");
  }
}
