package rosjava.ert.cli.paper;

import java.util.List;
import rosjava.ert.planning.problem.PlannerId;
import rosjava.ert.planning.settings.ErtSettings;

/**
 * All that decides a study's results, but for the robot and the number of repetitions.
 *
 * @param asPrinted whether every planner runs without our departures
 * @param budget the collision tests after which a search has failed
 * @param tasks the most to take from each set
 */
public record Protocol(boolean asPrinted, long seed, long budget, int tasks) {
  /** The paper's. */
  public static final int REPETITIONS = 50;

  static final List<Integer> LIBRARY_SIZES = List.of(1, 5, 50, 100);

  /** Each races RRT-Connect with each size of library. */
  static final List<PlannerId> RACERS =
      List.of(PlannerId.ERT_CONNECT, PlannerId.LIGHTNING, PlannerId.THUNDER);

  /** Those races, and RRT-Connect alone. */
  static final int QUERIES_PER_TASK = 1 + RACERS.size() * LIBRARY_SIZES.size();

  ErtSettings settings() {
    return asPrinted ? ErtSettings.PAPER : ErtSettings.TUNED;
  }

  String preset() {
    return asPrinted ? "paper" : "default";
  }
}
