package rosjava.ert.ros.logging;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.UnsynchronizedAppenderBase;
import java.util.List;
import rosjava.ert.ros.Node;
import rosjava.ert.ros.Publisher;
import rosjava.ert.ros.msg.rosgraph_msgs.Log;
import rosjava.ert.ros.msg.std_msgs.Header;

/**
 * Publishes each event without blocking. The base class drops what publishing itself logs, and
 * holds no lock that could cross with the publisher's.
 */
final class RosoutAppender extends UnsynchronizedAppenderBase<ILoggingEvent> {
  private final Node node;
  private final Publisher<Log> publisher;

  RosoutAppender(Node node) {
    this.node = node;
    publisher = node.newLatchedPublisher("/rosout", Log.TYPE);
  }

  @Override
  protected void append(ILoggingEvent event) {
    String text = event.getFormattedMessage();
    if (event.getThrowableProxy() != null) {
      text += "\n" + ThrowableProxyUtil.asString(event.getThrowableProxy());
    }
    Header header = Header.DEFAULT.withStamp(node.clock().now());
    // The logger stands in for the file: finding the line would cost a stack walk per event.
    String origin = event.getLoggerName();
    byte level = level(event.getLevel());
    publisher.publish(new Log(header, level, node.name(), text, origin, "", 0, List.of()));
  }

  private static byte level(Level level) {
    return switch (level.toInt()) {
      case Level.ERROR_INT -> Log.ERROR;
      case Level.WARN_INT -> Log.WARN;
      case Level.INFO_INT -> Log.INFO;
      default -> Log.DEBUG;
    };
  }
}
