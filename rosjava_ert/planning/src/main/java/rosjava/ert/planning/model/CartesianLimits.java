package rosjava.ert.planning.model;

/**
 * How fast the tool may go along a line or an arc, from MoveIt's {@code cartesian_limits}. All are
 * positive, in metres, radians and seconds.
 */
public record CartesianLimits(
    double velocity, double acceleration, double deceleration, double angularVelocity) {}
