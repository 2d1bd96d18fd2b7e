package rosjava.ert.ros;

import java.util.function.Consumer;
import java.util.function.ToLongFunction;

/**
 * How a subscriber hears of a message that was sent but did not take effect. It may have been too
 * large, cut off, malformed, of an unknown layout or dropped from a queue; its handler may have
 * thrown; or the connection may have been down for a while.
 *
 * @param onLoss is given the cause, in the lost message's turn
 * @param number a message's {@code header.seq}, whose gaps show what its publisher has dropped
 */
public record LossWatch<T>(Consumer<String> onLoss, ToLongFunction<T> number) {
  /** For messages that have no header, or of which the publisher may drop some. */
  public static <T> LossWatch<T> unnumbered(Consumer<String> onLoss) {
    return new LossWatch<>(onLoss, message -> 0);
  }
}
