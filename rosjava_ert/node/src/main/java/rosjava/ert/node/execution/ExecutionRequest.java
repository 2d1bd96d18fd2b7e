package rosjava.ert.node.execution;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import rosjava.ert.node.convert.scene.MoveItScene;
import rosjava.ert.planning.scene.Scene;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.ros.message.RosTime;

/**
 * A request to move the robot.
 *
 * @param notBefore when to start; a time that has passed means now
 * @param effort for a gripper, the most force to use, in place of the configured one
 * @param assumedScene what this motion alone makes of the node's scene
 * @param detours finds a way round what comes to block the motion; without it, the arm stops
 */
public record ExecutionRequest(
    Trajectory trajectory,
    RosTime notBefore,
    OptionalDouble effort,
    Function<MoveItScene, Scene> assumedScene,
    Optional<Replanner> detours) {

  /** One that takes no detour. */
  public ExecutionRequest(
      Trajectory trajectory,
      RosTime notBefore,
      OptionalDouble effort,
      Function<MoveItScene, Scene> assumedScene) {
    this(trajectory, notBefore, effort, assumedScene, Optional.empty());
  }
}
