package rosjava.ert.planning.search;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One planner at work on one problem. The caller decides when to stop. One thread only. */
public interface Search {
  /** The {@link #guide} of a search that uses no experience. */
  int UNGUIDED = -1;

  /**
   * Runs one iteration.
   *
   * @return once found, states from the start to a goal, each reached from the last the short way
   */
  @Nullable List<double[]> step();

  /** The index, among the experiences that it was given, of the one that did most for its path. */
  default int guide() {
    return UNGUIDED;
  }

  /** Whether it has nothing left to try. Sampling never runs out; recall can. */
  default boolean hasGivenUp() {
    return false;
  }
}
