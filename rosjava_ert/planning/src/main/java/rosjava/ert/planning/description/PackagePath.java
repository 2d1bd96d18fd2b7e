package rosjava.ert.planning.description;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rosjava.ert.text.TextSource;

/**
 * The folders in which {@code package://a/b} is looked for, in order. In each it is {@code a/b}, or
 * else {@code b} in the package named {@code a} at or below that folder, as rospack finds it.
 */
public record PackagePath(List<Path> folders) {
  public static final PackagePath EMPTY = new PackagePath(List.of());

  private static final String PACKAGE_SCHEME = "package://";
  private static final String FILE_SCHEME = "file://";
  private static final Pattern PACKAGE_NAME = Pattern.compile("<name>\\s*([^<\\s]+)\\s*</name>");
  private static final int MAX_DEPTH = 6;

  public PackagePath {
    folders = List.copyOf(folders);
  }

  /** These folders, then those of this process's {@code ROS_PACKAGE_PATH}. */
  public static PackagePath withEnvironment(List<Path> folders) {
    return new PackagePath(folders).then(System.getenv().getOrDefault("ROS_PACKAGE_PATH", ""));
  }

  /** Appends the folders of a list that is written as {@code ROS_PACKAGE_PATH} is. */
  public PackagePath then(String searchPath) {
    List<Path> all = new ArrayList<>(folders);
    Arrays.stream(searchPath.split(File.pathSeparator))
        .filter(entry -> !entry.isBlank())
        .forEach(entry -> all.add(Path.of(entry)));
    return new PackagePath(all);
  }

  /** Finds the file that a URDF names; a relative name is taken from the URDF's own folder. */
  public Path resolve(String name, @Nullable Path urdf) {
    if (name.startsWith(PACKAGE_SCHEME)) {
      return inPackage(name);
    }
    if (name.startsWith(FILE_SCHEME)) {
      Path literal = Path.of(name.substring(FILE_SCHEME.length()));
      return Files.exists(literal) || !name.contains("%") ? literal : Path.of(URI.create(name));
    }
    if (name.contains("://")) {
      throw new IllegalArgumentException(
          name + " is not supported; use package://, file:// or a path");
    }
    Path path = Path.of(name);
    if (urdf == null && !path.isAbsolute()) {
      throw new IllegalArgumentException(
          name + " is relative, but this URDF has no folder; use package:// or file://");
    }
    return urdf == null ? path : urdf.resolveSibling(path);
  }

  private Path inPackage(String name) {
    String[] parts = name.substring(PACKAGE_SCHEME.length()).split("/+", 2);
    if (parts.length < 2) {
      throw new IllegalArgumentException(name + " names no file in its package");
    }
    for (Path folder : folders) {
      Optional<Path> file =
          Optional.of(folder.resolve(parts[0]).resolve(parts[1]))
              .filter(Files::exists)
              .or(() -> findPackage(folder, parts[0], MAX_DEPTH).map(p -> p.resolve(parts[1])));
      if (file.isPresent()) {
        return file.get();
      }
    }
    throw new IllegalArgumentException(
        "cannot find %s in %s; add the folder that holds '%s' to ROS_PACKAGE_PATH or --package-path"
            .formatted(name, folders, parts[0]));
  }

  private static Optional<Path> findPackage(Path folder, String name, int depth) {
    Path manifest = folder.resolve("package.xml");
    if (Files.isRegularFile(manifest) && Files.isReadable(manifest)) {
      Matcher declared = PACKAGE_NAME.matcher(TextSource.read(manifest).text());
      return Optional.of(folder).filter(f -> declared.find() && declared.group(1).equals(name));
    }
    if (depth == 0 || Files.exists(folder.resolve("CATKIN_IGNORE"))) {
      return Optional.empty();
    }
    return subfolders(folder).stream()
        .flatMap(subfolder -> findPackage(subfolder, name, depth - 1).stream())
        .findFirst();
  }

  private static List<Path> subfolders(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .filter(entry -> Files.isDirectory(entry) && !entry.toFile().isHidden())
          .sorted()
          .toList();
    } catch (IOException | UncheckedIOException e) {
      return List.of(); // Missing and closed folders are common on a search path.
    }
  }
}
