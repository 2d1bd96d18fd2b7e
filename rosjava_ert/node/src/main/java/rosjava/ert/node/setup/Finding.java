package rosjava.ert.node.setup;

/**
 * What a {@link Checkup} saw of one thing.
 *
 * @param remedy how to mend it; empty if it is in order, or if the text already says
 */
public record Finding(Level level, String subject, String text, String remedy) {
  /** How much it matters. */
  public enum Level {
    OK,
    /** The node works, but not as well as it could. */
    WARN,
    /** The node will not start, or will not move the robot. */
    FAIL,
    /** An earlier fault prevents the check. */
    SKIP
  }

  static Finding ok(String subject, String text) {
    return new Finding(Level.OK, subject, text, "");
  }

  static Finding warn(String subject, String text, String remedy) {
    return new Finding(Level.WARN, subject, text, remedy);
  }

  static Finding fail(String subject, String text, String remedy) {
    return new Finding(Level.FAIL, subject, text, remedy);
  }

  static Finding skip(String subject, String need) {
    return new Finding(Level.SKIP, subject, "not checked without " + need, "");
  }
}
