package rosjava.ert.node.execution;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import rosjava.ert.planning.scene.Scene;
import rosjava.ert.planning.trajectory.Trajectory;
import rosjava.ert.planning.trajectory.TrajectoryProof;
import rosjava.ert.planning.trajectory.Waypoint;

/**
 * Proves every curve that a controller may make of a command. After another client's cancelled goal
 * that lacked accelerations or velocities, the Fetch's controllers drop ours too, and follow cubics
 * or lines. Each method returns the cause of a fault, or empty.
 */
final class CommandProof {
  private CommandProof() {}

  static Optional<String> fromRest(Scene scene, Trajectory command, BooleanSupplier cancelled) {
    return TrajectoryProof.findFault(scene, command, cancelled)
        .or(() -> withFewerRates(scene, command, cancelled));
  }

  static Optional<String> underWay(Scene scene, Trajectory command, BooleanSupplier cancelled) {
    return TrajectoryProof.findFaultUnderWay(scene, command, cancelled)
        .or(() -> withFewerRates(scene, command, cancelled));
  }

  /** For a command that is known to keep the limits. */
  static Optional<String> contact(Scene scene, Trajectory command, BooleanSupplier cancelled) {
    return TrajectoryProof.findContact(scene, command, cancelled)
        .or(() -> withFewerRates(scene, command, cancelled));
  }

  private static Optional<String> withFewerRates(
      Scene scene, Trajectory command, BooleanSupplier cancelled) {
    return TrajectoryProof.findContact(
            scene, stripped(command, Waypoint::withoutAccelerations), cancelled)
        .or(
            () ->
                TrajectoryProof.findContact(
                    scene, stripped(command, Waypoint::withoutRates), cancelled));
  }

  private static Trajectory stripped(Trajectory command, UnaryOperator<Waypoint> strip) {
    return new Trajectory(command.jointNames(), command.points().stream().map(strip).toList());
  }
}
