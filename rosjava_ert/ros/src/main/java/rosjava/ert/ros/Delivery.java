package rosjava.ert.ros;

import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rosjava.ert.ros.message.Layout;
import rosjava.ert.ros.message.MalformedMessageException;
import rosjava.ert.ros.message.MessageType;
import rosjava.ert.ros.transport.ConnectionHeader;
import rosjava.ert.ros.transport.Frame;

/** Takes one connection's frames to a subscriber's handler, or says why not. One at a time. */
final class Delivery<T> {
  private static final Logger LOG = LoggerFactory.getLogger(Delivery.class);

  private final String topic;
  private final MessageType<T> type;
  private final ConnectionHeader publisher;
  private final Optional<Layout<T>> layout;
  private final Consumer<T> handler;
  private final @Nullable LossWatch<T> watch;
  private final Consumer<T> counter;

  Delivery(
      String topic,
      MessageType<T> type,
      ConnectionHeader publisher,
      Consumer<T> handler,
      @Nullable LossWatch<T> watch) {
    this.topic = topic;
    this.type = type;
    this.publisher = publisher;
    this.handler = handler;
    this.watch = watch;
    // A latching rospy publisher also counts the copy that it sends to each new subscriber.
    counter =
        watch == null || publisher.isSet("latching")
            ? message -> {}
            : watch.counter().apply(String.valueOf(publisher.get("callerid")));
    layout = Checksums.of(type).forAnswer(publisher);
  }

  /** Why no message of this publisher can be read, if that is so. */
  Optional<String> mismatch() {
    return layout.isPresent()
        ? Optional.empty()
        : Optional.of(Checksums.of(type).mismatch(publisher));
  }

  void accept(Frame frame) {
    if (layout.isEmpty()) {
      lose(mismatch().orElseThrow());
      return;
    }
    try {
      T message = layout.get().decode(frame.body());
      counter.accept(message);
      handler.accept(message);
    } catch (MalformedMessageException e) {
      lose(String.valueOf(e.getMessage()));
    } catch (RuntimeException | Error e) {
      lose("handling it failed with " + e);
      throw e;
    }
  }

  void lose(String cause) {
    String text = "a %s from %s was lost: %s".formatted(type, publisher.get("callerid"), cause);
    if (watch == null) {
      LOG.warn("{}: {}", topic, text);
    } else {
      watch.onLoss().accept(text);
    }
  }
}
