package rosjava.ert.ros.message;

import java.util.function.BiConsumer;
import java.util.function.Function;

/**
 * One way in which a message lies on the wire, such as that of one ROS distribution.
 *
 * @param md5 the checksum that names this layout in connection headers
 * @param definition the full text, dependencies included, as {@code gendeps --cat} prints it
 * @param writer appends a message's fields; any thread may call it
 * @param reader consumes a message's fields; any thread may call it
 */
public record Layout<T>(
    String md5,
    String definition,
    BiConsumer<WireWriter, T> writer,
    Function<WireReader, T> reader) {

  /** The message's bytes, without a length prefix. */
  public byte[] encode(T message) {
    var out = new WireWriter();
    writer.accept(out, message);
    return out.toByteArray();
  }

  /**
   * The message that these bytes hold.
   *
   * @throws MalformedMessageException if they end early, have some left over or hold a bad value
   */
  public T decode(byte[] bytes) {
    var in = new WireReader(bytes);
    T message = reader.apply(in);
    if (in.remaining() > 0) {
      throw new MalformedMessageException(
          in.remaining() + " of " + bytes.length + " bytes are left over after the last field");
    }
    return message;
  }
}
