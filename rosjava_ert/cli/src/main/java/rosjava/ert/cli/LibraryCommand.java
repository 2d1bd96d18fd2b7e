package rosjava.ert.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;
import rosjava.ert.cli.library.Exports;
import rosjava.ert.cli.library.Imports;
import rosjava.ert.cli.library.Listings;
import rosjava.ert.planning.experience.Entry;
import rosjava.ert.planning.experience.LibraryFile;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.text.Spelling;

/** {@code ert library}: works on the file, a transaction at a time, so a node may be running. */
@Command(
    name = "library",
    description = "Look after the experience library, also while the node runs.",
    footer = "%nExample:%n  ert library list --library shelves.db")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class LibraryCommand {
  private static final String NAMES = "Names or ids, as 'list' shows them.";

  @Spec private CommandSpec spec;

  @Option(
      names = "--library",
      paramLabel = "FILE",
      scope = ScopeType.INHERIT,
      description = "Default: the node's, in ROS_HOME/rosjava_ert/experience.db.")
  private @Nullable Path library;

  @Command(
      name = "list",
      description = "Print a line for each experience, oldest first.",
      footer = "%nExample:%n  ert library list")
  void list() throws IOException {
    print(Listings.list(read()));
  }

  @Command(
      name = "show",
      description = "Print experiences with their points.",
      footer = "%nExample:%n  ert library show top_shelf")
  void show(
      @Parameters(paramLabel = "NAME", arity = "1..*", description = NAMES) List<String> names)
      throws IOException {
    print(String.join("\n", select(read(), names).stream().map(Listings::show).toList()));
  }

  @Command(
      name = "stats",
      description = "Print how many experiences each group has, and how often they won.",
      footer = "%nExample:%n  ert library stats")
  void stats() throws IOException {
    List<Entry> entries = read();
    print("%s: %s in %s kB\n\n".formatted(path(), count(entries), Files.size(path()) / 1000));
    print(Listings.stats(entries));
  }

  @Command(
      name = "import",
      description = "Add motions, or an exported library. If one file is bad, nothing is added.",
      footer = "%nExample:%n  ert library import recording.csv --name top_shelf")
  void importFiles(
      @Parameters(
              paramLabel = "FILE",
              arity = "1..*",
              description =
                  "RobotTrajectory or JointTrajectory YAML, CSV under joint names, the output of"
                      + " 'rostopic echo -p /joint_states', or that of 'export'.")
          List<Path> files,
      @Option(names = "--name", paramLabel = "NAME", description = "Default: the file's name.")
          @Nullable String name,
      @Option(
              names = "--group",
              paramLabel = "NAME",
              description = "Default: each group that makes the whole motion.")
          @Nullable String group,
      @Mixin RobotOptions robotOptions)
      throws IOException {
    var imports = new Imports(once(robotOptions), group, name);
    List<Imports.Batch> batches = files.stream().map(imports::read).toList();
    try (LibraryFile file = LibraryFile.open(path())) {
      List<Entry> added = file.add(stored -> Imports.newTo(stored, batches));
      int given = batches.stream().mapToInt(batch -> batch.entries().size()).sum();
      String known = given == added.size() ? "" : "; " + (given - added.size()) + " already there";
      report("added " + count(added) + known, added);
    }
  }

  @Command(
      name = "export",
      description = "Write experiences as YAML, from which 'import' makes the same library.",
      footer = "%nExample:%n  ert library export --out backup.yaml")
  void export(
      @Parameters(paramLabel = "NAME", arity = "0..*", description = NAMES + " Default: all.")
          @Nullable List<String> names,
      @Option(
              names = "--out",
              paramLabel = "FILE",
              description = "One that ends in .csv gets the points of one path. Default: print.")
          @Nullable Path out)
      throws IOException {
    List<Entry> entries = names == null ? read() : select(read(), names);
    if (out == null) {
      print(Exports.yaml(entries));
    } else {
      Outputs.prepare("--out", out, List.of(path()));
      Exports.write(entries, out);
      print(out + ": " + count(entries) + "\n");
    }
  }

  @Command(
      name = "remove",
      description = "Delete experiences. If one name is unknown, nothing is deleted.",
      footer = "%nExample:%n  ert library remove top_shelf")
  void remove(
      @Parameters(paramLabel = "NAME", arity = "0..*", description = NAMES)
          @Nullable List<String> names,
      @Option(names = "--learned", description = "All that were not taught.") boolean learned)
      throws IOException {
    if (learned == (names != null)) {
      throw new IllegalArgumentException("give either names or --learned");
    }
    try (LibraryFile file = LibraryFile.openExisting(path())) {
      List<Entry> removed =
          file.remove(
              stored ->
                  names == null
                      ? stored.stream().filter(entry -> !entry.taught()).toList()
                      : select(stored, names));
      report("removed " + count(removed), removed);
    }
  }

  private Path path() {
    return Objects.requireNonNullElseGet(library, NodeCommand::defaultLibrary);
  }

  private List<Entry> read() throws IOException {
    try (LibraryFile file = LibraryFile.openExisting(path())) {
      return file.entries();
    }
  }

  private List<Entry> select(List<Entry> entries, List<String> names) {
    for (String name : names) {
      if (entries.stream().noneMatch(entry -> entry.isCalled(name))) {
        String advice =
            Spelling.nearest(name, entries.stream().map(Entry::label).toList())
                .map(meant -> "did you mean '" + meant + "'?")
                .orElse("see 'ert library list'");
        throw new IllegalArgumentException(path() + " holds no '" + name + "'; " + advice);
      }
    }
    return entries.stream().filter(entry -> names.stream().anyMatch(entry::isCalled)).toList();
  }

  /** Loading takes a while, and an exported library needs no robot. */
  private static Supplier<RobotModel> once(RobotOptions options) {
    List<RobotModel> loaded = new ArrayList<>();
    return () -> {
      if (loaded.isEmpty()) {
        loaded.add(options.load());
      }
      return loaded.get(0);
    };
  }

  /** Lists the named ones only, as there may be thousands of the others. */
  private void report(String outcome, List<Entry> entries) {
    List<Entry> named = entries.stream().filter(entry -> !entry.name().isEmpty()).toList();
    print(path() + ": " + outcome + "\n" + (named.isEmpty() ? "" : "\n" + Listings.list(named)));
  }

  private static String count(List<Entry> entries) {
    return entries.size() + (entries.size() == 1 ? " experience" : " experiences");
  }

  private void print(String text) {
    PrintWriter out = spec.commandLine().getOut();
    out.print(text);
    if (out.checkError() || System.out.checkError()) {
      throw new IllegalArgumentException("the output is incomplete, as it could not be written");
    }
  }
}
