package rosjava.ert.cli.sim;

/** Where one joint is, or should be, and how that changes. */
record Setpoint(double position, double velocity, double acceleration) {
  static Setpoint atRest(double position) {
    return new Setpoint(position, 0, 0);
  }

  /** The same angle between -pi and pi. */
  static double wrap(double angle) {
    return Math.IEEEremainder(angle, 2 * Math.PI);
  }
}
