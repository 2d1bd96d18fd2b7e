package rosjava.ert.planning.collision.proof;

/** A curve through joint space, in pieces: piece i spans the parameters from i to i + 1. */
public interface JointCurve {
  int pieces();

  /**
   * Writes a stretch that holds the curve between two parameters. These either are whole numbers or
   * lie in one piece. The stretch must close in on the curve as the parameters meet.
   */
  void enclose(double from, double to, Stretch stretch);
}
