package rosjava.ert.planning.collision.exact;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import rosjava.ert.planning.geometry.Cube;
import rosjava.ert.planning.geometry.Voxels;

/** A box that voxels fill, counted in cells. It changes only while {@link #filling} runs. */
public final class Block {
  /** Upright first: walls and legs stand upright however the map is turned. */
  private static final int[] JOINING_AXES = {2, 0, 1, 2, 0, 1};

  private final int[] low;
  private final int[] high;

  /** A side of a block, by two corners with their coordinates packed. */
  private record Face(long low, long high) {
    @Override
    public int hashCode() {
      return Long.hashCode((low * 0x9E3779B97F4A7C15L + high) * 0x9E3779B97F4A7C15L);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Face face && low == face.low && high == face.high;
    }
  }

  private Block(Cube cube) {
    low = new int[] {cube.x(), cube.y(), cube.z()};
    high = new int[] {cube.x() + cube.side(), cube.y() + cube.side(), cube.z() + cube.side()};
  }

  /** Blocks that fill exactly the space that the voxels do, and are mostly far fewer. */
  public static List<Block> filling(Voxels voxels) {
    List<Block> blocks = new ArrayList<>();
    for (int i = 0; i < voxels.size(); i++) {
      blocks.add(new Block(voxels.cube(i)));
    }
    for (int axis : JOINING_AXES) {
      blocks = joinAlong(axis, blocks);
    }
    return blocks;
  }

  /**
   * Joins blocks that share a whole face. In depth-first order the lower one always comes first.
   */
  private static List<Block> joinAlong(int axis, List<Block> blocks) {
    List<Block> joined = new ArrayList<>();
    Map<Face, Block> byUpperFace = new HashMap<>();
    for (Block block : blocks) {
      Block below = byUpperFace.remove(block.face(axis, block.low[axis]));
      if (below == null) {
        joined.add(block);
      } else {
        below.high[axis] = block.high[axis];
      }
      byUpperFace.put(block.face(axis, block.high[axis]), below == null ? block : below);
    }
    return joined;
  }

  private Face face(int axis, int position) {
    long from = 0;
    long to = 0;
    for (int i = 0; i < 3; i++) {
      from = (from << 20) + (i == axis ? position : low[i]);
      to = (to << 20) + (i == axis ? position : high[i]);
    }
    return new Face(from, to);
  }

  public double centre(int axis) {
    return (low[axis] + high[axis]) / 2.0;
  }

  public double half(int axis) {
    return (high[axis] - low[axis]) / 2.0;
  }
}
