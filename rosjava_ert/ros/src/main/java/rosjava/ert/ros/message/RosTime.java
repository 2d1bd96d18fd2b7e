package rosjava.ert.ros.message;

import java.time.Instant;
import java.util.Locale;

/** A ROS {@code time}: unsigned 32-bit seconds since the epoch, and nanoseconds below a second. */
public record RosTime(long secs, int nsecs) implements Comparable<RosTime> {
  static final long NANOS_PER_SECOND = 1_000_000_000L;

  /** By convention "no stamp", "now" or "simulated time has not started". */
  public static final RosTime ZERO = new RosTime(0, 0);

  /** Carries whole seconds out of {@code nsecs}; refuses a time that the wire cannot hold. */
  public RosTime {
    secs += Math.floorDiv(nsecs, NANOS_PER_SECOND);
    nsecs = (int) Math.floorMod(nsecs, NANOS_PER_SECOND);
    if (secs < 0 || secs > 0xFFFF_FFFFL) {
      throw new IllegalArgumentException("a ROS time of " + secs + " s is outside 0 to 2^32 s");
    }
  }

  /** The time that many nanoseconds after the epoch. */
  public static RosTime ofNanos(long nanos) {
    return new RosTime(nanos / NANOS_PER_SECOND, (int) (nanos % NANOS_PER_SECOND));
  }

  /** The same moment as a ROS time. */
  public static RosTime of(Instant instant) {
    return new RosTime(instant.getEpochSecond(), instant.getNano());
  }

  public long toNanos() {
    return secs * NANOS_PER_SECOND + nsecs;
  }

  public double toSeconds() {
    return secs + nsecs / 1e9;
  }

  public boolean isZero() {
    return secs == 0 && nsecs == 0;
  }

  public boolean isAfter(RosTime other) {
    return compareTo(other) > 0;
  }

  /** This time moved by a duration, which may be negative. */
  public RosTime plus(RosDuration duration) {
    return ofNanos(toNanos() + duration.toNanos());
  }

  /** How long after {@code earlier} this time is. */
  public RosDuration minus(RosTime earlier) {
    return RosDuration.ofNanos(toNanos() - earlier.toNanos());
  }

  @Override
  public int compareTo(RosTime other) {
    return Long.compare(toNanos(), other.toNanos());
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "%d.%09d", secs, nsecs);
  }
}
