package rosjava.ert.node.endpoint;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rosjava.ert.messages.sensor_msgs.JointState;
import rosjava.ert.messages.std_srvs.Trigger;
import rosjava.ert.node.convert.Refusal;
import rosjava.ert.node.monitor.JointStateMonitor;
import rosjava.ert.planning.experience.Demonstration;
import rosjava.ert.planning.experience.Entry;
import rosjava.ert.planning.experience.ExperienceLibrary;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.ros.Node;

/**
 * The services {@code ~start_teaching}, {@code ~stop_teaching} and {@code ~cancel_teaching}, which
 * record a motion from {@code joint_states} into the library. Any thread may use it.
 */
public final class TeachingServices {
  private static final Logger LOG = LoggerFactory.getLogger(TeachingServices.class);

  /** Ten minutes at the Fetch's 100 Hz. A recording that is forgotten grows no further. */
  private static final int MOST_SAMPLES = 60_000;

  private final Node node;
  private final RobotModel robot;
  private final JointStateMonitor joints;
  private final ExperienceLibrary library;

  /** Guarded by this, which is never held for long: reports of the joints wait for it. */
  private @Nullable Demonstration recording;

  public TeachingServices(
      Node node, RobotModel robot, JointStateMonitor joints, ExperienceLibrary library) {
    this.node = node;
    this.robot = robot;
    this.joints = joints;
    this.library = library;
  }

  public void advertise() {
    serve("~start_teaching", this::start);
    serve("~stop_teaching", this::stop);
    serve("~cancel_teaching", () -> "discarded " + end().size() + " samples");
  }

  /** Takes each message of {@code joint_states}. */
  public synchronized void accept(JointState message) {
    if (recording != null
        && recording.size() < MOST_SAMPLES
        && message.name().size() == message.position().size()) {
      recording.report(message.name(), message.position());
    }
  }

  private void serve(String name, Supplier<String> action) {
    node.newServiceServer(
        name,
        Trigger.TYPE,
        call -> {
          try {
            String outcome = action.get();
            LOG.info("teaching: {}", outcome);
            return new Trigger.Response(true, outcome);
          } catch (IllegalArgumentException e) {
            LOG.warn("teaching: {}", e.getMessage());
            return new Trigger.Response(false, String.valueOf(e.getMessage()));
          }
        });
  }

  private String start() {
    wantedName(); // A bad one is better found before the work than after it.
    List<String> silent =
        joints.awaitCurrent(
            robot.groups().stream().flatMap(g -> g.jointNames().stream()).distinct().toList());
    if (robot.groups().stream().noneMatch(g -> Collections.disjoint(g.jointNames(), silent))) {
      throw new Refusal("joint_states does not report " + silent + ", so nothing can be recorded");
    }
    synchronized (this) {
      if (recording != null) {
        throw new Refusal("a recording is under way; call stop_teaching or cancel_teaching first");
      }
      recording = new Demonstration(robot, robot.groups());
    }
    return "recording; guide the arm, then call stop_teaching";
  }

  private synchronized Demonstration end() {
    Demonstration ended = recording;
    if (ended == null) {
      throw new Refusal("nothing is being recorded; call start_teaching first");
    }
    recording = null;
    return ended;
  }

  private String stop() {
    String wanted = wantedName();
    Demonstration shown = end();
    List<Entry> entries = shown.entries(unused(wanted), /* measured= */ true);
    entries.forEach(library::add);
    String outcome =
        "learned '%s' for %s from %s samples%s"
            .formatted(
                entries.get(0).name(),
                entries.stream().map(entry -> entry.key().group()).collect(joining(" and ")),
                shown.size(),
                shown.size() < MOST_SAMPLES ? "" : ", at which limit the recording had ended");
    if (!library.flush() && library.fault().isPresent()) {
      throw new Refusal(outcome + ", but it is not saved yet: " + library.fault().orElse(""));
    }
    return outcome;
  }

  private String wantedName() {
    String name = node.parameters().get("~teaching_name").map(String::valueOf).orElse("").strip();
    return name.isEmpty() ? "demonstration" : Entry.requireName(name);
  }

  /** A name that is taken gets a number, so that neither demonstration is lost. */
  private String unused(String wanted) {
    Set<String> taken = library.entries().stream().map(Entry::name).collect(toSet());
    String name = wanted;
    for (int number = 2; taken.contains(name); number++) {
      name = wanted + "-" + number;
    }
    return name;
  }
}
