package rosjava.ert.planning.experience;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An immutable node of an {@link EndpointTree}: a leaf with items, or a split. It is split where
 * its keys vary most, so a start that many experiences share costs no depth.
 */
final class EndpointNode {
  /** Of 48, 128, 256 and 512 this searched 10,000 random paths of an 8-joint arm fastest. */
  static final int LEAF_SIZE = 256;

  /** A node is rebuilt when one side holds more than this share of it. */
  private static final double MAX_SHARE = 0.75;

  /** The two halves of a node; {@code pivot} was the least of the upper half along the axis. */
  record Split(int axis, IndexedEnds pivot, EndpointNode lower, EndpointNode upper) {}

  final int size;
  final @Nullable Split split;
  final List<IndexedEnds> items;

  /** A leaf's keys, one array an axis, so that the JIT can vectorise a scan. */
  final float[][] columns;

  /** The least and the greatest value on each axis, in pairs. */
  final float[] box;

  private EndpointNode(List<IndexedEnds> items, int axes) {
    this.items = List.copyOf(items);
    size = items.size();
    split = null;
    columns = new float[axes][size];
    box = new float[2 * axes];
    for (int axis = 0; axis < axes; axis++) {
      box[2 * axis] = Float.POSITIVE_INFINITY;
      box[2 * axis + 1] = Float.NEGATIVE_INFINITY;
      for (int i = 0; i < size; i++) {
        columns[axis][i] = this.items.get(i).key[axis];
        box[2 * axis] = Math.min(box[2 * axis], columns[axis][i]);
        box[2 * axis + 1] = Math.max(box[2 * axis + 1], columns[axis][i]);
      }
    }
  }

  private EndpointNode(Split split) {
    this.split = split;
    size = split.lower.size + split.upper.size;
    items = List.of();
    columns = new float[0][];
    box = Arrays.copyOf(split.lower.box, split.lower.box.length);
    for (int i = 0; i < box.length; i += 2) {
      box[i] = Math.min(box[i], split.upper.box[i]);
      box[i + 1] = Math.max(box[i + 1], split.upper.box[i + 1]);
    }
  }

  static EndpointNode of(List<IndexedEnds> items, int axes) {
    if (items.size() <= LEAF_SIZE) {
      return new EndpointNode(items, axes);
    }
    int axis = mostVariedAxis(items, axes);
    List<IndexedEnds> sorted = new ArrayList<>(items);
    sorted.sort(IndexedEnds.along(axis));
    int half = sorted.size() / 2;
    EndpointNode lower = of(sorted.subList(0, half), axes);
    EndpointNode upper = of(sorted.subList(half, sorted.size()), axes);
    return new EndpointNode(new Split(axis, sorted.get(half), lower, upper));
  }

  /** Goes by the range of the middle half, which a few unusual starts do not widen. */
  private static int mostVariedAxis(List<IndexedEnds> items, int axes) {
    float[] sample = new float[Math.min(items.size(), 32)];
    int best = axes - 1;
    float widest = 0;
    for (int axis = 0; axis < axes; axis++) {
      for (int i = 0; i < sample.length; i++) {
        sample[i] = items.get(i * items.size() / sample.length).key[axis];
      }
      Arrays.sort(sample);
      float range = sample[3 * sample.length / 4] - sample[sample.length / 4];
      if (range > widest) {
        best = axis;
        widest = range;
      }
    }
    return best;
  }

  /** This node with the item added or taken out. */
  EndpointNode changed(IndexedEnds item, boolean add) {
    if (split == null) {
      List<IndexedEnds> changed = new ArrayList<>(items);
      if (add) {
        changed.add(item);
      } else {
        changed.removeIf(other -> other.experience.id() == item.experience.id());
      }
      return of(changed, item.key.length);
    }
    boolean below = IndexedEnds.along(split.axis).compare(item, split.pivot) < 0;
    EndpointNode lower = below ? split.lower.changed(item, add) : split.lower;
    EndpointNode upper = below ? split.upper : split.upper.changed(item, add);
    EndpointNode node = new EndpointNode(new Split(split.axis, split.pivot, lower, upper));
    boolean balanced = Math.max(lower.size, upper.size) <= MAX_SHARE * node.size;
    return balanced ? node : of(node.collect(new ArrayList<>()), item.key.length);
  }

  private List<IndexedEnds> collect(List<IndexedEnds> all) {
    all.addAll(items);
    return split == null ? all : split.upper.collect(split.lower.collect(all));
  }
}
