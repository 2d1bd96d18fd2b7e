package rosjava.ert.planning.experience;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import rosjava.ert.planning.model.JointPath;
import rosjava.ert.planning.model.JointSpace;

/**
 * An immutable k-d tree over the ends of experiences, for exact search by start distance plus goal
 * distance. A change copies one branch, so readers keep their snapshot and need no lock.
 *
 * <p>A key is the start followed by the goal, with continuous joints wrapped. Each node is split
 * where its keys spread most, so a start that many experiences share costs no depth.
 */
final class EndpointTree {
  private static final int LEAF_SIZE = 24;

  /** A node is rebuilt when one side holds more than this share of it. */
  private static final double MAX_SHARE = 0.75;

  /** Keeps rounding in a lower bound from hiding an experience that ties for a place. */
  private static final double SLACK = 1e-9;

  private final JointSpace space;
  private final Node root;

  /** For each joint, the distance at which it meets itself: a turn, or infinity. */
  private final double[] periods;

  private EndpointTree(JointSpace space, Node root) {
    this.space = space;
    this.root = root;
    periods = new double[space.size()];
    Arrays.setAll(periods, j -> space.wraps(j) ? 2 * Math.PI : Double.POSITIVE_INFINITY);
  }

  static EndpointTree of(JointSpace space, List<Experience> experiences) {
    List<Item> items = experiences.stream().map(e -> new Item(space, e)).toList();
    return new EndpointTree(space, Node.of(items, 2 * space.size()));
  }

  EndpointTree with(Experience experience) {
    return new EndpointTree(space, root.changed(new Item(space, experience), true));
  }

  EndpointTree without(Experience experience) {
    return new EndpointTree(space, root.changed(new Item(space, experience), false));
  }

  /** The nearest first; equal distances in the order of their ids. */
  List<Experience> nearest(double[] start, double[] goal, int count) {
    if (count <= 0 || root.size == 0) {
      return List.of();
    }
    Search search = new Search(key(space, start, goal), Math.min(count, root.size));
    search.visit(root, search.gap(root, 0));
    return List.of(Arrays.copyOf(search.best, search.found));
  }

  private static double[] key(JointSpace space, double[] start, double[] goal) {
    int joints = space.size();
    double[] key = new double[2 * joints];
    for (int j = 0; j < joints; j++) {
      key[j] = space.wraps(j) ? JointSpace.wrap(start[j]) : start[j];
      key[joints + j] = space.wraps(j) ? JointSpace.wrap(goal[j]) : goal[j];
    }
    return key;
  }

  private static final class Item {
    final Experience experience;
    final double[] key;

    Item(JointSpace space, Experience experience) {
      this.experience = experience;
      JointPath path = experience.path();
      key = key(space, path.point(0), path.point(path.size() - 1));
    }

    /** A total order, so that an item belongs on exactly one side of every split. */
    static Comparator<Item> along(int axis) {
      return Comparator.<Item>comparingDouble(item -> item.key[axis])
          .thenComparingLong(item -> item.experience.id());
    }
  }

  /** The two halves of a node; {@code pivot} was the least of the upper half along the axis. */
  private record Split(int axis, Item pivot, Node lower, Node upper) {}

  /** A leaf holds items; any other node holds a split. */
  private static final class Node {
    final int size;
    final @Nullable Split split;
    final List<Item> items;

    /** A leaf's keys side by side, so that a scan reads one array. */
    final double[] keys;

    /** The least and the greatest value on each axis, in pairs. */
    final double[] box;

    Node(List<Item> items, int axes) {
      this.items = List.copyOf(items);
      size = items.size();
      split = null;
      box = boxOf(items, axes);
      keys = new double[size * axes];
      for (int i = 0; i < size; i++) {
        System.arraycopy(items.get(i).key, 0, keys, i * axes, axes);
      }
    }

    Node(Split split) {
      this.split = split;
      size = split.lower.size + split.upper.size;
      items = List.of();
      keys = new double[0];
      box = split.lower.box.clone();
      for (int i = 0; i < box.length; i += 2) {
        box[i] = Math.min(box[i], split.upper.box[i]);
        box[i + 1] = Math.max(box[i + 1], split.upper.box[i + 1]);
      }
    }

    static Node of(List<Item> items, int axes) {
      if (items.size() <= LEAF_SIZE) {
        return new Node(items, axes);
      }
      int axis = widestAxis(items, axes);
      List<Item> sorted = new ArrayList<>(items);
      sorted.sort(Item.along(axis));
      int half = sorted.size() / 2;
      Node lower = of(sorted.subList(0, half), axes);
      Node upper = of(sorted.subList(half, sorted.size()), axes);
      return new Node(new Split(axis, sorted.get(half), lower, upper));
    }

