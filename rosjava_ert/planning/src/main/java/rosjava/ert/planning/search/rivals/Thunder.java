package rosjava.ert.planning.search.rivals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import rosjava.ert.planning.search.Query;
import rosjava.ert.planning.search.Search;
import rosjava.ert.planning.search.rivals.Roadmap.Vertex;
import rosjava.ert.planning.settings.ErtSettings;

/**
 * The retrieve-and-repair module of Thunder (Coleman, Şucan, Moll, Okada and Correll,
 * "Experience-Based Planning with Sparse Roadmap Spanners", ICRA 2015). A* crosses the {@link
 * Roadmap} from the guards near the start to those near a goal, and only then are its edges tested;
 * blocked ones are left out of the next try. If no way is free, the least blocked goes to {@link
 * Repair}, a step that OMPL's Thunder leaves out. If there is no way at all, it gives up.
 */
public final class Thunder implements Search {
  /** How far from an end guards are looked for, in deltas: the widest of OMPL's tries. */
  private static final double REACH = 1.5;

  /** The line between an end of the problem and a guard, and its length if that is blocked. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never written to.
  private record Ramp(double[] end, double blocked) {}

  private record Visit(Vertex vertex, @Nullable Visit before, double cost, double estimate) {}

  private final Query query;
  private final Roadmap roadmap;
  private final ErtSettings settings;
  private final Map<Vertex, Ramp> entries;
  private final Map<Vertex, Ramp> exits;
  private final Map<Long, Boolean> freeEdges = new HashMap<>();
  private Repair.@Nullable Candidate best;
  private @Nullable Repair repair;
  private boolean givenUp;

  /** The settings choose the RRT-Connect. The roadmap must not change during the search. */
  public Thunder(Query query, Roadmap roadmap, ErtSettings settings) {
    this.query = query;
    this.roadmap = roadmap;
    this.settings = settings;
    exits = ramps(query.goals);
    entries = exits.isEmpty() ? Map.of() : ramps(List.of(query.start));
  }

  @Override
  public @Nullable List<double[]> step() {
    if (repair != null) {
      return repair.step();
    }
    List<Vertex> way = shortestWay();
    boolean free = !way.isEmpty() && test(way);
    if (way.isEmpty() || free) {
      givenUp = best == null;
      repair = best == null ? null : new Repair(query, best, settings);
    }
    return null;
  }

  @Override
  public boolean hasGivenUp() {
    return givenUp;
  }

  /** The guards that these ends see; failing that, those near them, for repair. */
  private Map<Vertex, Ramp> ramps(List<double[]> ends) {
    Map<Vertex, Ramp> free = new LinkedHashMap<>();
    Map<Vertex, Ramp> blocked = new LinkedHashMap<>();
    for (double[] end : ends) {
      for (Vertex guard : roadmap.within(REACH * roadmap.delta, end)) {
        if (query.isFree(end, guard.state)) {
          free.putIfAbsent(guard, new Ramp(end, 0));
        } else {
          blocked.putIfAbsent(guard, new Ramp(end, blockedLength(end, guard.state)));
        }
      }
    }
    return free.isEmpty() ? blocked : free;
  }

  /** A* over the edges that are not known to be blocked; empty if they lead to no exit. */
  private List<Vertex> shortestWay() {
    double[] costs = new double[roadmap.size()];
    Arrays.fill(costs, Double.POSITIVE_INFINITY);
    Queue<Visit> open = new PriorityQueue<>(Comparator.comparingDouble(Visit::estimate));
    entries.keySet().forEach(entry -> reach(entry, null, costs, open));
    for (Visit visit = open.poll(); visit != null; visit = open.poll()) {
      if (exits.containsKey(visit.vertex)) {
        List<Vertex> way = new ArrayList<>();
        for (Visit back = visit; back != null; back = back.before) {
          way.add(0, back.vertex);
        }
        return way;
      } else if (visit.cost <= costs[visit.vertex.index]) {
        for (Vertex next : visit.vertex.neighbours) {
          if (freeEdges.getOrDefault(edge(visit.vertex, next), true)) {
            reach(next, visit, costs, open);
          }
        }
      }
    }
    return List.of();
  }

  private void reach(Vertex vertex, @Nullable Visit before, double[] costs, Queue<Visit> open) {
    double cost =
        before == null
            ? query.space.distance(query.start, vertex.state)
            : before.cost + query.space.distance(before.vertex.state, vertex.state);
    if (cost < costs[vertex.index]) {
      costs[vertex.index] = cost;
      double left = query.space.distance(vertex.state, query.goalNearest(vertex.state));
      open.add(new Visit(vertex, before, cost, cost + left));
    }
  }

  /** Keeps the way if it is the least blocked so far, and says whether all its edges are free. */
  private boolean test(List<Vertex> way) {
    Ramp entry = Objects.requireNonNull(entries.get(way.get(0)));
    Ramp exit = Objects.requireNonNull(exits.get(way.get(way.size() - 1)));
    List<double[]> states = new ArrayList<>(List.of(entry.end, way.get(0).state));
    List<Double> blocked = new ArrayList<>(List.of(entry.blocked));
    boolean allFree = true;
    for (int i = 1; i < way.size(); i++) {
      Vertex from = way.get(i - 1);
      Vertex to = way.get(i);
      boolean free =
          freeEdges.computeIfAbsent(edge(from, to), key -> query.isFree(from.state, to.state));
      allFree &= free;
      states.add(to.state);
      blocked.add(free ? 0 : blockedLength(from.state, to.state));
    }
    states.add(exit.end);
    blocked.add(exit.blocked);
    Repair.Candidate candidate = new Repair.Candidate(states, blocked);
    if (best == null || candidate.violation() < best.violation()) {
      best = candidate;
    }
    return allFree;
  }

  /** Never 0, which would mean free. */
  private double blockedLength(double[] from, double[] to) {
    return Math.max(query.space.distance(from, to), Double.MIN_NORMAL);
  }

  private long edge(Vertex one, Vertex other) {
    return (long) Math.min(one.index, other.index) * roadmap.size()
        + Math.max(one.index, other.index);
  }
}
