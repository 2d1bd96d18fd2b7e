package rosjava.ert.cli.paper;

import java.util.List;
import java.util.Locale;

/** The paper's sets of tasks, ever less like those that its experiences come from. */
enum TaskSet {
  EXPERIENCES(0, "Experiences", 100, Bookcase.FOUR_TIER, false, 0),
  SET1(1, "Set 1", 200, Bookcase.FOUR_TIER, false, 0),
  SET2(2, "Set 2", 200, Bookcase.FOUR_TIER, false, 4),
  SET3(3, "Set 3", 200, Bookcase.FOUR_TIER, true, 4),
  SET4(4, "Set 4", 120, Bookcase.FIVE_TIER, false, 4);

  static final List<TaskSet> MEASURED = List.of(SET1, SET2, SET3, SET4);

  /** The paper's. It goes into the seeds. */
  final int number;

  final String title;
  final int size;

  @SuppressWarnings("ImmutableEnumChecker") // A record of numbers.
  final Bookcase bookcase;

  /** On each tier that is in use. */
  final int obstacles;

  private final boolean threeTiers;

  TaskSet(
      int number, String title, int size, Bookcase bookcase, boolean threeTiers, int obstacles) {
    this.number = number;
    this.title = title;
    this.size = size;
    this.bookcase = bookcase;
    this.threeTiers = threeTiers;
    this.obstacles = obstacles;
  }

  /** Those that may hold the target. */
  List<Integer> tiers() {
    int middle = bookcase.middle();
    return threeTiers ? List.of(middle - 1, middle, middle + 1) : List.of(middle);
  }

  /** Its name in paths and tables. */
  String id() {
    return name().toLowerCase(Locale.ROOT);
  }
}
