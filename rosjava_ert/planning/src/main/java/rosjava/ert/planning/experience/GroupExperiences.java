package rosjava.ert.planning.experience;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import rosjava.ert.planning.model.JointPath;
import rosjava.ert.planning.model.JointSpace;
import rosjava.ert.planning.model.RobotModel;

/** The experiences of one group. Any thread may search; changes need the library's lock. */
final class GroupExperiences {
  /** How many of the experiences with the nearest ends a new path is compared with. */
  private static final int RIVALS = 8;

  private record Evictable(long wins, long arrival, Experience experience) {}

  private final JointSpace space;
  private final Set<Long> ids = new HashSet<>();
  private final Queue<Evictable> leastUseful =
      new PriorityQueue<>(
          Comparator.comparingLong(Evictable::wins).thenComparingLong(Evictable::arrival));
  private final HandIndex hands;
  private long arrivals;
  private volatile EndpointTree tree;

  /** Takes the stored rows, oldest first. */
  GroupExperiences(RobotModel robot, JointSpace space, List<Row> rows) {
    this.space = space;
    hands = new HandIndex(robot, space);
    List<Experience> all = new ArrayList<>();
    for (Row row : rows) {
      Experience experience = new Experience(row.id(), JointPath.unwrapped(space, row.points()));
      all.add(experience);
      ids.add(row.id());
      hands.add(experience);
      if (!row.taught()) {
        leastUseful.add(new Evictable(row.wins(), arrivals++, experience));
      }
    }
    tree = EndpointTree.of(space, all);
  }

  int size() {
    return ids.size();
  }

  List<Experience> nearest(double[] start, double[] goal, int count) {
    return within(Double.POSITIVE_INFINITY, start, goal, count);
  }

  List<Experience> nearestByHand(double[] start, double[] goal, int count) {
    return hands.nearest(start, goal, count);
  }

  private List<Experience> within(double radius, double[] start, double[] goal, int count) {
    if (start.length != space.size() || goal.length != space.size()) {
      throw new IllegalArgumentException(
          "%s has %s joints, but the start has %s values and the goal %s"
              .formatted(space.group().name(), space.size(), start.length, goal.length));
    }
    return tree.within(radius, start, goal, count);
  }

  /** Whether this experience is new, and there is room for it or room can be made. */
  boolean wants(Experience experience, int capacity) {
    JointPath path = experience.path();
    int taught = size() - leastUseful.size();
    return taught < capacity
        && !ids.contains(experience.id())
        && within(NearDuplicates.END_TOLERANCE, path.point(0), path.point(path.size() - 1), RIVALS)
            .stream()
            .noneMatch(rival -> NearDuplicates.sameRoute(space, rival.path(), path));
  }

  /** Adds a wanted experience, and returns the ids of those that gave way to it. */
  List<Long> add(Experience experience, int capacity) {
    EndpointTree changed = tree;
    List<Long> evicted = new ArrayList<>();
    while (size() >= capacity) {
      Experience leaving = leastUseful.remove().experience();
      ids.remove(leaving.id());
      hands.remove(leaving);
      evicted.add(leaving.id());
      changed = changed.without(leaving);
    }
    ids.add(experience.id());
    hands.add(experience);
    leastUseful.add(new Evictable(0, arrivals++, experience));
    tree = changed.with(experience);
    return evicted;
  }
}
