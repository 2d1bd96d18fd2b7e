package rosjava.ert.planning.cartesian;

import java.util.Optional;
import rosjava.ert.planning.trajectory.Trajectory;

/**
 * As much of a {@link CartesianRequest} as can be done.
 *
 * @param trajectory proven, from rest to rest; empty if even the start is refused
 * @param fraction from 0 to 1; every waypoint counts the same, however far it is
 * @param obstacle why it goes no farther; empty if it goes all the way
 */
public record CartesianPath(
    Optional<Trajectory> trajectory, double fraction, Optional<String> obstacle) {}
