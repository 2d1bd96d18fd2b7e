package rosjava.ert.node.setup;

import static rosjava.ert.node.setup.ParameterValues.keys;
import static rosjava.ert.node.setup.ParameterValues.layOver;
import static rosjava.ert.node.setup.ParameterValues.under;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import rosjava.ert.planning.description.PackagePath;
import rosjava.ert.text.TextSource;

/**
 * A MoveIt configuration package, as the parameters that it would give to {@code move_group}.
 *
 * <p>Its launch files are the authority, since they choose among its files and add settings of
 * their own. What they do not give, or cannot here, comes from {@link PackageFiles}. Faults are
 * {@link IllegalArgumentException}s.
 */
public final class MoveItConfig {
  static final String URDF = "robot_description";
  static final String SRDF = URDF + "_semantic";
  static final String PLANNING = URDF + "_planning";
  static final String KINEMATICS = URDF + "_kinematics";
  static final String NODE = "move_group";

  /** What asks a package for fake execution: the first up to Melodic, and the second since. */
  static final List<String> FAKE =
      List.of("fake_execution:=true", "moveit_controller_manager:=fake");

  private static final Pattern REMAP = Pattern.compile("<remap\\s[^>]*>");

  private final PackageFiles files;
  private final boolean needsUrdf;
  private final Map<String, TextSource> descriptions = new HashMap<>();
  private final List<String> warnings = new ArrayList<>();
  private Object parameters = Map.of();

  private MoveItConfig(PackageFiles files, boolean needsUrdf) {
    this.files = files;
    this.needsUrdf = needsUrdf;
  }

  /**
   * Reads a package.
   *
   * @param arguments for its launch files, each as {@code name:=value}
   * @param needsUrdf false if the URDF comes from elsewhere, so that its package need not be here
   * @param packages where other packages are; those beside this one are found too
   */
  public static MoveItConfig read(
      Path folder, List<String> arguments, boolean needsUrdf, PackagePath packages) {
    if (!Files.isDirectory(folder)) {
      throw new IllegalArgumentException(
          "the MoveIt configuration package " + folder + " is not a folder");
    }
    for (String argument : arguments) {
      if (!argument.matches("\\w+:=.*")) {
        throw new IllegalArgumentException(
            "a package's argument is NAME:=VALUE, not '" + argument + "'");
      }
    }
    Path own = folder.toAbsolutePath().normalize();
    Path parent = own.resolve("..").normalize();
    List<Path> path = new ArrayList<>(List.of(own));
    path.addAll(packages.folders());
    PackageFiles.list(parent, ".*").stream()
        .filter(other -> Files.exists(other.resolve("package.xml")))
        .forEach(path::add);
    var tools = new RosTools(List.copyOf(path));
    path.add(parent);
    var config =
        new MoveItConfig(new PackageFiles(own, arguments, tools, new PackagePath(path)), needsUrdf);
    config.read();
    return config;
  }

  /** The words of a text, between its spaces. */
  public static List<String> words(String text) {
    return text.isBlank() ? List.of() : List.of(text.strip().split("\\s+"));
  }

  public Optional<TextSource> urdf() {
    return description(URDF);
  }

  public Optional<TextSource> srdf() {
    return description(SRDF);
  }

  /** What lies under {@code robot_description_planning}. */
  public Map<?, ?> planning() {
    return tree(PLANNING);
  }

  /** What lies under {@code robot_description_kinematics}. */
  public Map<?, ?> kinematics() {
    return tree(KINEMATICS);
  }

  /** Where its meshes are looked for. */
  public PackagePath packages() {
    return files.packages();
  }

