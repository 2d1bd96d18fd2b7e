package rosjava.ert.node.setup;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import rosjava.ert.text.TextSource;

/**
 * Runs roslaunch and xacro, which alone know what a package's files come to. Neither starts a node
 * or needs a master. Faults are {@link IllegalArgumentException}s.
 *
 * @param packagePath becomes their {@code ROS_PACKAGE_PATH}
 */
record RosTools(List<Path> packagePath) {
  private static final Duration PATIENCE = Duration.ofMinutes(1);

  /** The parameters that a launch file would set. */
  Map<?, ?> parametersOf(Path launchFile, List<String> arguments) {
    String dump = run(List.of("roslaunch", "--dump-params", launchFile.toString()), arguments);
    return ParameterValues.parse(TextSource.of("the parameters of " + launchFile, dump));
  }

  /** A description, which goes through xacro if its name ends in {@code .xacro}. */
  TextSource describe(Path file, List<String> arguments) {
    return file.toString().endsWith(".xacro")
        ? new TextSource(
            file + " (expanded)", run(List.of("xacro", file.toString()), arguments), file)
        : TextSource.read(file);
  }

  private String run(List<String> command, List<String> arguments) {
    List<String> words = new ArrayList<>(command);
    words.addAll(arguments);
    var builder = new ProcessBuilder(words);
    builder.environment().remove("ROS_NAMESPACE");
    builder
        .environment()
        .put(
            "ROS_PACKAGE_PATH",
            packagePath.stream()
                .map(Path::toString)
                .collect(Collectors.joining(File.pathSeparator)));
    try {
      Path output = Files.createTempFile("ert", ".out");
      Path errors = Files.createTempFile("ert", ".err");
      try {
        if (!succeeds(builder.redirectOutput(output.toFile()).redirectError(errors.toFile()))) {
          throw new IllegalArgumentException(
              String.join(" ", command) + " failed: " + gist(errors));
        }
        return TextSource.read(output).text();
      } finally {
        Files.delete(output);
        Files.delete(errors);
      }
    } catch (IOException e) {
      throw new IllegalArgumentException(
          "%s needs %s, which cannot be run (%s); install it, or source ROS's setup.bash"
              .formatted(command.get(command.size() - 1), command.get(0), e.getMessage()),
          e);
    }
  }

  private static boolean succeeds(ProcessBuilder builder) throws IOException {
    Process process = builder.start();
    try {
      process.getOutputStream().close();
      return process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS) && process.exitValue() == 0;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    } finally {
      process.destroyForcibly();
    }
  }

  /** The first lines of a Python program's complaint, without its traceback. */
  private static String gist(Path errors) {
    String gist =
        TextSource.read(errors)
            .text()
            .replaceAll("\\e\\[\\d*m", "")
            .lines()
            .filter(
                line ->
                    !line.matches(
                        "(\\s.*|Traceback.*|During handling.*|ROS path.*|(Arg|Param) xml is.*)?"))
            .limit(3)
            .collect(Collectors.joining("; "));
    return gist.isEmpty() ? "it gave no cause, or did not end" : gist;
  }
}
