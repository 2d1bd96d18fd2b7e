package rosjava.ert.planning.search;

import java.util.ArrayList;
import java.util.List;

/**
 * A record of the free edges that one request's searches found, for drawing. It has no effect on
 * them. Any thread may use it: a search that has lost may still be taking its last step.
 */
public final class TreeRecord {
  /** More would be a blur in any picture. */
  private static final int MOST_STEPS = 4000;

  /**
   * A free motion, which goes the short way round.
   *
   * @param search the name of the search that found it
   * @param fromStart whether its tree grew from the start rather than from a goal
   */
  public record Edge(String search, boolean fromStart, List<double[]> ends) {}

  private record Step(String search, TreeNode from, TreeNode to) {}

  private final List<Step> steps = new ArrayList<>();

  /** Notes that {@code to}, a descendant of {@code from}, has been reached. */
  synchronized void add(String search, TreeNode from, TreeNode to) {
    if (steps.size() < MOST_STEPS) {
      steps.add(new Step(search, from, to));
    }
  }

  /** The edges so far; of a long search, the earliest. */
  public synchronized List<Edge> edges() {
    List<Edge> edges = new ArrayList<>();
    for (Step step : steps) {
      TreeNode root = step.from;
      while (root.parent != null) {
        root = root.parent;
      }
      for (TreeNode node = step.to; node.parent != null && !node.equals(step.from); ) {
        List<double[]> ends = List.of(node.parent.state.clone(), node.state.clone());
        edges.add(new Edge(step.search, root.phase == 0, ends));
        node = node.parent;
      }
    }
    return edges;
  }
}
