package rosjava.ert.cli.report;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Rows of text under a header, for a terminal or a page. */
public record Table(List<String> header, List<List<String>> rows) {
  /** A share from 0 to 1, to a tenth of a percent or, if that would hide it, a hundredth. */
  public static String percent(double share) {
    return String.format(
        Locale.ROOT, share > 0 && share < 0.01 ? "%.2f %%" : "%.1f %%", 100 * share);
  }

  /** In aligned columns. */
  public String text() {
    List<List<String>> all = Stream.concat(Stream.of(header), rows.stream()).toList();
    String format =
        IntStream.range(0, header.size())
            .map(
                column ->
                    all.stream().mapToInt(row -> row.get(column).length()).reduce(1, Math::max))
            .mapToObj(width -> "%-" + width + "s")
            .collect(joining("  "));
    return all.stream()
        .map(row -> format.formatted(row.toArray()).stripTrailing() + "\n")
        .collect(joining());
  }

  String html() {
    return rows.stream()
        .map(row -> row("td", row))
        .collect(joining("", "<table>\n" + row("th", header), "</table>\n"));
  }

  private static String row(String tag, List<String> cells) {
    return cells.stream()
        .map(cell -> "<" + tag + ">" + Svg.escape(cell) + "</" + tag + ">")
        .collect(joining("", "<tr>", "</tr>\n"));
  }
}
