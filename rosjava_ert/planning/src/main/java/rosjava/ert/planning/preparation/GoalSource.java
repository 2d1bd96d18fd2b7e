package rosjava.ert.planning.preparation;

import org.jspecify.annotations.Nullable;

/** Makes further goal states while a search runs. One thread only. */
public interface GoalSource {
  /** One try. The state meets a goal, but may collide. */
  double @Nullable [] next();

  /** A repeatable measure of the time spent so far, comparable to the checker's. */
  long work();
}
