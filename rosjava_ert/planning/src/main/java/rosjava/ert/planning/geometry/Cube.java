package rosjava.ert.planning.geometry;

/**
 * A node of an octree with {@link #LEVELS} levels below its root, which is centred on the origin.
 *
 * @param x of its lowest cell, counted in cells from the origin; likewise y and z
 * @param level 0 for one cell; each level doubles the side
 */
public record Cube(int x, int y, int z, int level) {
  public static final int LEVELS = 16;

  /** Cells run from {@code -REACH} up to but not including {@code REACH}. */
  public static final int REACH = 1 << (LEVELS - 1);

  public static final Cube ROOT = new Cube(-REACH, -REACH, -REACH, LEVELS);

  private static final int LEVEL_BITS = 5;

  public Cube {
    int shifted = (x + REACH) | (y + REACH) | (z + REACH);
    if (level < 0 || level > LEVELS || shifted >>> LEVELS != 0 || shifted % (1 << level) != 0) {
      throw new IllegalArgumentException(
          "no cube of level " + level + " begins at cell " + x + ", " + y + ", " + z);
    }
  }

  /** In cells. */
  public int side() {
    return 1 << level;
  }

  /** In cells. */
  public Vec3 centre() {
    double half = side() / 2.0;
    return new Vec3(x + half, y + half, z + half);
  }

  /** Bits 0, 1 and 2 of the index pick the upper half in x, y and z. */
  public Cube child(int index) {
    int half = side() / 2;
    return new Cube(
        x + (index & 1) * half, y + (index >> 1 & 1) * half, z + (index >> 2) * half, level - 1);
  }

  /** One number for the cube. Cubes that do not overlap sort by it in depth-first order. */
  long code() {
    long interleaved = 0;
    for (int bit = LEVELS - 1; bit >= 0; bit--) {
      interleaved =
          interleaved << 3
              | ((z + REACH) >> bit & 1) << 2
              | ((y + REACH) >> bit & 1) << 1
              | ((x + REACH) >> bit & 1);
    }
    return interleaved << LEVEL_BITS | level;
  }

  static Cube ofCode(long code) {
    int x = 0;
    int y = 0;
    int z = 0;
    for (int bit = 0; bit < LEVELS; bit++) {
      int child = (int) (code >> (LEVEL_BITS + 3 * bit));
      x |= (child & 1) << bit;
      y |= (child >> 1 & 1) << bit;
      z |= (child >> 2 & 1) << bit;
    }
    return new Cube(x - REACH, y - REACH, z - REACH, levelOf(code));
  }

  static int levelOf(long code) {
    return (int) code & ((1 << LEVEL_BITS) - 1);
  }

  /** How far apart the codes of neighbouring cubes of a level are. */
  static long codeStep(int level) {
    return 1L << (LEVEL_BITS + 3 * level);
  }
}
