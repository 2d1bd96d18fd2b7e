package rosjava.ert.planning.occupancy;

/**
 * Which of a sensor's points are taken for the robot or a known object, and not for an obstacle.
 *
 * @param padding those this close to one, in metres
 * @param scale and those as close to its shapes when each is enlarged by this factor
 * @param growth more padding for each square metre of a point's distance from the sensor, as the
 *     error of a stereo camera grows
 */
public record SelfFilter(double padding, double scale, double growth) {}
