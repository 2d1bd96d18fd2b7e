package rosjava.ert.cli.manual;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** A page of the manual, in Markdown. */
record Page(Path file, String text) {
  static final Path ROOT = Path.of(System.getProperty("ert.root")).toAbsolutePath().normalize();

  private static final Pattern FENCE = Pattern.compile("(?ms)^```(\\w*)\n(.*?)^```$");
  private static final Pattern LINK = Pattern.compile("]\\(([^)\\s]+)\\)");
  private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)$");

  /** Fenced code, and all of the page that comes before it. */
  record Block(String language, String code, String before) {}

  static Page read(Path file) throws IOException {
    return new Page(file, Files.readString(file));
  }

  List<Block> blocks() {
    return FENCE
        .matcher(text)
        .results()
        .map(fence -> new Block(fence.group(1), fence.group(2), text.substring(0, fence.start())))
        .toList();
  }

  /** The targets of its links and pictures, but for those on the web. */
  List<String> links() {
    return inProse(LINK).stream().filter(target -> !target.contains("://")).toList();
  }

  /** The names that GitHub gives its headings. */
  List<String> anchors() {
    return inProse(HEADING).stream()
        .map(title -> title.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").replace(' ', '-'))
        .toList();
  }

  private List<String> inProse(Pattern pattern) {
    String prose = FENCE.matcher(text).replaceAll("");
    return pattern.matcher(prose).results().map(match -> match.group(1)).toList();
  }
}
