package rosjava.ert.node.sensing;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.function.Consumer;
import rosjava.ert.messages.sensor_msgs.CameraInfo;
import rosjava.ert.messages.sensor_msgs.Image;
import rosjava.ert.node.convert.Refusal;
import rosjava.ert.planning.geometry.Vec3;

/** Reads the points of a rectified depth image: 16-bit millimetres, or 32-bit metres. */
final class DepthImages {
  private DepthImages() {}

  /**
   * Hands over every point, in the camera's optical frame.
   *
   * @throws Refusal before the first, if the image or the calibration is malformed
   */
  static void forEach(Image image, CameraInfo camera, Sensor.Depth wanted, Consumer<Vec3> action) {
    int bytes = pixelBytes(image);
    List<Double> k = camera.K();
    // The calibration is that of the whole sensor, before any cropping and binning.
    double binsX = (double) Math.max(1, camera.binningX());
    double binsY = (double) Math.max(1, camera.binningY());
    double focalX = k.get(0) / binsX;
    double focalY = k.get(4) / binsY;
    double centreX = (k.get(2) - (double) camera.roi().xOffset()) / binsX;
    double centreY = (k.get(5) - (double) camera.roi().yOffset()) / binsY;
    if (!(focalX > 0 && focalY > 0 && Double.isFinite(focalX + focalY + centreX + centreY))) {
      throw new Refusal("its camera_info has no calibration: K is " + k);
    }
    ByteBuffer data =
        image
            .data()
            .asBuffer()
            .order(image.isBigendian() == 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    for (long row = wanted.edgeRows();
        image.width() > 0 && row < image.height() - wanted.edgeRows();
        row++) {
      for (long column = wanted.edgeColumns();
          column < image.width() - wanted.edgeColumns();
          column++) {
        int at = (int) (row * image.step() + column * bytes);
        double depth = bytes == Float.BYTES ? data.getFloat(at) : data.getChar(at) / 1000.0;
        if (depth > 0 && depth >= wanted.nearest()) {
          action.accept(
              new Vec3(((double) column - centreX) / focalX, ((double) row - centreY) / focalY, 1)
                  .times(depth));
        }
      }
    }
  }

  private static int pixelBytes(Image image) {
    int bytes =
        switch (image.encoding()) {
          case "16UC1", "mono16" -> Short.BYTES;
          case "32FC1" -> Float.BYTES;
          default ->
              throw new Refusal("its encoding is '" + image.encoding() + "', not 16UC1 or 32FC1");
        };
    if (image.step() < image.width() * bytes
        || (double) image.height() * (double) image.step() > image.data().size()) {
      throw new Refusal(
          "its %s do not hold %s x %s pixels at a step of %s"
              .formatted(image.data(), image.width(), image.height(), image.step()));
    }
    return bytes;
  }
}
