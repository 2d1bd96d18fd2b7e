package rosjava.ert.node.sensing;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.Consumer;
import rosjava.ert.messages.sensor_msgs.PointCloud2;
import rosjava.ert.messages.sensor_msgs.PointField;
import rosjava.ert.node.convert.Refusal;
import rosjava.ert.planning.geometry.Vec3;

/** Reads the points of a {@code PointCloud2}. */
final class PointClouds {
  private record Coordinate(int offset, boolean wide) {
    double read(ByteBuffer data, int point) {
      return wide ? data.getDouble(point + offset) : data.getFloat(point + offset);
    }
  }

  private PointClouds() {}

  /**
   * Hands over the points of every so many rows and columns, in the cloud's frame.
   *
   * @throws Refusal before the first, if the cloud is malformed
   */
  static void forEach(PointCloud2 cloud, int subsample, Consumer<Vec3> action) {
    if (cloud.width() == 0 || cloud.height() == 0) {
      return;
    }
    Coordinate x = coordinate(cloud, "x");
    Coordinate y = coordinate(cloud, "y");
    Coordinate z = coordinate(cloud, "z");
    // Some publishers leave row_step unset in a cloud of one row.
    double rowBytes = (double) cloud.width() * cloud.pointStep();
    if ((cloud.height() > 1 && cloud.rowStep() < rowBytes)
        || (cloud.height() - 1.0) * cloud.rowStep() + rowBytes > cloud.data().size()) {
      throw new Refusal(
          "its %s do not hold %s x %s points at a point_step of %s and a row_step of %s"
              .formatted(
                  cloud.data(), cloud.width(), cloud.height(), cloud.pointStep(), cloud.rowStep()));
    }
    ByteBuffer data =
        cloud
            .data()
            .asBuffer()
            .order(cloud.isBigendian() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    for (long row = 0; row < cloud.height(); row += subsample) {
      for (long column = 0; column < cloud.width(); column += subsample) {
        int point = (int) (row * cloud.rowStep() + column * cloud.pointStep());
        action.accept(new Vec3(x.read(data, point), y.read(data, point), z.read(data, point)));
      }
    }
  }

  private static Coordinate coordinate(PointCloud2 cloud, String name) {
    PointField field =
        cloud.fields().stream()
            .filter(each -> each.name().equals(name))
            .findFirst()
            .orElseThrow(() -> new Refusal("it has no field '" + name + "'"));
    boolean wide = field.datatype() == PointField.FLOAT64;
    if ((!wide && field.datatype() != PointField.FLOAT32)
        || field.offset() + (wide ? Double.BYTES : Float.BYTES) > cloud.pointStep()) {
      throw new Refusal(
          "field '%s' has datatype %s at offset %s; it must be FLOAT32 or FLOAT64, within the point_step of %s"
              .formatted(name, field.datatype(), field.offset(), cloud.pointStep()));
    }
    return new Coordinate((int) field.offset(), wide);
  }
}