    private static int widestAxis(List<Item> items, int axes) {
      double[] box = boxOf(items, axes);
      int widest = 0;
      for (int axis = 1; axis < axes; axis++) {
        if (box[2 * axis + 1] - box[2 * axis] > box[2 * widest + 1] - box[2 * widest]) {
          widest = axis;
        }
      }
      return widest;
    }

    private static double[] boxOf(List<Item> items, int axes) {
      double[] box = new double[2 * axes];
      Arrays.setAll(box, i -> i % 2 == 0 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY);
      for (Item item : items) {
        for (int axis = 0; axis < axes; axis++) {
          box[2 * axis] = Math.min(box[2 * axis], item.key[axis]);
          box[2 * axis + 1] = Math.max(box[2 * axis + 1], item.key[axis]);
        }
      }
      return box;
    }

    /** This node with the item added or taken out. */
    Node changed(Item item, boolean add) {
      if (split == null) {
        List<Item> changed = new ArrayList<>(items);
        if (add) {
          changed.add(item);
        } else {
          changed.removeIf(other -> other.experience.id() == item.experience.id());
        }
        return of(changed, item.key.length);
      }
      boolean below = Item.along(split.axis).compare(item, split.pivot) < 0;
      Node lower = below ? split.lower.changed(item, add) : split.lower;
      Node upper = below ? split.upper : split.upper.changed(item, add);
      Node node = new Node(new Split(split.axis, split.pivot, lower, upper));
      boolean balanced = Math.max(lower.size, upper.size) <= MAX_SHARE * node.size;
      return balanced ? node : of(node.collect(new ArrayList<>()), item.key.length);
    }

    private List<Item> collect(List<Item> all) {
      all.addAll(items);
      return split == null ? all : split.upper.collect(split.lower.collect(all));
    }
  }

  /** One query: branch and bound, with the best so far kept sorted. */
  private final class Search {
    private final int joints = periods.length;
    private final double[] query;
    private final Experience[] best;
    private final double[] distances;
    private int found;
    private double bound = Double.POSITIVE_INFINITY;

    Search(double[] query, int count) {
      this.query = query;
      best = new Experience[count];
      distances = new double[count];
    }

    /** No start in this node is nearer than {@code startGap}. */
    void visit(Node node, double startGap) {
      Split split = node.split;
      if (split == null) {
        scan(node, startGap);
        return;
      }
      // A split among the goals hardly tightens the bound on the starts, so that is inherited.
      double lowerStart = split.axis < joints ? gap(split.lower, 0) : startGap;
      double upperStart = split.axis < joints ? gap(split.upper, 0) : startGap;
      double lower = lowerStart + gap(split.lower, joints);
      double upper = upperStart + gap(split.upper, joints);
      boolean lowerFirst = lower <= upper;
      if (lowerFirst && lower <= bound) {
        visit(split.lower, lowerStart);
      }
      if (upper <= bound) {
        visit(split.upper, upperStart);
      }
      if (!lowerFirst && lower <= bound) {
        visit(split.lower, lowerStart);
      }
    }

    /** The distance to a node's box, over the half of the key that begins at {@code from}. */
    double gap(Node node, int from) {
      double sum = 0;
      for (int j = 0; j < joints; j++) {
        double below = node.box[2 * (from + j)] - query[from + j];
        double above = query[from + j] - node.box[2 * (from + j) + 1];
        double direct = Math.max(Math.max(below, above), 0);
        double gap = Math.min(direct, periods[j] + Math.min(below, above));
        sum += gap * gap;
      }
      return Math.sqrt(sum);
    }

    private void scan(Node leaf, double startGap) {
      for (int i = 0; i < leaf.size; i++) {
        double goal = squaredDistance(leaf.keys, 2 * joints * i, joints);
        double room = bound - startGap;
        if (goal <= room * room) {
          double start = squaredDistance(leaf.keys, 2 * joints * i, 0);
          offer(leaf.items.get(i).experience, Math.sqrt(start) + Math.sqrt(goal));
        }
      }
    }

    private double squaredDistance(double[] keys, int at, int from) {
      double sum = 0;
      for (int j = 0; j < joints; j++) {
        double direct = Math.abs(keys[at + from + j] - query[from + j]);
        double shortest = Math.min(direct, periods[j] - direct);
        sum += shortest * shortest;
      }
      return sum;
    }

    private void offer(Experience experience, double distance) {
      int place = found;
      while (place > 0
          && (distance < distances[place - 1]
              || (distance == distances[place - 1] && experience.id() < best[place - 1].id()))) {
        place--;
      }
      if (place == best.length) {
        return;
      }
      found = Math.min(found + 1, best.length);
      System.arraycopy(best, place, best, place + 1, found - 1 - place);
      System.arraycopy(distances, place, distances, place + 1, found - 1 - place);
      best[place] = experience;
      distances[place] = distance;
      if (found == best.length) {
        bound = distances[found - 1] + SLACK;
      }
    }
  }
}
