package rosjava.ert.ros.message;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** The content of a {@code uint8[]} or {@code int8[]} field. Immutable; equal by content. */
public final class Bytes {
  public static final Bytes EMPTY = new Bytes(new byte[0]);

  private final byte[] values;

  private Bytes(byte[] values) {
    this.values = values;
  }

  public static Bytes copyOf(byte[] values) {
    return new Bytes(values.clone());
  }

  /** Reads a length and that many bytes. */
  public static Bytes read(WireReader in) {
    return new Bytes(in.readSizedBytes());
  }

  /** Writes the length and the bytes. */
  public void write(WireWriter out) {
    out.writeLength(values.length);
    out.writeBytes(values);
  }

  public int size() {
    return values.length;
  }

  /** A read-only, little-endian view. */
  public ByteBuffer asBuffer() {
    return ByteBuffer.wrap(values).asReadOnlyBuffer().order(ByteOrder.LITTLE_ENDIAN);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Bytes bytes && Arrays.equals(values, bytes.values);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(values);
  }

  @Override
  public String toString() {
    return values.length + " bytes";
  }
}
