package rosjava.ert.planning.collision.filter;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.zip.CRC32;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rosjava.ert.planning.geometry.Mesh;
import rosjava.ert.planning.geometry.Vec3;

/**
 * Keeps the numbers that were derived from a mesh in a folder, to shorten the next start. A file is
 * named by a hash of the mesh and ends in a checksum; whatever goes wrong, they are derived again.
 */
final class EnvelopeFiles {
  private static final Logger LOG = LoggerFactory.getLogger(EnvelopeFiles.class);

  /** Raise this with any change to how an {@link Envelope} is derived or laid out. */
  private static final int VERSION = 1;

  private EnvelopeFiles() {}

  static double[] load(Path folder, Mesh mesh, Supplier<double[]> derive) {
    Path file = folder.resolve(hashOf(mesh));
    return read(file).orElseGet(() -> write(file, derive.get()));
  }

  private static Optional<double[]> read(Path file) {
    try {
      ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file));
      int length = bytes.capacity() - Long.BYTES;
      if (length > 0 && bytes.getLong(length) == checksum(bytes.array(), length)) {
        double[] values = new double[length / Double.BYTES];
        bytes.asDoubleBuffer().get(values);
        return Optional.of(values);
      }
    } catch (IOException e) {
      LOG.debug("No cached filter: {}", e.toString());
    }
    return Optional.empty();
  }

  private static double[] write(Path file, double[] values) {
    int length = values.length * Double.BYTES;
    byte[] bytes = new byte[length + Long.BYTES];
    ByteBuffer.wrap(bytes).asDoubleBuffer().put(values);
    ByteBuffer.wrap(bytes).putLong(length, checksum(bytes, length));
    try {
      Files.createDirectories(file.getParent());
      Files.write(file, bytes);
    } catch (IOException e) {
      LOG.debug("Cannot cache a filter: {}", e.toString());
    }
    return values;
  }

  private static long checksum(byte[] bytes, int length) {
    CRC32 crc = new CRC32();
    crc.update(bytes, 0, length);
    return crc.getValue();
  }

  private static String hashOf(Mesh mesh) {
    ByteBuffer content = ByteBuffer.allocate(Double.BYTES * 9 * mesh.triangleCount());
    for (int i = 0; i < 3 * mesh.triangleCount(); i++) {
      Vec3 corner = mesh.vertex(mesh.corner(i / 3, i % 3));
      content.putDouble(corner.x()).putDouble(corner.y()).putDouble(corner.z());
    }
    try {
      return VERSION
          + "-"
          + HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(content.array()));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }
}
