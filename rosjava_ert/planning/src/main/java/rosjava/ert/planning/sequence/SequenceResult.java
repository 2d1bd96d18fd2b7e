package rosjava.ert.planning.sequence;

import java.util.List;
import rosjava.ert.planning.problem.PlanResult;
import rosjava.ert.planning.scene.Scene;

/** How the planning of a sequence ended. */
public sealed interface SequenceResult {
  /**
   * Each chain begins where the one before it ends.
   *
   * @param remarks one for each blend that was asked for and is not made
   */
  record Planned(Scene start, List<MotionChain> chains, List<String> remarks)
      implements SequenceResult {}

  /** An item has no motion. */
  record Failed(PlanResult.Reason reason, String message) implements SequenceResult {}

  /** A radius is negative, the last is not 0, or two overlap. */
  record BadRadius(String message) implements SequenceResult {}

  /** A whole motion lies within a blend's radius, so it has no point at which to leave or join. */
  record RadiusTooLarge(String message) implements SequenceResult {}
}
