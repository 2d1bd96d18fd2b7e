package rosjava.ert.node.goal;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rosjava.ert.messages.diagnostic_msgs.DiagnosticStatus;
import rosjava.ert.messages.diagnostic_msgs.KeyValue;
import rosjava.ert.planning.experience.Experience;
import rosjava.ert.planning.problem.PlanRequest;
import rosjava.ert.planning.problem.PlanResult;
import rosjava.ert.ros.Node;
import rosjava.ert.ros.Publisher;

/** Says who won each request, with what and how fast, in the log and on {@code ~plan_report}. */
final class PlanReports {
  private static final Logger LOG = LoggerFactory.getLogger(PlanReports.class);

  private final Publisher<DiagnosticStatus> topic;

  PlanReports(Node node) {
    topic = node.newLatchedPublisher("~plan_report", DiagnosticStatus.TYPE);
  }

  /**
   * Measuring the clearance takes time and logging may block, so call this off the reply's path.
   */
  void add(PlanRequest request, PlanResult result) {
    Optional<PlanResult.Solved> solved =
        result instanceof PlanResult.Solved found ? Optional.of(found) : Optional.empty();
    Optional<Experience> experience = solved.flatMap(PlanResult.Solved::experience);
    List<KeyValue> values = new ArrayList<>();
    values.add(new KeyValue("winner", solved.map(PlanResult.Solved::winner).orElse("")));
    values.add(new KeyValue("experience", experience.map(Experience::label).orElse("")));
    values.add(new KeyValue("direction", experience.map(PlanReports::direction).orElse("")));
    List<String> stages = new ArrayList<>();
    for (KeyValue stage : stages(result.effort())) {
      values.add(new KeyValue(stage.key() + "_ms", stage.value()));
      stages.add(stage.key() + " " + stage.value());
    }
    String total = millis(result.effort().total());
    values.add(new KeyValue("total_ms", total));
    Optional<Double> clearance = solved.map(found -> found.clearanceIn(request));
    values.add(
        new KeyValue("duration", decimal(solved.map(found -> found.trajectory().duration()))));
    values.add(new KeyValue("clearance", decimal(clearance)));

    String group = request.group().name();
    String summary = summary(result);
    String room =
        clearance
            .map(
                metres -> String.format(Locale.ROOT, ", with a clearance of %.1f mm", 1e3 * metres))
            .orElse("");
    LOG.info("{}: {} in {} ms ({}){}", group, summary, total, String.join(", ", stages), room);
    topic.publish(
        new DiagnosticStatus(
            solved.isPresent() ? DiagnosticStatus.OK : DiagnosticStatus.WARN,
            group,
            result instanceof PlanResult.Failed failed ? failed.message() : summary,
            request.scene().robot().name(),
            values));
  }

  /** The endpoint logs the cause of a failure. */
  private static String summary(PlanResult result) {
    if (!(result instanceof PlanResult.Solved solved)) {
      return "ended without a plan";
    }
    return String.format(
        Locale.ROOT,
        "%s planned a motion of %.2f s%s",
        solved.winner(),
        solved.trajectory().duration(),
        solved.experience().map(e -> " from '" + e.label() + "' " + direction(e)).orElse(""));
  }

  private static String direction(Experience experience) {
    return experience.reversed() ? "backwards" : "forwards";
  }

  private static List<KeyValue> stages(PlanResult.Effort effort) {
    return List.of(
        new KeyValue("prepare", millis(effort.prepare())),
        new KeyValue("search", millis(effort.explore())),
        new KeyValue("shorten", millis(effort.shorten())),
        new KeyValue("timing", millis(effort.time())),
        new KeyValue("proof", millis(effort.prove())));
  }

  private static String decimal(Optional<Double> value) {
    return value.map(number -> String.format(Locale.ROOT, "%.4f", number)).orElse("");
  }

  private static String millis(Duration time) {
    return BigDecimal.valueOf(time.toNanos() / 1000, 3).toPlainString();
  }
}
