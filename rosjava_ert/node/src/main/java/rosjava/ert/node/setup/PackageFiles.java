package rosjava.ert.node.setup;

import static rosjava.ert.node.setup.ParameterValues.at;
import static rosjava.ert.node.setup.ParameterValues.layOver;
import static rosjava.ert.node.setup.ParameterValues.under;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import rosjava.ert.planning.description.JointLimits;
import rosjava.ert.planning.description.PackagePath;
import rosjava.ert.text.TextSource;

/**
 * The files of a MoveIt configuration package, by the names that the Setup Assistant gives them.
 *
 * @param arguments as {@code name:=value}, for each {@code $(arg name)} in a YAML file
 */
record PackageFiles(Path folder, List<String> arguments, RosTools tools, PackagePath packages) {
  Optional<Path> launchFile(String pattern) {
    return list(folder.resolve("launch"), pattern).stream().findFirst();
  }

  Optional<TextSource> urdf() {
    Map<?, ?> record = yaml(".setup_assistant");
    String owner = text(record, "URDF/package");
    String path = text(record, "URDF/relative_path");
    if (path.isEmpty()) {
      return only("urdf").map(file -> tools.describe(file, arguments));
    }
    Path file =
        packages.resolve(
            owner.isEmpty() ? path : "package://" + owner + "/" + path,
            folder.resolve("package.xml"));
    Stream<String> recorded = MoveItConfig.words(text(record, "URDF/xacro_args")).stream();
    return Optional.of(tools.describe(file, Stream.concat(recorded, arguments.stream()).toList()));
  }

  Optional<TextSource> srdf() {
    return Optional.of(folder.resolve(text(yaml(".setup_assistant"), "SRDF/relative_path")))
        .filter(Files::isRegularFile)
        .or(() -> only("srdf"))
        .map(file -> tools.describe(file, arguments));
  }

  /** What lies under {@code robot_description_planning}. */
  Object planning() {
    // Read as limits first, so that a fault in it is told with its line.
    source("joint_limits.yaml").ifPresent(JointLimits::parse);
    return layOver(yaml("joint_limits.yaml"), yaml("cartesian_limits.yaml"));
  }

  Object kinematics() {
    return yaml("kinematics.yaml");
  }

  /** The node's private parameters, but for its controllers. */
  Object nodeSettings() {
    return layOver(yaml("ompl_planning.yaml"), yaml("sensors_3d.yaml"));
  }

  /** The node's {@code controller_list}, and with fake execution its {@code initial} poses. */
  Object controllers(boolean fake) {
    if (fake) {
      return yaml("fake_controllers.yaml");
    }
    return Stream.of("simple_moveit_controllers.yaml", "controllers.yaml", "ros_controllers.yaml")
        .flatMap(name -> at(yaml(name), "controller_list").stream())
        .filter(list -> !list.equals(List.of()))
        .findFirst()
        .map(list -> under("controller_list", list))
        .orElse(Map.of());
  }

  private static String text(Map<?, ?> record, String key) {
    return at(record, "moveit_setup_assistant_config/" + key).orElse("").toString();
  }

  private Map<?, ?> yaml(String name) {
    return source(name).map(ParameterValues::parse).orElse(Map.of());
  }

  private Optional<TextSource> source(String name) {
    return Stream.of(folder.resolve("config").resolve(name), folder.resolve(name))
        .filter(Files::isRegularFile)
        .findFirst()
        .map(TextSource::read)
        .map(this::substituted);
  }

  private TextSource substituted(TextSource source) {
    String text = source.text().replaceAll("\\$\\(arg (fake_)?execution_type\\)", "interpolate");
    for (String argument : arguments) {
      String[] parts = argument.split(":=", 2);
      text = text.replace("$(arg " + parts[0] + ")", parts[1]);
    }
    if (text.lines().anyMatch(line -> line.split("#", -1)[0].contains("$("))) {
      throw source.error(0, "it has a $(...) that only its launch file can fill in");
    }
    return new TextSource(source.name(), text, source.file());
  }

  /** The package's one description with this extension; a plain one comes before a xacro file. */
  private Optional<Path> only(String extension) {
    for (String pattern : List.of(".*\\." + extension, ".*\\." + extension + "\\.xacro")) {
      for (String place : List.of("config", extension, "")) {
        List<Path> found = list(folder.resolve(place), pattern);
        if (found.size() > 1) {
          throw new IllegalArgumentException(
              "nothing says which of " + found + " is meant; name it in .setup_assistant");
        } else if (found.size() == 1) {
          return Optional.of(found.get(0));
        }
      }
    }
    return Optional.empty();
  }

  /** The entries of a folder whose names match, in order; none if it cannot be read. */
  static List<Path> list(Path folder, String pattern) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .filter(entry -> entry.getFileName().toString().matches(pattern))
          .sorted()
          .toList();
    } catch (IOException e) {
      return List.of();
    }
  }
}
