package rosjava.ert.messages.yaml;

import static java.util.stream.Collectors.joining;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;
import rosjava.ert.messages.yaml.Schema.Field;
import rosjava.ert.ros.message.Bytes;
import rosjava.ert.ros.message.RosDuration;
import rosjava.ert.ros.message.RosTime;

/** Prints a message as {@code rostopic echo} does, spelling numbers so that YAML 1.1 reads them. */
final class EchoWriter {
  private static final String STEP = "  ";

  private final StringBuilder text = new StringBuilder();

  private EchoWriter() {}

  static String write(Record message) {
    var writer = new EchoWriter();
    writer.fields(message, "");
    return writer.text.isEmpty() ? "{}\n" : writer.text.toString();
  }

  private void fields(Object message, String indent) {
    for (Field field : Schema.of(message.getClass()).fields()) {
      if (!field.declared().retired()) {
        text.append(indent).append(field.name()).append(':');
        value(field.valueIn(message), field.declared().type(), indent + STEP);
      }
    }
  }

  /** Continues a line that ends in a key or a dash. */
  private void value(Object value, String type, String indent) {
    if (value instanceof RosTime time) {
      time(time.secs(), time.nsecs(), indent);
    } else if (value instanceof RosDuration duration) {
      time(duration.secs(), duration.nsecs(), indent);
    } else if (value instanceof Record) {
      text.append('\n');
      fields(value, indent);
    } else if (value instanceof Bytes bytes) {
      ByteBuffer buffer = bytes.asBuffer();
      int mask = type.equals("uint8") ? 0xFF : -1;
      list(
          IntStream.range(0, bytes.size()).mapToObj(i -> buffer.get(i) & mask).toList(),
          type,
          indent);
    } else if (value instanceof List<?> values) {
      list(values, type, indent);
    } else {
      text.append(' ').append(scalar(value, type)).append('\n');
    }
  }

  private void time(long secs, int nsecs, String indent) {
    text.append('\n').append(indent).append("secs: ").append(secs);
    text.append('\n').append(indent).append("nsecs: ").append(nsecs).append('\n');
  }

  private void list(List<?> values, String type, String indent) {
    if (values.isEmpty() || values.get(0) instanceof Number || values.get(0) instanceof Boolean) {
      text.append(values.stream().map(v -> scalar(v, type)).collect(joining(", ", " [", "]\n")));
      return;
    }
    text.append('\n');
    for (Object value : values) {
      text.append(indent).append('-');
      value(value, type, indent + STEP);
    }
  }

  private static String scalar(Object value, String type) {
    return switch (type) {
      case "bool" -> (Boolean) value ? "True" : "False";
      case "string" -> quoted((String) value);
      case "float32", "float64" -> real(((Number) value).doubleValue());
      case "uint64" -> Long.toUnsignedString((Long) value);
      default -> value.toString();
    };
  }

  private static String real(double value) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? ".nan" : value > 0 ? ".inf" : "-.inf";
    }
    return Double.toString(value).replace("E-", "e-").replace("E", "e+");
  }

  private static String quoted(String value) {
    var quoted = new StringBuilder("\"");
    for (int c : value.codePoints().toArray()) {
      if (c == '"' || c == '\\') {
        quoted.append('\\').appendCodePoint(c);
      } else if (c >= ' ' && c <= '~') {
        quoted.appendCodePoint(c);
      } else {
        quoted.append((c > 0xFFFF ? "\\U%08X" : "\\u%04X").formatted(c));
      }
    }
    return quoted.append('"').toString();
  }
}
