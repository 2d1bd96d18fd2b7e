package rosjava.ert.node.endpoint;

import java.util.Optional;
import rosjava.ert.node.convert.MoveItScene;
import rosjava.ert.node.convert.Outcome;
import rosjava.ert.node.execution.Replanner;

/** What a goal wants done. It keeps its latest plan for the result. Both steps may refuse. */
interface Errand {
  Outcome plan(MoveItScene scene, Pursuit<?> pursuit);

  /** Carries out the latest plan. */
  Outcome execute(Pursuit<?> pursuit) throws InterruptedException;

  /** What plans it from an arm that is moving, if it can start so. */
  default Optional<Replanner> replanner(Pursuit<?> pursuit) {
    return Optional.empty();
  }

  /** Whether it still makes sense to start again after a failure. */
  default boolean isRepeatable() {
    return true;
  }
}
