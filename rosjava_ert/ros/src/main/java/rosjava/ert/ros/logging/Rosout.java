package rosjava.ert.ros.logging;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import java.util.Locale;
import org.slf4j.LoggerFactory;
import rosjava.ert.ros.Node;
import rosjava.ert.ros.ServiceException;
import rosjava.ert.ros.msg.roscpp.GetLoggers;
import rosjava.ert.ros.msg.roscpp.Logger;
import rosjava.ert.ros.msg.roscpp.SetLoggerLevel;

/** Makes a node speak for the process's log, as every roscpp node does. */
public final class Rosout {
  /** What ROS's tools call the root logger. */
  private static final String ROS_ROOT = "ros";

  private static final String ROOT = org.slf4j.Logger.ROOT_LOGGER_NAME;

  private Rosout() {}

  /**
   * Until the node shuts down, copies the log to {@code /rosout} and serves {@code ~get_loggers}
   * and {@code ~set_logger_level}.
   */
  public static void attach(Node node) {
    var context = (LoggerContext) LoggerFactory.getILoggerFactory();
    var appender = new RosoutAppender(node);
    appender.setContext(context);
    appender.start();
    context.getLogger(ROOT).addAppender(appender);
    node.onShutdown(() -> context.getLogger(ROOT).detachAppender(appender));
    node.newServiceServer("~get_loggers", GetLoggers.TYPE, request -> loggers(context));
    node.newServiceServer(
        "~set_logger_level", SetLoggerLevel.TYPE, request -> setLevel(context, request));
  }

  private static GetLoggers.Response loggers(LoggerContext context) {
    return new GetLoggers.Response(
        context.getLoggerList().stream()
            .map(each -> describe(each.getName(), each.getEffectiveLevel()))
            .toList());
  }

  private static Logger describe(String name, Level level) {
    String rosLevel =
        switch (level.toInt()) {
          case Level.OFF_INT -> "FATAL";
          case Level.TRACE_INT -> "DEBUG";
          default -> level.toString();
        };
    return new Logger(name.equals(ROOT) ? ROS_ROOT : name, rosLevel);
  }

  private static SetLoggerLevel.Response setLevel(
      LoggerContext context, SetLoggerLevel.Request request) {
    Level level =
        switch (request.level().toUpperCase(Locale.ROOT)) {
          case "DEBUG" -> Level.DEBUG;
          case "INFO" -> Level.INFO;
          case "WARN" -> Level.WARN;
          case "ERROR" -> Level.ERROR;
          case "FATAL" -> Level.OFF; // Logback has nothing above ERROR.
          default ->
              throw new ServiceException(
                  "'"
                      + request.level()
                      + "' is not a level; use debug, info, warn, error or fatal");
        };
    context.getLogger(request.logger().equals(ROS_ROOT) ? ROOT : request.logger()).setLevel(level);
    return SetLoggerLevel.Response.DEFAULT;
  }
}
