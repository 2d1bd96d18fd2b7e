package rosjava.ert.cli.library;

import static java.util.stream.Collectors.toSet;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import rosjava.ert.messages.yaml.MessageYaml;
import rosjava.ert.planning.experience.Entry;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.text.InputException;
import rosjava.ert.text.TextSource;
import rosjava.ert.text.YamlNode;

/**
 * Reads the files of one {@code library import}. A fault is an {@link InputException}.
 *
 * @param robot is asked only for a motion; an exported library describes itself
 * @param group the only group that a motion is to serve; null for all that it can
 * @param name what to call a motion; null for its file's name
 */
public record Imports(Supplier<RobotModel> robot, @Nullable String group, @Nullable String name) {
  /** Twenty minutes of the Fetch's joint states, or several full groups of a library. */
  private static final int MOST_BYTES = 128 << 20;

  private static final Pattern YAML_ENDING = Pattern.compile("(?i)\\.(ya?ml|json)$");
  private static final Pattern YAML_CONTENT =
      Pattern.compile("(?m)^[ {\"]*+(joint_trajectory|joint_names)\"?:|^# Experiences of ");

  /** What one file holds. */
  public record Batch(Path file, List<Entry> entries) {}

  public Batch read(Path file) {
    TextSource source = TextSource.read(file, MOST_BYTES);
    if (source.text().isBlank()) {
      throw source.error(0, "the file is empty");
    }
    if (YAML_ENDING.matcher(file.toString()).find() || YAML_CONTENT.matcher(source.text()).find()) {
      return new Batch(file, fromYaml(source, file));
    }
    var motion = new ImportedMotion(source, robot.get(), group);
    JointTable.read(source, motion);
    return new Batch(file, motion.entries(nameFor(file), /* measured= */ true));
  }

  private List<Entry> fromYaml(TextSource source, Path file) {
    List<Entry> entries = new ArrayList<>();
    YamlNode.parseEach(
        source,
        document -> {
          if (document instanceof YamlNode.Mapping keys
              && (keys.get("robot").isPresent() || keys.get("group").isPresent())) {
            entries.add(exported(document));
          } else if (entries.isEmpty()) {
            var motion = new ImportedMotion(source, robot.get(), group);
            TrajectoryYaml.read(document, motion);
            entries.addAll(motion.entries(nameFor(file), /* measured= */ false));
          } else {
            throw document.error("a second motion begins here; give each a file of its own");
          }
        });
    return entries;
  }

  private Entry exported(YamlNode document) {
    if (name != null || group != null) {
      throw document.error("an exported library has its names and groups; omit --name and --group");
    }
    Exported exported = MessageYaml.read(document, Exported.class);
    try {
      return exported.toEntry();
    } catch (IllegalArgumentException e) {
      throw document.error(String.valueOf(e.getMessage()));
    }
  }

  private String nameFor(Path file) {
    return (name != null
            ? name
            : String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.\\w+$", ""))
        .strip();
  }

  /** The entries that a library lacks. Refuses to give a name that is in use to another motion. */
  public static List<Entry> newTo(List<Entry> stored, List<Batch> batches) {
    Map<Long, Entry> all = new LinkedHashMap<>();
    stored.forEach(entry -> all.put(entry.id(), entry));
    for (Batch batch : batches) {
      Set<Long> ids = batch.entries.stream().map(Entry::id).collect(toSet());
      Set<List<String>> taken =
          all.values().stream()
              .filter(entry -> !entry.name().isEmpty() && !ids.contains(entry.id()))
              .map(Imports::fullName)
              .collect(toSet());
      for (Entry entry : batch.entries) {
        if (all.putIfAbsent(entry.id(), entry) == null && taken.contains(fullName(entry))) {
          throw new InputException(
              batch.file.toString(),
              "another motion is called '%s'; remove that one, or give this one another name"
                  .formatted(entry.name()));
        }
      }
    }
    return all.values().stream().skip(stored.size()).toList();
  }

  private static List<String> fullName(Entry entry) {
    return List.of(entry.key().robot(), entry.name());
  }
}
