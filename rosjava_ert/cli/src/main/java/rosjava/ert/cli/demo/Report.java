package rosjava.ert.cli.demo;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import rosjava.ert.planning.problem.PlanResult;

/** Prints a line for each request. Who won is not on the wire, so the node tells us directly. */
final class Report {
  private static final String ROW = "%-13s %-8s %-10s %10s %10s %11s %7s %8s%n";

  private final PrintWriter out;
  private final IntSupplier librarySize;
  private final AtomicReference<Optional<PlanResult>> latest =
      new AtomicReference<>(Optional.empty());
  private final Map<String, Integer> wins = new TreeMap<>();
  private Consumer<String> afterEach = title -> {};
  private String heading = "";
  private int requests;
  private int failures;

  Report(PrintWriter out, IntSupplier librarySize) {
    this.out = out;
    this.librarySize = librarySize;
  }

  /** Takes the planner's result for the request under way. Any thread may call it. */
  void onResult(PlanResult result) {
    latest.set(Optional.of(result));
  }

  /** Has this called with a title for each request, when it has ended. */
  void afterEach(Consumer<String> step) {
    afterEach = step;
  }

  void heading(String title) {
    heading = title;
    print("%n%s%n", title);
    print(ROW, "goal", "request", "winner", "search", "proven", "reply", "motion", "library");
  }

  /** Times a request, which returns its failure if it has one, and returns whether it worked. */
  boolean measure(String goal, String kind, Supplier<Optional<String>> request) {
    long began = System.nanoTime();
    Optional<String> failure = request.get();
    Duration reply = Duration.ofNanos(System.nanoTime() - began);
    PlanResult result = latest.getAndSet(Optional.empty()).orElse(null);
    requests++;
    afterEach.accept(heading + ": " + goal + ", " + kind);
    if (failure.isEmpty() && result instanceof PlanResult.Solved solved) {
      wins.merge(solved.winner(), 1, Integer::sum);
      print(
          ROW,
          goal,
          kind,
          solved.winner(),
          millis(solved.effort().search()),
          millis(solved.effort().total()),
          millis(reply),
          String.format(Locale.ROOT, "%.1f s", solved.trajectory().duration()),
          librarySize.getAsInt());
      return true;
    }
    failures++;
    String cause =
        result instanceof PlanResult.Failed failed ? failed.message() : failure.orElse("");
    print("%-13s %-8s failed: %s%n", goal, kind, cause);
    return false;
  }

  /** Prints the totals. */
  void conclude() {
    print("%n%d of %d requests succeeded.", requests - failures, requests);
    wins.forEach((winner, count) -> print(" %s won %d.", winner, count));
    print(" The library grew from 0 to %d experiences.%n", librarySize.getAsInt());
  }

  private static String millis(Duration time) {
    return String.format(Locale.ROOT, "%.2f ms", time.toNanos() / 1e6);
  }

  private void print(String format, Object... values) {
    out.printf(Locale.ROOT, format, values).flush();
  }
}
