package rosjava.ert.cli.library;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import rosjava.ert.planning.experience.Entry;
import rosjava.ert.planning.experience.GroupKey;

/** Tables of experiences, for people to read. */
public final class Listings {
  private Listings() {}

  /** A line for each entry. */
  public static String list(List<Entry> entries) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(row("id", "robot", "group", "origin", "wins", "points", "created", "name"));
    for (Entry entry : entries) {
      rows.add(
          row(
              entry.hexId(),
              entry.key().robot(),
              entry.key().group(),
              entry.taught() ? "taught" : "learned",
              entry.wins(),
              entry.path().size(),
              entry.created().truncatedTo(ChronoUnit.SECONDS),
              entry.name()));
    }
    return aligned(rows);
  }

  /** An entry's line, and then its points. */
  public static String show(Entry entry) {
    List<List<String>> rows = new ArrayList<>(List.of(entry.key().joints()));
    for (double[] point : entry.path().points()) {
      rows.add(Arrays.stream(point).mapToObj(v -> String.format(Locale.ROOT, "% .4f", v)).toList());
    }
    return list(List.of(entry)) + "\n" + aligned(rows);
  }

  /** A line for each group. */
  public static String stats(List<Entry> entries) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(row("robot", "group", "joints", "paths", "taught", "unused", "wins", "most wins"));
    entries.stream()
        .collect(groupingBy(Entry::key, LinkedHashMap::new, toList()))
        .forEach((key, group) -> rows.add(statsOf(key, group)));
    return aligned(rows);
  }

  private static List<String> statsOf(GroupKey key, List<Entry> group) {
    return row(
        key.robot(),
        key.group(),
        key.joints().size(),
        group.size(),
        group.stream().filter(Entry::taught).count(),
        group.stream().filter(entry -> entry.wins() == 0).count(),
        group.stream().mapToLong(Entry::wins).sum(),
        group.stream()
            .filter(entry -> entry.wins() > 0)
            .max(Comparator.comparingLong(Entry::wins))
            .map(best -> best.label() + " (" + best.wins() + ")")
            .orElse(""));
  }

  private static List<String> row(Object... cells) {
    return Stream.of(cells).map(String::valueOf).toList();
  }

  private static String aligned(List<List<String>> rows) {
    int[] widths = new int[rows.get(0).size()];
    rows.forEach(row -> Arrays.setAll(widths, i -> Math.max(widths[i], row.get(i).length())));
    var text = new StringBuilder();
    for (List<String> row : rows) {
      var line = new StringBuilder();
      for (int i = 0; i < widths.length; i++) {
        line.append(row.get(i)).append(" ".repeat(widths[i] - row.get(i).length() + 2));
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }
}
