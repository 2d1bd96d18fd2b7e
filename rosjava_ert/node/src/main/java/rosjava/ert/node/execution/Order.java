package rosjava.ert.node.execution;

import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import rosjava.ert.node.convert.MoveItScene;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.ros.message.RosTime;

/**
 * A request to move the robot.
 *
 * @param notBefore when to start; a time that has passed means now
 * @param sceneChanges what this motion alone assumes on top of the node's scene
 * @param cancelled polled from the executing thread
 */
public record Order(
    Trajectory trajectory,
    RosTime notBefore,
    UnaryOperator<MoveItScene> sceneChanges,
    BooleanSupplier cancelled) {}
