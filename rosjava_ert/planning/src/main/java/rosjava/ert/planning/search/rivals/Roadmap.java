package rosjava.ert.planning.search.rivals;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import rosjava.ert.planning.collision.filter.MotionValidator;
import rosjava.ert.planning.model.JointPath;
import rosjava.ert.planning.model.JointSpace;

/** {@link Thunder}'s memory: one sparse graph of all experiences. One thread at a time. */
public final class Roadmap {
  /** Delta as a share of the joint space's diagonal, as in OMPL's Thunder. */
  private static final double VISIBILITY = 0.05;

  /** A guard: it stands for the states within delta that see it and no nearer one. */
  static final class Vertex {
    final int index;
    final double[] state;
    final List<Vertex> neighbours = new ArrayList<>();

    /** Its states that are known to lie next to those of another guard. */
    final Map<Vertex, List<double[]>> borders = new LinkedHashMap<>();

    private Vertex leader = this;

    private Vertex(int index, double[] state) {
      this.index = index;
      this.state = state;
    }

    /** The same for all vertices that edges connect. */
    Vertex component() {
      Vertex vertex = this;
      while (vertex.leader.index != vertex.index) {
        vertex.leader = vertex.leader.leader;
        vertex = vertex.leader;
      }
      return vertex;
    }

    void link(Vertex other) {
      neighbours.add(other);
      other.neighbours.add(this);
      component().leader = other.component();
    }
  }

  final JointSpace space;

  /** How far a guard sees. */
  final double delta;

  private final List<Vertex> vertices = new ArrayList<>();

  public Roadmap(JointSpace space) {
    this.space = space;
    delta = VISIBILITY * space.diagonal();
  }

  /** Adds what is new in an experience. The test says which states see each other. */
  public void insert(JointPath experience, MotionValidator test) {
    new Spanner(this, test).insert(experience);
  }

  /** The number of vertices. */
  public int size() {
    return vertices.size();
  }

  Vertex add(double[] state) {
    Vertex vertex = new Vertex(vertices.size(), state);
    vertices.add(vertex);
    return vertex;
  }

  /** The nearest first. */
  List<Vertex> within(double radius, double[] state) {
    List<Vertex> near = new ArrayList<>();
    for (Vertex vertex : vertices) {
      double room = radius * radius;
      for (int j = 0; j < state.length && room >= 0; j++) {
        double difference = space.difference(j, state[j], vertex.state[j]);
        room -= difference * difference;
      }
      if (room >= 0) {
        near.add(vertex);
      }
    }
    near.sort(Comparator.comparingDouble(vertex -> space.distance(state, vertex.state)));
    return near;
  }
}
