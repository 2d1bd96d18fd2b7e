package rosjava.ert.planning;

import java.util.Optional;
import rosjava.ert.planning.experience.Experience;
import rosjava.ert.planning.experience.Polish;
import rosjava.ert.planning.model.JointPath;
import rosjava.ert.planning.trajectory.Trajectory;

/** What becomes of one request's outcome. By default, nothing does. */
interface Learning {
  Learning NONE = new Learning() {};

  /** Whether a polished motion may answer the request as it is. */
  default boolean allowsRecall() {
    return true;
  }

  /** A polished motion answered it. */
  default void recalled(Experience experience) {}

  /** An experience led the search that won. */
  default void guided(Experience experience) {}

  /** The search's path was timed as it was found. */
  default void timed(JointPath path) {}

  /** The motion was optimised; at the best effort, it is polished. */
  default void optimised(Trajectory motion, Optional<Polish> polish) {}
}
