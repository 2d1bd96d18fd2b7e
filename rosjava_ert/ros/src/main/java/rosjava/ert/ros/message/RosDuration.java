package rosjava.ert.ros.message;

import static rosjava.ert.ros.message.RosTime.NANOS_PER_SECOND;

/** A ROS {@code duration}: signed seconds, plus nanoseconds from 0 to below a second. */
public record RosDuration(int secs, int nsecs) implements Comparable<RosDuration> {
  public static final RosDuration ZERO = new RosDuration(0, 0);

  /** Carries whole seconds out of {@code nsecs}; refuses a span that the wire cannot hold. */
  public RosDuration {
    secs = checkedSeconds(secs + Math.floorDiv(nsecs, NANOS_PER_SECOND));
    nsecs = (int) Math.floorMod(nsecs, NANOS_PER_SECOND);
  }

  /** A span of that many nanoseconds. */
  public static RosDuration ofNanos(long nanos) {
    return new RosDuration(
        checkedSeconds(Math.floorDiv(nanos, NANOS_PER_SECOND)),
        (int) Math.floorMod(nanos, NANOS_PER_SECOND));
  }

  /** A span of that many seconds, rounded to the nearest nanosecond. */
  public static RosDuration ofSeconds(double seconds) {
    if (!Double.isFinite(seconds)) {
      throw new IllegalArgumentException("a ROS duration must be finite, not " + seconds);
    }
    return ofNanos(Math.round(seconds * 1e9));
  }

  private static int checkedSeconds(long seconds) {
    if (seconds != (int) seconds) {
      throw new IllegalArgumentException("a ROS duration of " + seconds + " s is beyond 2^31 s");
    }
    return (int) seconds;
  }

  public long toNanos() {
    return secs * NANOS_PER_SECOND + nsecs;
  }

  public double toSeconds() {
    return toNanos() / 1e9;
  }

  public boolean isZero() {
    return secs == 0 && nsecs == 0;
  }

  @Override
  public int compareTo(RosDuration other) {
    return Long.compare(toNanos(), other.toNanos());
  }
}
