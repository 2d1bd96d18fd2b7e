package rosjava.ert.ros;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import rosjava.ert.ros.message.Layout;
import rosjava.ert.ros.message.MessageType;
import rosjava.ert.ros.message.ServiceLayout;
import rosjava.ert.ros.message.ServiceType;
import rosjava.ert.ros.transport.ConnectionHeader;

/** Chooses a connection's layout {@code L} by the checksum in the peer's header. */
record Checksums<L>(String type, List<L> layouts, Function<L, String> md5) {
  static final String ANY = "*";

  static <T> Checksums<Layout<T>> of(MessageType<T> type) {
    return new Checksums<>(type.name(), type.layouts(), Layout::md5);
  }

  static <Q, R> Checksums<ServiceLayout<Q, R>> of(ServiceType<Q, R> type) {
    return new Checksums<>(type.name(), type.layouts(), ServiceLayout::md5);
  }

  /** What to send when we dial. With several layouts, we ask the peer to name its own. */
  String offer() {
    return layouts.size() == 1 ? md5.apply(layouts.get(0)) : ANY;
  }

  /** The layout for a peer that dialled us, which may leave the choice to us. */
  Optional<L> forRequest(ConnectionHeader header) {
    return header.get("md5sum").equals(ANY) ? Optional.of(layouts.get(0)) : named(header);
  }

  /** The layout for a peer that we dialled, which may be vague only if we were not. */
  Optional<L> forAnswer(ConnectionHeader header) {
    return layouts.size() == 1 ? forRequest(header) : named(header);
  }

  /** Why no layout fits. */
  String mismatch(ConnectionHeader header) {
    return "its md5sum is '%s', but %s here has %s"
        .formatted(header.get("md5sum"), type, layouts.stream().map(md5).collect(joining(" or ")));
  }

  private Optional<L> named(ConnectionHeader header) {
    return layouts.stream().filter(each -> md5.apply(each).equals(header.get("md5sum"))).findAny();
  }
}
