package rosjava.ert.planning.experience;

import java.util.List;
import rosjava.ert.planning.model.JointSpace;

/**
 * An immutable k-d tree over the ends of experiences, for exact search by start distance plus goal
 * distance. A change copies one branch, so readers keep their snapshot and need no lock.
 */
final class EndpointTree {
  private final JointSpace space;
  private final EndpointNode root;

  private EndpointTree(JointSpace space, EndpointNode root) {
    this.space = space;
    this.root = root;
  }

  static EndpointTree of(JointSpace space, List<Experience> experiences) {
    List<IndexedEnds> items = experiences.stream().map(e -> new IndexedEnds(space, e)).toList();
    return new EndpointTree(space, EndpointNode.of(items, 2 * space.size()));
  }

  EndpointTree with(Experience experience) {
    return new EndpointTree(space, root.changed(new IndexedEnds(space, experience), true));
  }

  EndpointTree without(Experience experience) {
    return new EndpointTree(space, root.changed(new IndexedEnds(space, experience), false));
  }

  /** Of those no further than {@code radius}, the nearest first; ties in the order of ids. */
  List<Experience> within(double radius, double[] start, double[] goal, int count) {
    if (count <= 0 || root.size == 0) {
      return List.of();
    }
    return new EndpointSearch(space, start, goal, Math.min(count, root.size), radius).run(root);
  }
}
