package rosjava.ert.node.diagnostics;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import rosjava.ert.planning.problem.PlanResult;

/** Counts plans, and keeps the times of the latest. Any thread may use it. */
public final class Latencies implements Consumer<PlanResult> {
  static final int WINDOW = 100;

  private final long[] nanos = new long[WINDOW];
  private long plans;
  private long failures;

  @Override
  public void accept(PlanResult result) {
    add(result.effort().total().toNanos(), result instanceof PlanResult.Solved);
  }

  synchronized void add(long totalNanos, boolean solved) {
    nanos[(int) (plans++ % WINDOW)] = totalNanos;
    failures += solved ? 0 : 1;
  }

  /** A failure counts in the times with the time that it used. */
  Map<String, String> summary() {
    Map<String, String> values = new LinkedHashMap<>();
    long[] recent;
    synchronized (this) {
      values.put("Plans", Long.toString(plans));
      values.put("Failures", Long.toString(failures));
      recent = Arrays.copyOf(nanos, (int) Math.min(plans, WINDOW));
    }
    Arrays.sort(recent);
    if (recent.length > 0) {
      values.put("Recent median (ms)", percentile(recent, 50));
      values.put("Recent p95 (ms)", percentile(recent, 95));
      values.put("Recent maximum (ms)", percentile(recent, 100));
    }
    return values;
  }

  private static String percentile(long[] sorted, int percent) {
    int rank = (sorted.length * percent + 99) / 100;
    return String.format(Locale.ROOT, "%.2f", sorted[rank - 1] / 1e6);
  }
}
