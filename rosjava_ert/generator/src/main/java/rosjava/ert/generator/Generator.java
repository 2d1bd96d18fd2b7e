package rosjava.ert.generator;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The build's entry point. See {@link FieldsFile} for the form of the definitions. */
public final class Generator {
  private Generator() {}

  /**
   * Takes the output folder, then pairs of a folder of definitions and its Java package. Code is
   * written for the first pair; the others hold types that were generated elsewhere.
   */
  public static void main(String[] args) throws IOException {
    if (args.length < 3 || args.length % 2 == 0) {
      throw new IllegalArgumentException("usage: OUT FOLDER PACKAGE [FOLDER PACKAGE]...");
    }
    List<Definition> own = readFolder(Path.of(args[1]), args[2]);
    List<Definition> all = new ArrayList<>(own);
    for (int i = 3; i < args.length; i += 2) {
      all.addAll(readFolder(Path.of(args[i]), args[i + 1]));
    }
    write(own, new Catalogue(all), Path.of(args[0]));
  }

  private static List<Definition> readFolder(Path folder, String javaBase) throws IOException {
    List<Definition> definitions = new ArrayList<>();
    for (Path file : filesUnder(folder, FieldsFile.EXTENSION)) {
      definitions.addAll(FieldsFile.read(file, javaBase));
    }
    return definitions;
  }

  /** Leaves unchanged files alone, so that the compiler has nothing to do on the next build. */
  private static void write(List<Definition> definitions, Catalogue catalogue, Path out)
      throws IOException {
    Set<Path> stale = new HashSet<>(filesUnder(Files.createDirectories(out), ".java"));
    for (Definition definition : definitions) {
      Path folder = out.resolve(definition.javaPackage().replace('.', '/'));
      Path file = Files.createDirectories(folder).resolve(definition.javaClass() + ".java");
      String text = new JavaFile(definition, catalogue).text();
      if (!stale.remove(file) || !Files.readString(file).equals(text)) {
        Files.writeString(file, text);
      }
    }
    for (Path file : stale) {
      Files.delete(file);
    }
  }

  private static List<Path> filesUnder(Path folder, String extension) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(file -> file.toString().endsWith(extension)).sorted().toList();
    }
  }
}
