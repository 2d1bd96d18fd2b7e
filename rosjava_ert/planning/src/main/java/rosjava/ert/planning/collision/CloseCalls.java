package rosjava.ert.planning.collision;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import rosjava.ert.planning.geometry.Vec3;

/**
 * The states that the filters could not decide. They wait here until a whole edge has been
 * filtered, because most edges that graze one thing plainly hit another. One thread only.
 */
final class CloseCalls {
  private static final class Call {
    int test;
    float gap;

    /** Takes the mover's frame to that of the other side's box. */
    final double[] pose = new double[12];

    Filters.@Nullable Wrapped mover;
    ObstacleTree.@Nullable Leaf leaf;

    /** The leaf's hull, or the piece of it that is near. */
    @Nullable Hull piece;

    Filters.@Nullable Wrapped target;
  }

  private final Separation separation = new Separation();
  private final double[] boxFromTarget = new double[12];
  private final double[] relative = new double[12];
  private Call[] calls = new Call[0];
  private int size;

  void clear() {
    size = 0;
  }

  int size() {
    return size;
  }

  long exactTests() {
    return separation.tests();
  }

  /** Notes one lane; the other side is either a piece of a leaf or a target. */
  void add(
      int test,
      float gap,
      float[] rows,
      int frame,
      int lanes,
      Filters.Wrapped mover,
      ObstacleTree.@Nullable Leaf leaf,
      @Nullable Hull piece,
      Filters.@Nullable Wrapped target) {
    if (size == calls.length) {
      calls = Arrays.copyOf(calls, 2 * size + 16);
      for (int i = size; i < calls.length; i++) {
        calls[i] = new Call();
      }
    }
    Call call = calls[size++];
    call.test = test;
    call.gap = gap;
    call.mover = mover;
    call.leaf = leaf;
    call.piece = piece;
    call.target = target;
    for (int i = 0; i < 12; i++) {
      call.pose[i] = rows[frame + i * lanes];
    }
  }

  /** Whether the triangles keep every margin. The deepest call goes first. */
  boolean areAllClear(Tolerances tolerances) {
    int deepest = 0;
    for (int i = 1; i < size; i++) {
      if (calls[i].gap - tolerances.cutOffs[calls[i].test]
          < calls[deepest].gap - tolerances.cutOffs[calls[deepest].test]) {
        deepest = i;
      }
    }
    for (int i = 0; i < size; i++) {
      Call call = calls[i == 0 ? deepest : i == deepest ? 0 : i];
      if (!isApart(call, tolerances.margins[call.test])) {
        return false;
      }
    }
    return true;
  }

  /** Loosens the tolerances until these calls pass with room to spare. */
  void admit(Tolerances tolerances) {
    for (int i = 0; i < size; i++) {
      Call call = calls[i];
      tolerances.giveWayTo(call.test, call.gap);
      boolean tight = true;
      while (tight) {
        tight = !isApart(call, 1.5 * tolerances.margins[call.test]) && tolerances.narrow(call.test);
      }
    }
  }

  private boolean isApart(Call call, double distance) {
    Body body = Objects.requireNonNull(call.mover).body;
    if (call.leaf != null) {
      Vec3 centre = call.leaf.hull().bounds.centre();
      System.arraycopy(call.pose, 0, relative, 0, 12);
      relative[3] += centre.x();
      relative[7] += centre.y();
      relative[11] += centre.z();
      return separation.exceeds(
          Objects.requireNonNull(call.piece), body.parts, relative, distance + body.padding, 0);
    }
    Filters.Wrapped target = Objects.requireNonNull(call.target);
    for (int i = 0; i < 12; i++) {
      boxFromTarget[i] = target.box[i];
    }
    Poses.relate(boxFromTarget, call.pose, relative);
    return separation.exceeds(target.body.parts, body.parts, relative, distance, 0);
  }
}
