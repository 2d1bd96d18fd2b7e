package rosjava.ert.planning.trajectory;

import java.util.Arrays;

/** One point of a {@link Trajectory}. Immutable; equal by content. */
public final class Waypoint {
  private static final double[] NONE = {};

  private final long nanos;
  final double[] positions;
  final double[] velocities;
  final double[] accelerations;

  /** Copies the arrays. Velocities and accelerations may be empty. */
  public Waypoint(long nanos, double[] positions, double[] velocities, double[] accelerations) {
    this.nanos = nanos;
    this.positions = positions.clone();
    this.velocities = velocities.clone();
    this.accelerations = accelerations.clone();
  }

  /** Shares the arrays, which nothing writes to. */
  private Waypoint(Waypoint place, long nanos, double[] velocities, double[] accelerations) {
    this.nanos = nanos;
    positions = place.positions;
    this.velocities = velocities;
    this.accelerations = accelerations;
  }

  /** The time from the start of the trajectory. */
  public long nanos() {
    return nanos;
  }

  /** The same point at another time. */
  public Waypoint at(long otherNanos) {
    return new Waypoint(this, otherNanos, velocities, accelerations);
  }

  public Waypoint withoutAccelerations() {
    return new Waypoint(this, nanos, velocities, NONE);
  }

  public Waypoint withoutRates() {
    return new Waypoint(this, nanos, NONE, NONE);
  }

  /** This point of the same curve, run in {@code factor} times the time. */
  Waypoint slowedBy(double factor) {
    return new Waypoint(
        Math.round(nanos * factor),
        positions,
        Arrays.stream(velocities).map(value -> value / factor).toArray(),
        Arrays.stream(accelerations).map(value -> value / (factor * factor)).toArray());
  }

  public double[] positions() {
    return positions.clone();
  }

  public double[] velocities() {
    return velocities.clone();
  }

  public double[] accelerations() {
    return accelerations.clone();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Waypoint point
        && nanos == point.nanos
        && Arrays.equals(positions, point.positions)
        && Arrays.equals(velocities, point.velocities)
        && Arrays.equals(accelerations, point.accelerations);
  }

  @Override
  public int hashCode() {
    return 31 * Long.hashCode(nanos) + Arrays.hashCode(positions);
  }

  @Override
  public String toString() {
    return nanos / 1e9 + " s " + Arrays.toString(positions);
  }
}
