package rosjava.ert.cli.library;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import rosjava.ert.messages.yaml.MessageYaml;
import rosjava.ert.planning.experience.Entry;
import rosjava.ert.text.Csv;

/** Writes experiences as text that {@link Imports} reads. */
public final class Exports {
  private Exports() {}

  /** Everything about each entry, a YAML document apiece. */
  public static String yaml(List<Entry> entries) {
    var text = new StringBuilder("# Experiences of rosjava_ert, for: ert library import\n");
    entries.forEach(entry -> text.append("---\n").append(MessageYaml.write(Exported.of(entry))));
    return text.toString();
  }

  /** Writes CSV if the name ends in {@code .csv}, else YAML. A failure leaves the old file. */
  public static void write(List<Entry> entries, Path out) throws IOException {
    String text =
        out.toString().toLowerCase(Locale.ROOT).endsWith(".csv") ? csv(entries) : yaml(entries);
    if (Files.exists(out) && !Files.isRegularFile(out)) {
      Files.writeString(out, text); // A pipe or a device must not be replaced.
      return;
    }
    Path target = Files.exists(out) ? out.toRealPath() : out.toAbsolutePath();
    Path partial = Path.of(target + "." + ProcessHandle.current().pid() + ".part");
    try {
      Files.writeString(partial, text);
      Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  private static String csv(List<Entry> entries) {
    if (entries.size() != 1) {
      throw new IllegalArgumentException(
          "a CSV file holds one path, not %s; give one name or id, or write YAML"
              .formatted(entries.size()));
    }
    var text = new StringBuilder(Csv.row(entries.get(0).key().joints())).append('\n');
    for (double[] point : entries.get(0).path().points()) {
      text.append(Csv.row(Arrays.stream(point).mapToObj(Double::toString).toList())).append('\n');
    }
    return text.toString();
  }
}
