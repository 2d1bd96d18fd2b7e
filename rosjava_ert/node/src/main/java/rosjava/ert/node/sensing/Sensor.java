package rosjava.ert.node.sensing;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import rosjava.ert.planning.occupancy.SelfFilter;

/**
 * One entry of {@code ~sensors}. Faults are {@link IllegalArgumentException}s.
 *
 * @param range in metres; points beyond it only clear space
 * @param subsample of a cloud, only every so many rows and columns are read
 * @param pauseSeconds the least time between two of its messages that are taken in
 * @param depth present if the topic has depth images, and not clouds
 */
record Sensor(
    String topic,
    double range,
    SelfFilter filter,
    int subsample,
    double pauseSeconds,
    Optional<Depth> depth) {

  /** Which pixels count: none that is nearer than this, or within so many of the image's edge. */
  record Depth(double nearest, int edgeRows, int edgeColumns) {}

  /** The Fetch's head camera, as its stock configuration has it. */
  static final Sensor HEAD_CAMERA = new Sensor("/head_camera/depth_downsample/points", 1.5, 0.05);

  private static final String CLOUDS = "occupancy_map_monitor/PointCloudOctomapUpdater";
  private static final String IMAGES = "occupancy_map_monitor/DepthImageOctomapUpdater";

  /** In metres, as the Setup Assistant writes it. */
  private static final double USUAL_RANGE = 5;

  /** A mesh is only its surface here, so with less the robot would see itself as an obstacle. */
  private static final double LEAST_PADDING = 0.01;

  /** Of MoveIt's stereo model: its disparity step, over its focal length times its baseline. */
  private static final double STEREO_ERROR = 0.125 / (525 * 0.075);

  Sensor(String topic, double range, double padding) {
    this(topic, range, new SelfFilter(padding, 1, 0), 1, 0, Optional.empty());
  }

  /** Skips the blank entries that the Setup Assistant writes for a robot without sensors. */
  static List<Sensor> parseList(Object given) {
    if (!(given instanceof List<?> entries)) {
      throw new IllegalArgumentException("~sensors must be a list of sensors, not " + given);
    }
    List<Sensor> sensors = new ArrayList<>();
    for (Object entry : entries) {
      Map<?, ?> keys = entry instanceof Map<?, ?> map ? map : Map.of("", entry);
      String plugin = Objects.toString(keys.get("sensor_plugin"), "");
      if (plugin.equals(CLOUDS) && keys.get("point_cloud_topic") instanceof String topic) {
        sensors.add(ofClouds(topic, keys));
      } else if (plugin.equals(IMAGES) && keys.get("image_topic") instanceof String topic) {
        sensors.add(ofImages(topic, keys));
      } else if (!keys.values().stream().allMatch(value -> value.toString().matches("~?"))) {
        throw new IllegalArgumentException(
            "~sensors has %s; each needs the sensor_plugin %s and a point_cloud_topic, or %s and an image_topic"
                .formatted(entry, CLOUDS, IMAGES));
      }
    }
    return sensors;
  }

  private static Sensor ofClouds(String topic, Map<?, ?> keys) {
    double range = topic.equals(HEAD_CAMERA.topic) ? HEAD_CAMERA.range : USUAL_RANGE;
    return new Sensor(
        topic,
        number(keys, "max_range", range),
        new SelfFilter(
            padding(keys, HEAD_CAMERA.filter.padding()),
            Math.max(1, number(keys, "padding_scale", 1)),
            0),
        (int) Math.max(1, number(keys, "point_subsample", 1)),
        pause(keys),
        Optional.empty());
  }

  private static Sensor ofImages(String topic, Map<?, ?> keys) {
    return new Sensor(
        topic,
        number(keys, "far_clipping_plane_distance", USUAL_RANGE),
        new SelfFilter(padding(keys, 0.02), 1, number(keys, "padding_scale", 0) * STEREO_ERROR),
        1,
        pause(keys),
        Optional.of(
            new Depth(
                number(keys, "near_clipping_plane_distance", 0.3),
                (int) number(keys, "skip_vertical_pixels", 4),
                (int) number(keys, "skip_horizontal_pixels", 6))));
  }

  private static double padding(Map<?, ?> keys, double absent) {
    double given = number(keys, "padding_offset", absent);
    return given == 0 ? LEAST_PADDING : given;
  }

  private static double pause(Map<?, ?> keys) {
    double rate = number(keys, "max_update_rate", 0);
    return rate == 0 ? 0 : 1 / rate;
  }

  private static double number(Map<?, ?> keys, String key, double absent) {
    Object given = keys.get(key);
    if (given == null) {
      return absent;
    }
    if (given instanceof Number n && n.doubleValue() >= 0 && Double.isFinite(n.doubleValue())) {
      return n.doubleValue();
    }
    throw new IllegalArgumentException(
        "~sensors: " + key + " is " + given + "; it must be a number, 0 or more");
  }
}
