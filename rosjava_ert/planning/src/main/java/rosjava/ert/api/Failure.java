package rosjava.ert.api;

/** A well-formed request that has no motion. Immutable. */
public final class Failure implements Result {
  /** What stood in the way. */
  public enum Reason {
    /** The start collides, or is outside the joint limits. */
    INVALID_START,
    /** The goal collides, is outside the joint limits, or is out of reach. */
    INVALID_GOAL,
    /** No path was found in time; there may be none. */
    TIMED_OUT,
    /** The caller asked to stop. */
    CANCELLED
  }

  private final Reason reason;
  private final String message;

  Failure(Reason reason, String message) {
    this.reason = reason;
    this.message = message;
  }

  public Reason reason() {
    return reason;
  }

  /** The names and values behind it, for people. The wording may change. */
  public String message() {
    return message;
  }

  @Override
  public String toString() {
    return reason + ": " + message;
  }
}
