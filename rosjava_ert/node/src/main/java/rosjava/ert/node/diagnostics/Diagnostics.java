package rosjava.ert.node.diagnostics;

import static rosjava.ert.messages.diagnostic_msgs.DiagnosticStatus.ERROR;
import static rosjava.ert.messages.diagnostic_msgs.DiagnosticStatus.OK;
import static rosjava.ert.messages.diagnostic_msgs.DiagnosticStatus.WARN;

import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Future;
import rosjava.ert.kernels.Kernels;
import rosjava.ert.messages.diagnostic_msgs.DiagnosticArray;
import rosjava.ert.messages.diagnostic_msgs.DiagnosticStatus;
import rosjava.ert.messages.diagnostic_msgs.KeyValue;
import rosjava.ert.node.convert.Refusal;
import rosjava.ert.node.goal.MoveGroupContext;
import rosjava.ert.node.monitor.JointStateMonitor;
import rosjava.ert.planning.experience.ExperienceLibrary;
import rosjava.ert.ros.Node;
import rosjava.ert.ros.Publisher;
import rosjava.ert.ros.msg.std_msgs.Header;

/** Publishes a status for each part of the node. Users match on the names and the keys. */
public final class Diagnostics {
  private static final Duration PERIOD = Duration.ofSeconds(1);

  private final MoveGroupContext context;
  private final JointStateMonitor joints;
  private final ExperienceLibrary library;
  private final Latencies latencies;
  private final List<String> straySettings;

  /** {@code straySettings} has a sentence for each parameter that has no effect. */
  public Diagnostics(
      MoveGroupContext context,
      JointStateMonitor joints,
      ExperienceLibrary library,
      Latencies latencies,
      List<String> straySettings) {
    this.context = context;
    this.joints = joints;
    this.library = library;
    this.latencies = latencies;
    this.straySettings = List.copyOf(straySettings);
  }

  /** Reports whenever somebody listens, until the node shuts down. */
  public void start() {
    Node node = context.node();
    Publisher<DiagnosticArray> topic = node.newPublisher("/diagnostics", DiagnosticArray.TYPE);
    Future<?> reports = node.repeat(PERIOD, () -> report(topic));
    node.onShutdown(() -> reports.cancel(false));
  }

  private void report(Publisher<DiagnosticArray> topic) {
    if (!topic.hasSubscribers()) {
      return;
    }
    try {
      topic.publish(
          new DiagnosticArray(
              Header.DEFAULT.withStamp(context.node().clock().now()),
              List.of(jointStates(), controllers(), scene(), planner(), library(), settings())));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private DiagnosticStatus jointStates() {
    List<String> silent = joints.missed();
    Map<String, String> values =
        joints.activeJoints().stream()
            .flatMap(joint -> joints.age(joint).stream())
            .max(Comparator.naturalOrder())
            .map(age -> Map.of("Oldest age (ms)", Long.toString(age.toMillis())))
            .orElse(Map.of());
    return silent.isEmpty()
        ? status("Joint states", OK, "current", values)
        : status(
            "Joint states",
            context.executor().isAllowed() ? ERROR : WARN,
            "joint_states does not report " + silent,
            values);
  }

  private DiagnosticStatus controllers() throws InterruptedException {
    if (!context.executor().isAllowed()) {
      return status("Controllers", OK, "allow_trajectory_execution is false", Map.of());
    }
    Map<String, Boolean> connections = context.executor().connections();
    Map<String, String> values = new LinkedHashMap<>();
    connections.forEach((action, up) -> values.put(action, up ? "connected" : "not connected"));
    List<String> absent =
        connections.keySet().stream()
            .filter(action -> !connections.getOrDefault(action, false))
            .toList();
    byte level = absent.size() == connections.size() ? ERROR : absent.isEmpty() ? OK : WARN;
    String fault =
        connections.isEmpty() ? "none is known" : "no action server is connected at " + absent;
    String message = level == OK ? "connected" : fault;
    return status("Controllers", level, message, values);
  }

  private DiagnosticStatus scene() {
    try {
      context.scenes().completeSnapshot();
      return status("Scene", OK, "complete", Map.of());
    } catch (Refusal refusal) {
      return status("Scene", ERROR, refusal.outcome().message(), Map.of());
    }
  }

  private DiagnosticStatus planner() {
    Map<String, String> values = latencies.summary();
    values.put("SIMD", Kernels.BEST.isVectorized() ? "on" : "off");
    return Kernels.BEST.isVectorized()
        ? status("Planner", OK, "ready", values)
        : status("Planner", WARN, "slow, as " + Kernels.obstacleToSimd().orElseThrow(), values);
  }

  private DiagnosticStatus library() {
    Map<String, String> values = Map.of("Experiences", Integer.toString(library.size()));
    Optional<String> fault = library.fault();
    return status("Library", fault.isEmpty() ? OK : WARN, fault.orElse("in order"), values);
  }

  private DiagnosticStatus settings() {
    return straySettings.isEmpty()
        ? status("Settings", OK, "all known", Map.of())
        : status("Settings", WARN, String.join("\n", straySettings), Map.of());
  }

  /** Named as diagnostic_updater names them, which the aggregator's rules expect. */
  private DiagnosticStatus status(
      String part, byte level, String message, Map<String, String> values) {
    return new DiagnosticStatus(
        level,
        context.node().name().substring(1) + ": " + part,
        message,
        context.robot().name(),
        values.entrySet().stream().map(e -> new KeyValue(e.getKey(), e.getValue())).toList());
  }
}
