package rosjava.ert.node.sensing;

import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rosjava.ert.messages.sensor_msgs.JointState;
import rosjava.ert.messages.sensor_msgs.PointCloud2;
import rosjava.ert.node.monitor.SceneMonitor;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.occupancy.Scan;
import rosjava.ert.ros.LossWatch;
import rosjava.ert.ros.Node;
import rosjava.ert.ros.ParameterTree;

/** Connects the sensors' topics to the scene's map. */
public final class ActiveSensing {
  private static final Logger LOG = LoggerFactory.getLogger(ActiveSensing.class);

  /** In metres, as in the Fetch's stock configuration. */
  private static final double RESOLUTION = 0.05;

  private ActiveSensing() {}

  /**
   * Does nothing unless {@code ~allow_active_sensing} is true.
   *
   * @return what must be given each joint state before anything else is, so that a cloud never
   *     meets an older robot than the scene shows
   * @throws IllegalArgumentException if a parameter is bad
   */
  public static Consumer<JointState> start(Node node, RobotModel robot, SceneMonitor scenes) {
    ParameterTree parameters = node.parameters();
    List<Sensor> sensors = sensors(parameters);
    if (sensors.isEmpty()) {
      return state -> {};
    }
    double resolution = resolution(parameters);
    String frame = parameters.getString("~octomap_frame", robot.planningFrame());
    if (!frame.equals(robot.planningFrame())) {
      LOG.warn("~octomap_frame is {}, but the map is kept in {}", frame, robot.planningFrame());
    }
    var joints = new JointHistory(robot);

    var mapper = new Mapper(scenes, joints, resolution);
    Executor mapping = node.newOrderedExecutor("mapping");
    sensors.forEach(sensor -> subscribe(node, sensor, mapper, mapping, scenes));
    return joints::accept;
  }

  /** Throws as {@link #start} would if a parameter is bad. */
  public static void check(ParameterTree parameters) {
    sensors(parameters);
  }

  private static List<Sensor> sensors(ParameterTree parameters) {
    if (!parameters.getBoolean("~allow_active_sensing", false)) {
      return List.of();
    }
    List<Sensor> sensors =
        parameters.get("~sensors").map(Sensor::parseList).orElse(List.of(Sensor.HEAD_CAMERA));
    double resolution = resolution(parameters);
    sensors.forEach(sensor -> requireShortRays(sensor, resolution));
    return sensors;
  }

  private static double resolution(ParameterTree parameters) {
    return parameters.getDouble("~octomap_resolution", RESOLUTION);
  }

  private static void requireShortRays(Sensor sensor, double resolution) {
    if (!(resolution * Scan.LONGEST_RAY >= sensor.range() && resolution <= sensor.range())) {
      throw new IllegalArgumentException(
          "~octomap_resolution is %s m; for a max_range of %s m it must be from %s to %s"
              .formatted(
                  resolution, sensor.range(), sensor.range() / Scan.LONGEST_RAY, sensor.range()));
    }
  }

  /** A cloud that is still waiting when the next one comes is passed over. */
  private static void subscribe(
      Node node, Sensor sensor, Mapper mapper, Executor mapping, SceneMonitor scenes) {
    var waiting = new AtomicReference<@Nullable PointCloud2>();
    Runnable takeNewest =
        () -> {
          PointCloud2 newest = waiting.getAndSet(null);
          if (newest != null) {
            mapper.accept(sensor, newest);
          }
        };
    scenes.expectCloud(sensor.topic());
    node.newSubscriber(
        sensor.topic(),
        PointCloud2.TYPE,
        cloud -> {
          if (waiting.getAndSet(cloud) == null) {
            mapping.execute(takeNewest);
          }
        },
        LossWatch.unnumbered(cause -> scenes.refuseCloud(sensor.topic(), cause)),
        node.newOrderedExecutor(sensor.topic()));
    LOG.info(
        "mapping the clouds on {}; nothing is planned before the first",
        node.resolve(sensor.topic()));
  }
}
