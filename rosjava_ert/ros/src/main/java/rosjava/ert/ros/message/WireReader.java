package rosjava.ert.ros.message;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Reads ROS 1's little-endian primitives from one message. Every length is checked against the
 * bytes that remain before anything is allocated; a failed check throws {@link
 * MalformedMessageException}. One thread only.
 */
public final class WireReader {
  /** Decoded, an element of an array takes several times its size on the wire. */
  private static final int MOST_ELEMENTS = 2_500_000;

  private static final int MOST_ARRAY_BYTES = 16 << 20;

  private final ByteBuffer bytes;
  private long elements;
  private long arrayBytes;

  /** Reads from the array, without copying it. */
  public WireReader(byte[] bytes) {
    this.bytes = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  public int remaining() {
    return bytes.remaining();
  }

  public boolean readBool() {
    return readInt8() != 0;
  }

  public byte readInt8() {
    return require(Byte.BYTES).get();
  }

  public int readUint8() {
    return Byte.toUnsignedInt(readInt8());
  }

  public short readInt16() {
    return require(Short.BYTES).getShort();
  }

  public int readUint16() {
    return Short.toUnsignedInt(readInt16());
  }

  public int readInt32() {
    return require(Integer.BYTES).getInt();
  }

  public long readUint32() {
    return Integer.toUnsignedLong(readInt32());
  }

  /** Reads an {@code int64}, or the bits of a {@code uint64}. */
  public long readInt64() {
    return require(Long.BYTES).getLong();
  }

  public float readFloat32() {
    return require(Float.BYTES).getFloat();
  }

  public double readFloat64() {
    return require(Double.BYTES).getDouble();
  }

  public String readString() {
    return new String(readSizedBytes(), UTF_8);
  }

  /** Reads a {@code time}. */
  public RosTime readTime() {
    try {
      return RosTime.ofNanos(readUint32() * RosTime.NANOS_PER_SECOND + readUint32());
    } catch (IllegalArgumentException e) {
      throw new MalformedMessageException(String.valueOf(e.getMessage()));
    }
  }

  /** Reads a {@code duration}. */
  public RosDuration readDuration() {
    try {
      return new RosDuration(readInt32(), readInt32());
    } catch (IllegalArgumentException e) {
      throw new MalformedMessageException(String.valueOf(e.getMessage()));
    }
  }

  /** Reads an array's length, given the fewest bytes that an element takes (counted as 1 if 0). */
  public int readLength(int minElementBytes) {
    long length = readUint32();
    require(length * Math.max(1, minElementBytes));
    arrayBytes += length * minElementBytes;
    if (arrayBytes > MOST_ARRAY_BYTES) {
      throw new MalformedMessageException(
          "its arrays, those of bytes aside, are over the limit of " + MOST_ARRAY_BYTES + " bytes");
    }
    return (int) length;
  }

  /** Reads a length and that many bytes. */
  public byte[] readSizedBytes() {
    long count = readUint32();
    require(count);
    var values = new byte[(int) count];
    bytes.get(values);
    return values;
  }

  /** Reads {@code count} elements, with no length before them, into an immutable list. */
  public <T> List<T> readList(int count, Function<WireReader, T> element) {
    elements += count;
    if (elements > MOST_ELEMENTS) {
      throw new MalformedMessageException(
          "its arrays, those of bytes aside, are over the limit of " + MOST_ELEMENTS + " elements");
    }
    var values = new ArrayList<T>();
    for (int i = 0; i < count; i++) {
      values.add(element.apply(this));
    }
    return List.copyOf(values);
  }

  private ByteBuffer require(long count) {
    if (count > bytes.remaining()) {
      throw new MalformedMessageException(
          "a field at byte %s needs %s bytes, but the message has only %s more"
              .formatted(bytes.position(), count, bytes.remaining()));
    }
    return bytes;
  }
}
