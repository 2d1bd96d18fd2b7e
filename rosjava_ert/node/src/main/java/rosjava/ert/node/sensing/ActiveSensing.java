package rosjava.ert.node.sensing;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rosjava.ert.messages.sensor_msgs.CameraInfo;
import rosjava.ert.messages.sensor_msgs.Image;
import rosjava.ert.messages.sensor_msgs.JointState;
import rosjava.ert.messages.sensor_msgs.PointCloud2;
import rosjava.ert.node.monitor.SceneMonitor;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.occupancy.Scan;
import rosjava.ert.ros.LossWatch;
import rosjava.ert.ros.MasterClient;
import rosjava.ert.ros.Node;
import rosjava.ert.ros.ParameterTree;
import rosjava.ert.ros.graph.Names;
import rosjava.ert.ros.message.MessageType;

/** The sensors that the parameters name, and their connection to the scene's map. */
public final class ActiveSensing {
  private static final Logger LOG = LoggerFactory.getLogger(ActiveSensing.class);

  /** In metres, as in the Fetch's stock configuration. */
  private static final double RESOLUTION = 0.05;

  private static final Duration NAP = Duration.ofMillis(20);

  private final ParameterTree parameters;

  /** Empty leaves it to whether {@code ~sensors} lists any. */
  private final Optional<Boolean> allowed;

  private final List<Sensor> sensors;
  private final double resolution;
  private final String mapFrame;

  /** Throws {@link IllegalArgumentException} if a parameter is bad. */
  public ActiveSensing(ParameterTree parameters) {
    this.parameters = parameters;
    allowed =
        parameters
            .get("~allow_active_sensing")
            .filter(value -> !value.equals(""))
            .map(any -> parameters.getBoolean("~allow_active_sensing", false));
    Optional<Object> listed = parameters.get("~sensors");
    sensors =
        allowed.orElse(listed.isPresent())
            ? listed.map(Sensor::parseList).orElse(List.of(Sensor.HEAD_CAMERA))
            : List.of();
    if (sensors.isEmpty() && allowed.orElse(false)) {
      throw new IllegalArgumentException("allow_active_sensing is true, but ~sensors lists none");
    }
    resolution = parameters.getDouble("~octomap_resolution", RESOLUTION);
    mapFrame = parameters.getString("~octomap_frame", "");
    sensors.forEach(this::requireShortRays);
  }

  /** The value of {@code ~octomap_frame}. */
  public String mapFrame() {
    return mapFrame;
  }

  /** A sentence for each sensor that is listed, but whose obstacles a plan may not avoid. */
  public List<String> warnings(MasterClient master) {
    List<String> warnings = new ArrayList<>();
    if (!allowed.orElse(true)
        && parameters.get("~sensors").filter(list -> !list.equals(List.of())).isPresent()) {
      warnings.add("~sensors is set, but nothing is sensed, as allow_active_sensing is false");
    }
    for (Sensor sensor : sensors) {
      if (!isAwaited(sensor, master)) {
        warnings.add(
            "nothing published the sensor's %s at start-up, so plans do not wait for it; allow_active_sensing:=true makes them"
                .formatted(parameters.resolve(sensor.topic())));
      }
    }
    return warnings;
  }

  /**
   * Subscribes to each sensor.
   *
   * @return what must be given each joint state before anything else is, so that a cloud never
   *     meets an older robot than the scene shows
   */
  public Consumer<JointState> start(Node node, RobotModel robot, SceneMonitor scenes) {
    if (sensors.isEmpty()) {
      return state -> {};
    }
    var joints = new JointHistory(robot);
    var mapper = new Mapper(scenes, joints, resolution, mapFrame);
    for (Sensor sensor : sensors) {
      String topic = node.resolve(sensor.topic());
      if (isAwaited(sensor, node.master())) {
        scenes.expectCloud(sensor.topic());
        LOG.info("mapping what comes on {}; nothing is planned before the first", topic);
      }
      if (sensor.depth().isEmpty()) {
        subscribe(node, sensor, PointCloud2.TYPE, scenes, cloud -> mapper.accept(sensor, cloud));
      } else {
        var camera = new AtomicReference<@Nullable CameraInfo>();
        node.newSubscriber(
            Names.join(Names.parent(topic), "camera_info"), CameraInfo.TYPE, camera::set);
        subscribe(
            node,
            sensor,
            Image.TYPE,
            scenes,
            image -> {
              // A camera sends the two together, so its first image may overtake its calibration.
              pause(node, 1, () -> camera.get() != null);
              mapper.accept(sensor, image, Optional.ofNullable(camera.get()));
            });
      }
    }
    return joints::accept;
  }

  /** Many packages list a camera that the robot at hand does not have. */
  private boolean isAwaited(Sensor sensor, MasterClient master) {
    return allowed.isPresent()
        || !master.publishersOf(parameters.resolve(sensor.topic())).isEmpty();
  }

  private void requireShortRays(Sensor sensor) {
    if (!(resolution * Scan.LONGEST_RAY >= sensor.range() && resolution <= sensor.range())) {
      throw new IllegalArgumentException(
          "~octomap_resolution is %s m; for a max_range of %s m it must be from %s to %s"
              .formatted(
                  resolution, sensor.range(), sensor.range() / Scan.LONGEST_RAY, sensor.range()));
    }
  }

  /** A message that is still waiting when the next one comes is passed over. */
  private static <T> void subscribe(
      Node node, Sensor sensor, MessageType<T> type, SceneMonitor scenes, Consumer<T> mapper) {
    var waiting = new AtomicReference<@Nullable T>();
    Executor mapping = node.newOrderedExecutor("mapping");
    Runnable takeNewest =
        () -> {
          T newest = waiting.getAndSet(null);
          if (newest != null) {
            mapper.accept(newest);
            pause(node, sensor.pauseSeconds(), () -> false);
          }
        };
    node.newSubscriber(
        sensor.topic(),
        type,
        message -> {
          if (waiting.getAndSet(message) == null) {
            mapping.execute(takeNewest);
          }
        },
        LossWatch.unnumbered(cause -> scenes.refuseCloud(sensor.topic(), cause)),
        node.newOrderedExecutor(sensor.topic()));
  }

  private static void pause(Node node, double seconds, BooleanSupplier done) {
    long began = System.nanoTime();
    while ((System.nanoTime() - began) / 1e9 < seconds
        && !done.getAsBoolean()
        && !node.isShutdown()) {
      LockSupport.parkNanos(NAP.toNanos());
    }
  }
}
