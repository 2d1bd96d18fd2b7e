package rosjava.ert.node.goal;

import java.util.Optional;
import rosjava.ert.node.convert.Outcome;
import rosjava.ert.node.convert.scene.MoveItScene;
import rosjava.ert.node.execution.Replanner;

/** What a goal wants done. It keeps its latest plan for the result. Both steps may refuse. */
public interface GoalTask {
  Outcome plan(MoveItScene scene, GoalRunner<?> runner);

  /** Carries out the latest plan. */
  Outcome execute(GoalRunner<?> runner) throws InterruptedException;

  /** What plans it from an arm that is moving, if it can start so. */
  default Optional<Replanner> replanner(GoalRunner<?> runner) {
    return Optional.empty();
  }

  /** Whether it still makes sense to start again after a failure. */
  default boolean isRepeatable() {
    return true;
  }
}
