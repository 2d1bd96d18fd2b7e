package rosjava.ert.planning.experience;

import java.util.ArrayList;
import java.util.List;
import rosjava.ert.planning.model.JointPath;
import rosjava.ert.planning.model.JointSpace;
import rosjava.ert.planning.model.RobotModel;

/** Finds the experiences of one group. Any thread may search; changes need a common lock. */
final class GroupIndex {
  /** How many of the experiences with the nearest ends a new path is compared with. */
  private static final int RIVALS = 8;

  private static final double ANYWHERE = Double.POSITIVE_INFINITY;

  private final JointSpace space;
  private final HandIndex handsAtEnd;
  private final HandIndex handsAtStart;
  private volatile EndpointTree tree;

  GroupIndex(RobotModel robot, JointSpace space, List<Experience> experiences) {
    this.space = space;
    handsAtEnd = new HandIndex(robot, space);
    handsAtStart = new HandIndex(robot, space);
    experiences.forEach(this::addHands);
    tree = EndpointTree.of(space, experiences);
  }

  void add(Experience experience) {
    addHands(experience);
    tree = tree.with(experience);
  }

  private void addHands(Experience experience) {
    handsAtEnd.add(experience);
    handsAtStart.add(experience.backwards());
  }

  void remove(Experience experience) {
    handsAtEnd.remove(experience);
    handsAtStart.remove(experience);
    tree = tree.without(experience);
  }

  List<Experience> nearestForward(double[] start, double[] goal, int count) {
    requireFit(start, goal);
    return tree.within(ANYWHERE, start, goal, count);
  }

  List<Experience> nearest(double[] start, double[] goal, int count) {
    return within(ANYWHERE, start, goal, count);
  }

  List<Experience> nearestByHand(double[] start, double[] goal, int count) {
    return Match.best(
        handsAtEnd.nearest(start, goal, count), handsAtStart.nearest(start, goal, count), count);
  }

  /** The stored paths, in either direction, that teach all that this one would. */
  List<Experience> covering(JointPath path) {
    List<Experience> found = new ArrayList<>();
    for (Experience rival : withEnds(path.point(0), path.point(path.size() - 1))) {
      if (NearDuplicates.sameRoute(space, rival.path(), path)) {
        found.add(rival);
      }
    }
    return found;
  }

  List<Experience> withEnds(double[] start, double[] goal) {
    return within(NearDuplicates.END_TOLERANCE, start, goal, RIVALS);
  }

  /** The search backwards need look no further than the worst match forwards. */
  private List<Experience> within(double radius, double[] start, double[] goal, int count) {
    requireFit(start, goal);
    EndpointTree snapshot = tree;
    List<Match> forwards = new ArrayList<>();
    for (Experience found : snapshot.within(radius, start, goal, count)) {
      forwards.add(match(found, start, goal));
    }
    double worst = count > 0 && forwards.size() == count ? forwards.get(count - 1).cost() : radius;
    List<Match> backwards = new ArrayList<>();
    for (Experience found : snapshot.within(worst, /* start= */ goal, /* goal= */ start, count)) {
      backwards.add(match(found.backwards(), start, goal));
    }
    return Match.best(forwards, backwards, count);
  }

  private Match match(Experience experience, double[] start, double[] goal) {
    JointPath path = experience.path();
    return new Match(
        space.distance(start, path.point(0)) + space.distance(goal, path.point(path.size() - 1)),
        experience);
  }

  private void requireFit(double[] start, double[] goal) {
    if (start.length != space.size() || goal.length != space.size()) {
      throw new IllegalArgumentException(
          "%s has %s joints, but the start has %s values and the goal %s"
              .formatted(space.group().name(), space.size(), start.length, goal.length));
    }
  }
}
