package rosjava.ert.cli.fuzz;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Locale;

/**
 * {@code scripts/measure limits}: reads each kind of input at its usual size and at ten times that,
 * and then past its limit, in whatever heap the JVM was given. Times are this thread's CPU time.
 */
final class InputLimits {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  private static final int ROUNDS = 25;

  /** The least that any round took. */
  record Cost(double millis, long allocatedBytes) {}

  private InputLimits() {}

  /** With any argument, it only goes past the limits. */
  public static void main(String[] args) {
    for (Growth growth : Growth.ALL) {
      if (args.length == 0 && growth.usual() > 0) {
        Cost tenfold = cost(growth, 10 * growth.usual(), ROUNDS);
        Cost usual = cost(growth, growth.usual(), ROUNDS);
        System.out.printf(
            Locale.ROOT,
            "%s: %d take %.2f ms and %d kB; ten times as many %.2f ms and %d kB%n",
            growth.name(),
            growth.usual(),
            usual.millis,
            usual.allocatedBytes / 1000,
            tenfold.millis,
            tenfold.allocatedBytes / 1000);
      }
      if (growth.excessive() > 0) {
        System.out.println(growth.name() + ": " + refusal(growth));
      }
    }
  }

  static Cost cost(Growth growth, int size, int rounds) {
    long nanos = Long.MAX_VALUE;
    long bytes = Long.MAX_VALUE;
    for (int round = 0; round < rounds; round++) {
      // What is derived from a shape is cached, so no two rounds get the same.
      byte[] input = growth.maker().apply(size + size / 2000 * round);
      long nanosBefore = THREADS.getCurrentThreadCpuTime();
      long bytesBefore = THREADS.getCurrentThreadAllocatedBytes();
      growth.reader().accept(input);
      nanos = Math.min(nanos, THREADS.getCurrentThreadCpuTime() - nanosBefore);
      bytes = Math.min(bytes, THREADS.getCurrentThreadAllocatedBytes() - bytesBefore);
    }
    return new Cost(nanos / 1e6, bytes);
  }

  private static String refusal(Growth growth) {
    byte[] input = growth.maker().apply(growth.excessive());
    long began = THREADS.getCurrentThreadCpuTime();
    try {
      growth.reader().accept(input);
    } catch (RuntimeException e) {
      if (!String.valueOf(e.getMessage()).contains(growth.limit())) {
        throw e;
      }
      long millis = (THREADS.getCurrentThreadCpuTime() - began) / 1_000_000;
      return growth.excessive() + " refused in " + millis + " ms: " + e.getMessage();
    }
    throw new AssertionError(growth.name() + ": " + growth.excessive() + " were accepted");
  }
}
