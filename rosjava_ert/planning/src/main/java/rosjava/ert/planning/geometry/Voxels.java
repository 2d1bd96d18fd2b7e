package rosjava.ert.planning.geometry;

import java.util.Arrays;
import java.util.function.Function;

/**
 * Solid cubes of an octree: the occupied part of an occupancy map. Eight cubes that fill their
 * parent are kept as that parent. Immutable; equal by content.
 */
public final class Voxels implements Shape {
  /** Bounds the memory that one map can take, with all that is derived from it. */
  public static final int MOST_CUBES = 2_000_000;

  /** Bounds the time that {@link #without} takes: one cube can hold a surface of 2^32 cells. */
  private static final int MOST_SPLITS = 50_000;

  /** How much of a cube something covers. */
  public enum Overlap {
    NONE,
    PART,
    WHOLE
  }

  private final double resolution;

  /** The {@link Cube#code} of each, ascending. */
  private final long[] codes;

  private final int hash;

  private Voxels(double resolution, long[] codes) {
    this.resolution = resolution;
    this.codes = codes;
    hash = Arrays.hashCode(codes);
  }

  /** The side of a cell, in metres. */
  public double resolution() {
    return resolution;
  }

  /** The number of cubes. */
  public int size() {
    return codes.length;
  }

  public Cube cube(int index) {
    return Cube.ofCode(codes[index]);
  }

  public Node root() {
    return new Node(Cube.ROOT, 0, codes.length);
  }

  /**
   * These voxels less each cell that something covers any of; this very object if it covers none.
   *
   * @throws IllegalArgumentException if too many large cubes would have to be cut up
   */
  public Voxels without(Function<Cube, Overlap> covered) {
    Builder kept = new Builder(resolution);
    return root().keep(covered, kept) ? this : kept.build();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Voxels voxels
        && hash == voxels.hash
        && resolution == voxels.resolution
        && Arrays.equals(codes, voxels.codes);
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return "Voxels[" + size() + " cubes, cells of " + resolution + " m]";
  }

  /** The voxels in one cube of the octree. */
  public final class Node {
    private final Cube cube;
    private final int from;
    private final int to;

    private Node(Cube cube, int from, int to) {
      this.cube = cube;
      this.from = from;
      this.to = to;
    }

    public boolean isEmpty() {
      return from == to;
    }

    public boolean isFull() {
      return from < to && Cube.levelOf(codes[from]) >= cube.level();
    }

    public Node child(int index) {
      Cube child = cube.child(index);
      if (isFull()) {
        return new Node(child, from, to);
      }
      long first = child.code() - child.level();
      return new Node(child, firstFrom(first), firstFrom(first + Cube.codeStep(child.level())));
    }

    private int firstFrom(long code) {
      int found = Arrays.binarySearch(codes, from, to, code);
      return found >= 0 ? found : -found - 1;
    }

    /** Returns whether all of it was kept. */
    private boolean keep(Function<Cube, Overlap> covered, Builder kept) {
      Overlap overlap = isEmpty() ? Overlap.NONE : covered.apply(cube);
      if (overlap == Overlap.NONE) {
        for (int i = from; i < to; i++) {
          kept.add(isFull() ? cube.code() : codes[i]);
        }
        return true;
      }
      if (overlap == Overlap.WHOLE || cube.level() == 0) {
        return false;
      }
      if (isFull() && ++kept.splits > MOST_SPLITS) {
        throw new IllegalArgumentException(
            "the objects cut through over "
                + MOST_SPLITS
                + " solid blocks of voxels; use a coarser resolution");
      }
      boolean all = true;
      for (int index = 0; index < 8; index++) {
        all &= child(index).keep(covered, kept);
      }
      return all;
    }
  }

  /** Collects cubes that do not overlap, in any order. One thread only. */
  public static final class Builder {
    private final double resolution;
    private long[] codes = new long[64];
    private int size;
    private int splits;

    public Builder(double resolution) {
      if (!(resolution >= 1e-4 && resolution <= 100)) {
        throw new IllegalArgumentException(
            "the resolution is " + resolution + " m; it must be from 0.0001 to 100");
      }
      this.resolution = resolution;
    }

    public Builder add(Cube cube) {
      add(cube.code());
      return this;
    }

    private void add(long code) {
      if (size == MOST_CUBES) {
        throw new IllegalArgumentException(
            "there are over " + MOST_CUBES + " occupied cubes; use a coarser resolution");
      }
      if (size == codes.length) {
        codes = Arrays.copyOf(codes, 2 * size);
      }
      codes[size++] = code;
    }

    public Voxels build() {
      long[] joined = Arrays.copyOf(codes, size);
      Arrays.sort(joined);
      int count = 0;
      for (int i = 0; i < size; i++) {
        joined[count++] = joined[i];
        while (count >= 8 && areSiblings(joined, count - 8)) {
          count -= 7;
          joined[count - 1]++; // The first child's place, one level up.
        }
      }
      return new Voxels(resolution, Arrays.copyOf(joined, count));
    }

    private static boolean areSiblings(long[] codes, int first) {
      long step = Cube.codeStep(Cube.levelOf(codes[first]));
      for (int i = 1; i < 8; i++) {
        if (codes[first + i] != codes[first] + i * step) {
          return false;
        }
      }
      return codes[first] / step % 8 == 0;
    }
  }
}
