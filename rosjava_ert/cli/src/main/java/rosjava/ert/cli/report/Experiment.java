package rosjava.ert.cli.report;

import java.util.List;

/**
 * What a report or a log is about.
 *
 * @param notes paragraphs that say what was measured, and how
 * @param runs at least one
 */
public record Experiment(String name, List<String> notes, long seed, List<? extends Run> runs) {
  /** The machine that writes the report. */
  static String machine() {
    return "%s on %s, %s processors, Java %s"
        .formatted(
            System.getProperty("os.name"),
            System.getProperty("os.arch"),
            Runtime.getRuntime().availableProcessors(),
            System.getProperty("java.version"));
  }
}
