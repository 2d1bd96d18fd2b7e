package rosjava.ert.node.sensing;

import java.util.List;
import java.util.Map;

/**
 * One entry of {@code ~sensors}. Faults are {@link IllegalArgumentException}s.
 *
 * @param range in metres; points beyond it only clear space
 * @param padding in metres; points this close to the robot or a known object are taken for that
 */
record Sensor(String topic, double range, double padding) {
  /** The Fetch's head camera, as its stock configuration has it. */
  static final Sensor HEAD_CAMERA = new Sensor("/head_camera/depth_downsample/points", 1.5, 0.05);

  private static final String PLUGIN = "occupancy_map_monitor/PointCloudOctomapUpdater";

  static List<Sensor> parseList(Object given) {
    if (!(given instanceof List<?> entries) || entries.isEmpty()) {
      throw new IllegalArgumentException("~sensors must list at least one sensor, not " + given);
    }
    return entries.stream().map(Sensor::parse).toList();
  }

  private static Sensor parse(Object given) {
    if (!(given instanceof Map<?, ?> keys)
        || !PLUGIN.equals(keys.get("sensor_plugin"))
        || !(keys.get("point_cloud_topic") instanceof String topic)) {
      throw new IllegalArgumentException(
          "~sensors has %s; each needs the sensor_plugin %s and a point_cloud_topic"
              .formatted(given, PLUGIN));
    }
    if (number(keys, "padding_scale", 1) != 1) {
      throw new IllegalArgumentException(
          "~sensors: a padding_scale other than 1 is not supported; use padding_offset");
    }
    return new Sensor(
        topic,
        number(keys, "max_range", HEAD_CAMERA.range),
        number(keys, "padding_offset", HEAD_CAMERA.padding));
  }

  private static double number(Map<?, ?> keys, String key, double absent) {
    Object given = keys.get(key);
    if (given == null) {
      return absent;
    }
    if (given instanceof Number n && n.doubleValue() > 0 && Double.isFinite(n.doubleValue())) {
      return n.doubleValue();
    }
    throw new IllegalArgumentException(
        "~sensors: " + key + " is " + given + "; it must be a number above 0");
  }
}
