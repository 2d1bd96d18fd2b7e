package rosjava.ert.planning.manipulation;

/** Why one state at one site is of no use. */
final class SiteFailure extends Exception {
  /** The checks in the order in which they are made, so a later one means a nearer miss. */
  enum Step {
    REACH,
    APPROACH,
    GRIPPER,
    RETREAT,
    FREE_MOTION
  }

  final Step step;

  SiteFailure(Step step, String message) {
    super(message, null, false, false);
    this.step = step;
  }
}
