package rosjava.ert.ros;

import java.util.function.Consumer;
import java.util.function.Function;

/**
 * How a subscriber hears of a message that was sent but did not take effect. It may have been too
 * large, cut off, malformed, of an unknown layout or dropped from a queue; its handler may have
 * thrown; or the connection may have been down for a while.
 *
 * @param onLoss is given the cause, in the lost message's turn
 * @param counter makes, for a publisher's name, what sees each of its messages before the handler
 *     does, so that gaps in {@code header.seq} can show what it has dropped; not for one that
 *     latches
 */
public record LossWatch<T>(Consumer<String> onLoss, Function<String, Consumer<T>> counter) {
  /** For messages that have no header, or of which the publisher may drop some. */
  public static <T> LossWatch<T> unnumbered(Consumer<String> onLoss) {
    return new LossWatch<>(onLoss, publisher -> message -> {});
  }
}
