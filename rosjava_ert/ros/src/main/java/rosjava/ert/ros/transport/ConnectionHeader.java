package rosjava.ert.ros.transport;

import java.util.HashMap;
import java.util.Map;
import rosjava.ert.ros.message.MalformedMessageException;
import rosjava.ert.ros.message.WireReader;
import rosjava.ert.ros.message.WireWriter;

/** The {@code key=value} fields with which each side opens a TCPROS connection. */
public record ConnectionHeader(Map<String, String> fields) {
  /** Copies the fields. */
  public ConnectionHeader {
    fields = Map.copyOf(fields);
  }

  public boolean has(String key) {
    return fields.containsKey(key);
  }

  /** The field's value, or the empty string. */
  public String get(String key) {
    return fields.getOrDefault(key, "");
  }

  /** Whether a flag is on. */
  public boolean isSet(String key) {
    return get(key).equals("1") || get(key).equalsIgnoreCase("true");
  }

  static ConnectionHeader decode(byte[] bytes) {
    var fields = new HashMap<String, String>();
    for (var in = new WireReader(bytes); in.remaining() > 0; ) {
      String field = in.readString();
      int equals = field.indexOf('=');
      if (equals < 0) {
        throw new MalformedMessageException("a connection header field has no '='");
      }
      fields.put(field.substring(0, equals), field.substring(equals + 1));
    }
    return new ConnectionHeader(fields);
  }

  byte[] encode() {
    var out = new WireWriter();
    fields.forEach((key, value) -> out.writeString(key + "=" + value));
    return out.toByteArray();
  }
}
