package rosjava.ert.ros.message;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * Appends ROS 1's little-endian primitives to a growing buffer. An unsigned value that does not fit
 * its field throws {@link IllegalArgumentException}. One thread only.
 */
public final class WireWriter {
  private ByteBuffer bytes = allocate(256);

  public void writeBool(boolean value) {
    writeUint8(value ? 1 : 0);
  }

  public void writeInt8(byte value) {
    room(Byte.BYTES).put(value);
  }

  public void writeUint8(int value) {
    writeInt8((byte) unsigned(value, Byte.SIZE));
  }

  public void writeInt16(short value) {
    room(Short.BYTES).putShort(value);
  }

  public void writeUint16(int value) {
    writeInt16((short) unsigned(value, Short.SIZE));
  }

  public void writeInt32(int value) {
    room(Integer.BYTES).putInt(value);
  }

  public void writeUint32(long value) {
    writeInt32((int) unsigned(value, Integer.SIZE));
  }

  /** Writes an {@code int64}, or the bits of a {@code uint64}. */
  public void writeInt64(long value) {
    room(Long.BYTES).putLong(value);
  }

  public void writeFloat32(float value) {
    room(Float.BYTES).putFloat(value);
  }

  public void writeFloat64(double value) {
    room(Double.BYTES).putDouble(value);
  }

  /** Writes a {@code string} in UTF-8. */
  public void writeString(String value) {
    byte[] text = value.getBytes(UTF_8);
    writeLength(text.length);
    writeBytes(text);
  }

  /** Writes a {@code time}. */
  public void writeTime(RosTime value) {
    writeUint32(value.secs());
    writeInt32(value.nsecs());
  }

  /** Writes a {@code duration}. */
  public void writeDuration(RosDuration value) {
    writeInt32(value.secs());
    writeInt32(value.nsecs());
  }

  /** Writes the length that precedes an array of variable size. */
  public void writeLength(int length) {
    writeInt32(length);
  }

  /** Writes the bytes, with no length before them. */
  public void writeBytes(byte[] values) {
    room(values.length).put(values);
  }

  /** Writes the elements, with no length before them. */
  public <T> void writeList(List<T> values, BiConsumer<WireWriter, T> element) {
    for (T value : values) {
      element.accept(this, value);
    }
  }

  /** A copy of all that was written. */
  public byte[] toByteArray() {
    var copy = new byte[bytes.position()];
    bytes.get(0, copy);
    return copy;
  }

  private ByteBuffer room(int count) {
    if (count > bytes.remaining()) {
      int needed = Math.addExact(bytes.position(), count);
      bytes = allocate(Math.max(needed, 2 * bytes.capacity())).put(bytes.flip());
    }
    return bytes;
  }

  private static ByteBuffer allocate(int capacity) {
    return ByteBuffer.allocate(capacity).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static long unsigned(long value, int bits) {
    if (value >>> bits != 0) {
      throw new IllegalArgumentException(value + " does not fit a uint" + bits);
    }
    return value;
  }
}
