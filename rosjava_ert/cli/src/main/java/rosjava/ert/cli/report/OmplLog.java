package rosjava.ert.cli.report;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import rosjava.ert.cli.report.Run.Side;

/**
 * OMPL's benchmark log, which {@code ompl_benchmark_statistics} turns into a database for Planner
 * Arena. Each planner with each size of library is a planner there.
 */
public final class OmplLog {
  private static final String STATUSES =
      "status|Unknown status|Invalid start|Invalid goal|Unrecognized goal type|Timeout"
          + "|Approximate solution|Exact solution|Crash|Unknown status";
  private static final int TIMEOUT = 4;
  private static final int EXACT_SOLUTION = 6;

  private OmplLog() {}

  public static void write(Path file, Experiment experiment) throws IOException {
    List<Series> all = Series.of(experiment.runs());
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write(header(experiment, all));
      for (Series series : all) {
        write(out, series);
      }
    }
  }

  /** The longest run stands for the time limit, up to which Planner Arena draws its plots. */
  private static String header(Experiment experiment, List<Series> all) {
    return String.format(
        Locale.ROOT,
        """
        rosjava_ert version %s
        Experiment %s
        0 experiment properties
        Running on UNKNOWN
        Starting at %s
        <<<|
        %s
        |>>>
        <<<|
        %s
        |>>>
        %d is the random seed
        %.6f seconds per run
        %d MB per run
        %d runs per planner
        %.6f seconds spent to collect the data
        1 enum type
        %s
        %d planners
        """,
        OmplLog.class.getPackage().getImplementationVersion(),
        experiment.name().replaceAll("\\s", "_"),
        DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT)
            .format(LocalDateTime.now(ZoneOffset.UTC)),
        String.join("\n", experiment.notes()),
        Experiment.machine(),
        experiment.seed(),
        experiment.runs().stream().mapToDouble(Run::millis).max().orElseThrow() / 1e3,
        Runtime.getRuntime().maxMemory() >> 20,
        all.get(0).runs.size(),
        experiment.runs().stream().mapToDouble(Run::millis).sum() / 1e3,
        STATUSES,
        all.size());
  }

  private static void write(Writer out, Series series) throws IOException {
    Map<String, String> types = new TreeMap<>();
    for (Run run : series.runs) {
      run.details()
          .forEach((name, value) -> types.put(name, value instanceof Long ? "INTEGER" : "REAL"));
    }
    out.write(series.name().replace(' ', '_') + "\n");
    out.write("1 common properties\nexperiences = " + series.experiences + "\n");
    out.write((4 + types.size()) + " properties for each run\n");
    out.write("time REAL\nsolved BOOLEAN\nstatus ENUM\nfrom experience BOOLEAN\n");
    for (Map.Entry<String, String> type : types.entrySet()) {
      out.write(type.getKey() + " " + type.getValue() + "\n");
    }
    out.write(series.runs.size() + " runs\n");
    for (Run run : series.runs) {
      out.write((float) (run.millis() / 1e3) + "; ");
      out.write(run.winner() == Side.NEITHER ? "0; " + TIMEOUT : "1; " + EXACT_SOLUTION);
      out.write(run.winner() == Side.EXPERIENCE ? "; 1; " : "; 0; ");
      Map<String, Number> details = run.details();
      for (String name : types.keySet()) {
        out.write((details.containsKey(name) ? details.get(name) : "") + "; ");
      }
      out.write("\n");
    }
    out.write(".\n");
  }
}
