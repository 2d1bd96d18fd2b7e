package rosjava.ert.planning.collision.filter;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import rosjava.ert.kernels.Kernels;
import rosjava.ert.planning.collision.exact.Body;
import rosjava.ert.planning.collision.exact.FlatPoses;
import rosjava.ert.planning.collision.exact.Hull;
import rosjava.ert.planning.collision.exact.Separation;
import rosjava.ert.planning.geometry.Vec3;

/**
 * The states that the filters could not decide. They wait here until a whole edge has been
 * filtered, because most edges that graze one thing plainly hit another. One thread only.
 */
final class CloseCalls {
  private static final int LANES = Kernels.BEST.lanes();

  /** A body in one lane, and what it is close to: a leaf of the world, or else a target. */
  static final class Call {
    int test;
    int lane;
    float gap;

    /** Takes the mover's frame to that of the other side's box. */
    final double[] pose = new double[12];

    Filters.@Nullable Wrapped mover;
    int node;
    ObstacleTree.@Nullable Leaf leaf;

    /** The leaf's hull, or the piece of it that is near. */
    @Nullable Hull piece;

    /** The part of that piece which the gap was measured to. */
    @Nullable Hull nearest;

    Filters.@Nullable Wrapped target;

    /** Where the mover's ball that is nearest to the target begins in its array. */
    int ball;

    void meets(int leafNode, ObstacleTree.Leaf obstacle, Hull nearPiece, Hull nearestPart) {
      node = leafNode;
      leaf = obstacle;
      piece = nearPiece;
      nearest = nearestPart;
    }

    void meets(Filters.Wrapped other, int nearestBall) {
      ball = nearestBall;
      leaf = null;
      target = other;
    }

    /** Writes the pose that takes the mover's frame to that of the leaf's hull, or the target's. */
    void relate(double[] scratch, double[] out) {
      if (leaf != null) {
        Vec3 centre = leaf.hull().bounds.centre();
        System.arraycopy(pose, 0, out, 0, 12);
        out[3] += centre.x();
        out[7] += centre.y();
        out[11] += centre.z();
      } else {
        float[] box = Objects.requireNonNull(target).box;
        for (int i = 0; i < 12; i++) {
          scratch[i] = box[i];
        }
        FlatPoses.relate(scratch, pose, out);
      }
    }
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

  Call get(int index) {
    return calls[index];
  }

  /** Notes one lane of a frame. The call must then be told what it meets. */
  Call add(int test, float gap, float[] rows, int frame, int lane, Filters.Wrapped mover) {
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
    call.lane = lane;
    for (int i = 0; i < 12; i++) {
      call.pose[i] = rows[frame + lane + i * LANES];
    }
    return call;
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
    call.relate(boxFromTarget, relative);
    return call.leaf != null
        ? separation.exceeds(
            Objects.requireNonNull(call.piece), body.parts, relative, distance + body.padding, 0)
        : separation.exceeds(
            Objects.requireNonNull(call.target).body.parts, body.parts, relative, distance, 0);
  }
}
