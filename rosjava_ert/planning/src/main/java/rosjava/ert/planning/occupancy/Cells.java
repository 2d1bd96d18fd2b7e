package rosjava.ert.planning.occupancy;

import java.util.HashMap;
import java.util.Map;

/** A byte for each cell of an endless grid, stored in blocks where it is not 0. One thread only. */
final class Cells {
  private static final int BITS = 3;
  private static final int MASK = (1 << BITS) - 1;
  private static final byte[] ZEROS = new byte[1 << (3 * BITS)];

  private record Place(int x, int y, int z) {
    /** A record's own hash spreads small neighbouring numbers badly. */
    @Override
    public int hashCode() {
      return (x * 1021 + y) * 1031 + z;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Place place && x == place.x && y == place.y && z == place.z;
    }
  }

  /** Is given a cell and its value. */
  interface Visitor {
    void visit(int x, int y, int z, int value);
  }

  private final Map<Place, byte[]> blocks = new HashMap<>();

  // Successive cells are mostly neighbours, so the last block is kept at hand.
  private Place place = new Place(Integer.MIN_VALUE, 0, 0);
  private byte[] block = ZEROS;

  int get(int x, int y, int z) {
    if (x >> BITS != place.x || y >> BITS != place.y || z >> BITS != place.z) {
      place = new Place(x >> BITS, y >> BITS, z >> BITS);
      block = blocks.getOrDefault(place, ZEROS);
    }
    return block[index(x, y, z)];
  }

  void set(int x, int y, int z, int value) {
    if (get(x, y, z) != value) {
      if (block == ZEROS) {
        block = ZEROS.clone();
        blocks.put(place, block);
      }
      block[index(x, y, z)] = (byte) value;
    }
  }

  /** Visits the cells that are not 0. The visitor may change those, but no others. */
  void forEach(Visitor visitor) {
    blocks.forEach(
        (at, values) -> {
          for (int i = 0; i < values.length; i++) {
            if (values[i] != 0) {
              visitor.visit(
                  at.x << BITS | (i & MASK),
                  at.y << BITS | (i >> BITS & MASK),
                  at.z << BITS | i >> (2 * BITS),
                  values[i]);
            }
          }
        });
  }

  private static int index(int x, int y, int z) {
    return (x & MASK) | (y & MASK) << BITS | (z & MASK) << (2 * BITS);
  }
}
