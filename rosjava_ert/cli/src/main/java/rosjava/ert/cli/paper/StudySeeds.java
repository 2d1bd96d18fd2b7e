package rosjava.ert.cli.paper;

import java.util.SplittableRandom;

/** Gives each part of a study a seed of its own, so that none depends on what ran before it. */
final class StudySeeds {
  private StudySeeds() {}

  static long of(long seed, int... place) {
    long mixed = seed;
    for (int index : place) {
      mixed = new SplittableRandom(mixed).nextLong() + index;
    }
    return mixed;
  }
}
