package rosjava.ert.node.convert;

import java.util.function.Supplier;
import rosjava.ert.messages.moveit_msgs.MoveItErrorCodes;

/** Input that is malformed or not supported, with the MoveIt error code that answers it. */
public final class Refusal extends IllegalArgumentException {
  private final int code;

  public Refusal(int code, String message) {
    super(message);
    this.code = code;
  }

  /** For input that no more specific code fits. */
  public Refusal(String message) {
    this(MoveItErrorCodes.FAILURE, message);
  }

  /** Runs a conversion; if it finds a bad value, says in which part of the input. */
  public static <T> T within(String part, int code, Supplier<T> conversion) {
    try {
      return conversion.get();
    } catch (IllegalArgumentException e) {
      int specific =
          e instanceof Refusal inner && inner.code != MoveItErrorCodes.FAILURE ? inner.code : code;
      throw new Refusal(specific, part + ": " + e.getMessage());
    }
  }

  public static <T> T within(String part, Supplier<T> conversion) {
    return within(part, MoveItErrorCodes.FAILURE, conversion);
  }

  public int code() {
    return code;
  }

  public Outcome outcome() {
    return new Outcome(code, String.valueOf(getMessage()));
  }
}
