package rosjava.ert.planning.search.rivals;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import rosjava.ert.planning.collision.filter.MotionValidator;
import rosjava.ert.planning.model.JointPath;
import rosjava.ert.planning.model.JointSpace;
import rosjava.ert.planning.search.rivals.Roadmap.Vertex;

/**
 * Offers the states of an experience to a {@link Roadmap}, which takes one only for the four
 * reasons of SPARS (Dobson and Bekris): coverage, connectivity, an interface, or path quality.
 * SPARS samples around a state to find the borders between guards; here they show along the
 * experience itself.
 */
final class Spanner {
  /** t: how much longer than need be a way through the roadmap may be, as in OMPL's Thunder. */
  private static final double STRETCH = 1.2;

  /** Experiences are cut into steps of this share of delta: MoveIt's resolution for the Fetch. */
  private static final double STEP = 0.1;

  /** Guards this many deltas apart cannot see each other, but the state between them sees both. */
  private static final double GUARD_SPACING = 1.1;

  private final Roadmap roadmap;
  private final JointSpace space;
  private final MotionValidator test;

  Spanner(Roadmap roadmap, MotionValidator test) {
    this.roadmap = roadmap;
    this.space = roadmap.space;
    this.test = test;
  }

  void insert(JointPath experience) {
    List<double[]> states = freeStatesAlong(experience);
    if (states.isEmpty()) {
      return;
    }
    for (int index : order(states)) {
      offer(states.get(index));
    }
    Vertex before = guardOf(states.get(0));
    for (int i = 1; i < states.size(); i++) {
      Vertex guard = guardOf(states.get(i));
      if (before != null && guard != null && !guard.equals(before)) {
        noteBorder(before, states.get(i - 1), guard);
        noteBorder(guard, states.get(i), before);
      }
      before = guard;
    }
  }

  private List<double[]> freeStatesAlong(JointPath experience) {
    List<double[]> points = experience.points();
    List<double[]> states = new ArrayList<>();
    for (int i = 1; i < points.size(); i++) {
      int steps =
          1 + (int) (space.distance(points.get(i - 1), points.get(i)) / (STEP * roadmap.delta));
      for (int step = i == 1 ? 0 : 1; step <= steps; step++) {
        double[] state = new double[space.size()];
        space.interpolate(points.get(i - 1), points.get(i), (double) step / steps, state);
        for (int j = 0; j < state.length; j++) {
          state[j] = space.confine(j, state[j]);
        }
        if (test.isFree(state, state)) {
          states.add(state);
        }
      }
    }
    return states;
  }

  /**
   * Thunder's order, which keeps an experience in one piece: evenly spaced guards, the states
   * midway between them, and then the rest at random.
   */
  private Set<Integer> order(List<double[]> states) {
    List<Integer> guards = new ArrayList<>(List.of(0));
    for (int i = 1; i < states.size(); i++) {
      double gap = space.distance(states.get(guards.get(guards.size() - 1)), states.get(i));
      if (gap >= GUARD_SPACING * roadmap.delta || i == states.size() - 1) {
        guards.add(i);
      }
    }
    Set<Integer> order = new LinkedHashSet<>(guards);
    for (int i = 1; i < guards.size(); i++) {
      order.add((guards.get(i - 1) + guards.get(i)) / 2);
    }
    List<Integer> rest = new ArrayList<>(IntStream.range(0, states.size()).boxed().toList());
    Collections.shuffle(rest, new Random(states.size()));
    order.addAll(rest);
    return order;
  }

  private void offer(double[] state) {
    List<Vertex> near = roadmap.within(roadmap.delta, state);
    List<Vertex> seen = near.stream().filter(guard -> test.isFree(state, guard.state)).toList();
    if (seen.isEmpty()) {
      roadmap.add(state);
    } else if (seen.stream().map(Vertex::component).distinct().count() > 1) {
      Vertex joint = roadmap.add(state);
      for (Vertex guard : seen) {
        if (!guard.component().equals(joint.component())) {
          joint.link(guard);
        }
      }
    } else if (seen.size() > 1 && seen.subList(0, 2).equals(near.subList(0, 2))) {
      join(seen.get(0), List.of(state), seen.get(1));
    }
  }

  /** Gives two guards an edge or, if they cannot see each other, a way through these states. */
  private void join(Vertex from, List<double[]> via, Vertex to) {
    if (from.neighbours.contains(to)) {
      return;
    }
    Vertex last = from;
    if (!test.isFree(from.state, to.state)) {
      for (double[] state : via) {
        Vertex next = roadmap.add(state);
        last.link(next);
        last = next;
      }
    }
    last.link(to);
  }

  private @Nullable Vertex guardOf(double[] state) {
    return roadmap.within(roadmap.delta, state).stream()
        .filter(guard -> test.isFree(state, guard.state))
        .findFirst()
        .orElse(null);
  }

  /** Where two borders of a guard are much closer than the way through it, adds a shortcut. */
  private void noteBorder(Vertex guard, double[] state, Vertex beyond) {
    guard.borders.forEach(
        (other, border) -> {
          double through =
              (space.distance(beyond.state, guard.state) + space.distance(guard.state, other.state))
                  / 2;
          if (!other.equals(beyond)) {
            border.stream()
                .filter(far -> STRETCH * space.distance(state, far) < through)
                .filter(far -> test.isFree(state, far))
                .findFirst()
                .ifPresent(far -> join(beyond, List.of(state, far), other));
          }
        });
    guard.borders.computeIfAbsent(beyond, key -> new ArrayList<>()).add(state);
  }
}
