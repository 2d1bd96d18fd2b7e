package rosjava.ert.node.endpoint;

import rosjava.ert.node.convert.MoveItScene;
import rosjava.ert.node.convert.Outcome;

/** What a goal wants done. It keeps its latest plan for the result. Both steps may refuse. */
interface Errand {
  Outcome plan(MoveItScene scene, Pursuit<?> pursuit);

  /** Carries out the latest plan. */
  Outcome execute(Pursuit<?> pursuit) throws InterruptedException;

  /** Whether it still makes sense to start again after a failure. */
  default boolean isRepeatable() {
    return true;
  }
}
