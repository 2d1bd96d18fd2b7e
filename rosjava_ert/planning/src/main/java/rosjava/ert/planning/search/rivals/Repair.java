package rosjava.ert.planning.search.rivals;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import rosjava.ert.planning.search.Query;
import rosjava.ert.planning.search.RrtConnect;
import rosjava.ert.planning.search.Search;
import rosjava.ert.planning.settings.ErtSettings;

/**
 * Mends a recalled path, for {@link Lightning} and {@link Thunder}: RRT-Connect bridges each gap,
 * from the last state before it to the first free state after it.
 */
final class Repair implements Search {
  /**
   * A recalled path from the start to a goal, and what this scene makes of it.
   *
   * @param blocked for each edge, how much of its length is blocked; 0 for a free one
   */
  record Candidate(List<double[]> states, List<Double> blocked) {
    double violation() {
      return blocked.stream().mapToDouble(Double::doubleValue).sum();
    }
  }

  private final Query query;
  private final ErtSettings settings;
  private final List<double[]> states;
  private final List<Double> blocked;
  private final List<double[]> mended = new ArrayList<>();
  private int reached;
  private @Nullable Search bridge;

  Repair(Query query, Candidate candidate, ErtSettings settings) {
    this.query = query;
    this.settings = settings;
    states = candidate.states();
    blocked = candidate.blocked();
    mended.add(states.get(0));
  }

  @Override
  public @Nullable List<double[]> step() {
    if (bridge != null) {
      List<double[]> piece = bridge.step();
      if (piece == null) {
        return null;
      }
      mended.addAll(piece.subList(1, piece.size()));
    }
    int last = states.size() - 1;
    while (reached < last && blocked.get(reached) == 0) {
      mended.add(states.get(++reached));
    }
    if (reached == last) {
      return mended;
    }
    double[] from = states.get(reached++);
    while (reached < last && !query.isFree(states.get(reached), states.get(reached))) {
      reached++;
    }
    bridge = new RrtConnect(query.between(from, states.get(reached)), settings);
    return null;
  }
}
