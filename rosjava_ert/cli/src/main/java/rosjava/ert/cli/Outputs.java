package rosjava.ert.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Finds out before planning, and so before learning, whether an answer has somewhere to go. */
final class Outputs {
  private Outputs() {}

  /** Makes the folders above the file that an option names. */
  static void prepare(String option, Path file, List<Path> inputs) throws IOException {
    if (Files.isDirectory(file)) {
      throw new IllegalArgumentException(option + " " + file + " is a folder; name a file");
    }
    for (Path input : inputs) {
      if (Files.exists(file) && Files.isSameFile(file, input)) {
        throw new IllegalArgumentException(option + " " + file + " is an input; name another file");
      }
    }
    Path folder = file.toAbsolutePath().getParent();
    if (folder != null && !Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    if (!Files.isWritable(Files.exists(file) ? file : folder)) {
      throw new IllegalArgumentException(option + " " + file + " cannot be written");
    }
  }

  /** For two files that have been prepared, and need not exist yet. */
  static void requireDistinct(String option, Path file, String otherOption, Path other)
      throws IOException {
    if (real(file).equals(real(other))) {
      throw new IllegalArgumentException(
          option + " " + file + " is also " + otherOption + "; name another file");
    }
  }

  private static Path real(Path file) throws IOException {
    return Files.exists(file)
        ? file.toRealPath()
        : file.toAbsolutePath().resolveSibling(".").toRealPath().resolve(file.getFileName());
  }
}