  /** A sentence for each part of it that could not be read as MoveIt would. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  Path folder() {
    return files.folder();
  }

  Map<?, ?> tree(String name) {
    return keys(folder() + ": " + name, at(name).orElse(Map.of()));
  }

  Optional<Object> at(String name) {
    return ParameterValues.at(parameters, name);
  }

  private Optional<TextSource> description(String name) {
    return Optional.ofNullable(descriptions.get(name))
        .or(() -> at(name).map(text -> TextSource.of(name + " of " + folder(), text.toString())));
  }

  private void read() {
    Optional<Path> main =
        files.launchFile("move_group\\.launch").or(() -> files.launchFile("move_group.*\\.launch"));
    main.ifPresent(this::warnOfRemappings);
    boolean launched = main.filter(file -> takeFrom(file, true)).isPresent();
    // Some packages' move_group.launch works only as their demo includes it.
    if (!launched || lacksDescription()) {
      files
          .launchFile("planning_context\\.launch")
          .filter(any -> lacksDescription())
          .ifPresent(file -> takeFrom(file, false));
      launched |=
          files
              .launchFile("demo\\.launch")
              .filter(any -> main.isEmpty() || lacksDescription() || at(NODE).isEmpty())
              .filter(file -> takeFrom(file, isFake()))
              .isPresent();
    }
    try {
      takeFromFiles(launched);
    } catch (IllegalArgumentException e) {
      throw warnings.isEmpty()
          ? e
          : new IllegalArgumentException(
              e.getMessage() + ". Before that, " + warnings.get(warnings.size() - 1), e);
    }
  }

  private void takeFromFiles(boolean launched) {
    if (at(SRDF).isEmpty()) {
      descriptions.put(
          SRDF,
          files
              .srdf()
              .orElseThrow(
                  () ->
                      new IllegalArgumentException(
                          folder() + " has no SRDF; is it a MoveIt configuration package?")));
    }
    if (needsUrdf && at(URDF).isEmpty()) {
      files.urdf().ifPresent(urdf -> descriptions.put(URDF, urdf));
    }
    fill(at(PLANNING + "/joint_limits").isEmpty(), PLANNING, files::planning);
    fill(at(KINEMATICS).isEmpty() && !launched, KINEMATICS, files::kinematics);
    fill(!launched, NODE, files::nodeSettings);
    boolean asksRosControl =
        files.arguments().contains("moveit_controller_manager:=ros_control")
            || at(NODE + "/moveit_controller_manager")
                .orElse("")
                .toString()
                .contains("ros_control");
    fill(
        at(NODE + "/controller_list").isEmpty() && !asksRosControl,
        NODE,
        () -> files.controllers(isFake()));
  }

  private void fill(boolean needed, String name, Supplier<Object> values) {
    if (needed) {
      parameters = layOver(under(name, values.get()), parameters);
    }
  }

  /** Adds what a launch file sets to what is known, and returns whether it could be read. */
  private boolean takeFrom(Path launchFile, boolean withControllers) {
    List<String> arguments = new ArrayList<>(List.of("load_robot_description:=" + needsUrdf));
    arguments.addAll(files.arguments());
    try {
      Map<?, ?> set = files.tools().parametersOf(launchFile, arguments);
      if (!withControllers && set.get(NODE) instanceof Map<?, ?> node) {
        Object rest =
            ParameterValues.without(
                node, "controller_list", "initial", "moveit_controller_manager");
        set = keys(NODE, layOver(ParameterValues.without(set, NODE), under(NODE, rest)));
      }
      parameters = layOver(set, parameters);
      return true;
    } catch (IllegalArgumentException e) {
      warnings.add(e.getMessage() + "; so what only that file sets is not in force");
      return false;
    }
  }

  private void warnOfRemappings(Path launchFile) {
    String text = TextSource.read(launchFile).text().replaceAll("(?s)<!--.*?-->", "");
    REMAP
        .matcher(text)
        .results()
        .filter(any -> !isFake())
        .forEach(
            remap ->
                warnings.add(
                    "%s in %s has no effect; put it before your <include> of our launch file"
                        .formatted(remap.group(), launchFile)));
  }

  private boolean lacksDescription() {
    return at(SRDF).isEmpty() || (needsUrdf && at(URDF).isEmpty());
  }

  private boolean isFake() {
    return files.arguments().stream().anyMatch(FAKE::contains);
  }
}
