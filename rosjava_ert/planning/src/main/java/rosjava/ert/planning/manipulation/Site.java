package rosjava.ert.planning.manipulation;

import java.util.Optional;
import rosjava.ert.planning.geometry.Transform;

/**
 * One way to take or leave an object: a grasp, or a place location.
 *
 * @param name what messages call it
 * @param hand the pose of the hand at the object, in the planning frame
 * @param opening taken before the approach
 * @param grip taken at the object: closed to pick it, open to place it
 * @param touches what may touch from the opening to the end of the retreat
 */
public record Site(
    String name,
    Transform hand,
    Optional<Posture> opening,
    Translation approach,
    Posture grip,
    Translation retreat,
    TemporaryContacts touches) {}
