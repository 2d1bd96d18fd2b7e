package rosjava.ert.node.execution;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import rosjava.ert.node.convert.scene.MoveItScene;
import rosjava.ert.planning.trajectory.Trajectory;

/** Plans a goal's motion from an arm that is moving, for a takeover or a detour. */
public interface Replanner {
  /**
   * Where a new motion must begin.
   *
   * @param scene the node's, with the robot at the lead-in's first point
   * @param leadIn begins with the state to start from, and brakes to rest along the running motion
   * @param interrupted what is left of the running motion
   * @param seconds the time there is to plan in
   */
  record MovingStart(
      MoveItScene scene, Trajectory leadIn, Trajectory interrupted, double seconds) {}

  /** The joints that its plans move, in their order. */
  List<String> joints();

  /**
   * A motion that begins as the lead-in does, or empty if there was too little time.
   *
   * @throws rosjava.ert.node.convert.Refusal if more time would not help
   */
  Optional<Trajectory> plan(MovingStart start, BooleanSupplier cancelled);

  /** Tells that the running motion is to be given up, and a search begins. */
  void onSearch();

  /** Tells that the controllers have taken the latest plan. */
  void onAccepted();
}
