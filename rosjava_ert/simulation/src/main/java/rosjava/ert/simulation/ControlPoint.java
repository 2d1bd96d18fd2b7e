package rosjava.ert.simulation;

/**
 * A point of a goal, or a setpoint, for all of a controller's joints. Nobody changes its arrays.
 *
 * @param time in seconds on the controller's clock
 * @param velocities may be empty
 * @param accelerations may be empty
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record ControlPoint(double time, double[] positions, double[] velocities, double[] accelerations) {
  static final double[] NONE = {};

  /** The same angle between -pi and pi. */
  static double wrap(double angle) {
    return Math.IEEEremainder(angle, 2 * Math.PI);
  }

  /** Without the rates that either of two other points lacks. */
  ControlPoint strippedLike(ControlPoint one, ControlPoint other) {
    return new ControlPoint(
        time,
        positions,
        one.velocities.length > 0 && other.velocities.length > 0 ? velocities : NONE,
        one.accelerations.length > 0 && other.accelerations.length > 0 ? accelerations : NONE);
  }
}
