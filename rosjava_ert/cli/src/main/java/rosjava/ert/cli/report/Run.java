package rosjava.ert.cli.report;

import java.util.Map;

/** One measured query. */
public interface Run {
  /** The module that found the path. The straight motion counts as planning from scratch. */
  enum Side {
    EXPERIENCE,
    SCRATCH,
    NEITHER
  }

  /** The kind of problem; each gets its own charts. */
  String group();

  String planner();

  /** The size of the library; 0 for a planner that uses none. */
  int experiences();

  Side winner();

  /** The planning time. A failure counts with the time that it used. */
  double millis();

  /** Further values for the log, by name. Each is a {@link Long} or a {@link Double}. */
  Map<String, Number> details();
}
