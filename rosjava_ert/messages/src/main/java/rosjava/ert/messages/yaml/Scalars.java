package rosjava.ert.messages.yaml;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.Map;
import rosjava.ert.ros.message.RosDuration;
import rosjava.ert.ros.message.RosTime;
import rosjava.ert.text.Flags;
import rosjava.ert.text.Numbers;

/** Reads a scalar as the type that its field declares, whatever YAML would take it for. */
final class Scalars {
  private Scalars() {}

  /** Throws {@link IllegalArgumentException} with the cause if the text is not of this ROS type. */
  static Object parse(String text, String type, Map<String, Number> constants) {
    return switch (type) {
      case "string" -> text;
      case "bool" -> Flags.parse(text);
      case "float64" -> real(text);
      case "float32" -> (float) real(text);
      case "time" -> RosTime.ofNanos(nanos(text));
      case "duration" -> RosDuration.ofNanos(nanos(text));
      case "byte", "int8" -> integer(text, type, constants).byteValue();
      case "int16" -> integer(text, type, constants).shortValue();
      case "uint8", "uint16", "int32" -> integer(text, type, constants).intValue();
      default -> integer(text, type, constants).longValue();
    };
  }

  private static double real(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "nan", ".nan" -> Double.NaN;
      case "inf", "+inf", "infinity", ".inf", "+.inf" -> Double.POSITIVE_INFINITY;
      case "-inf", "-infinity", "-.inf" -> Double.NEGATIVE_INFINITY;
      default -> Numbers.parse(text);
    };
  }

  private static long nanos(String seconds) {
    BigDecimal nanos = Numbers.exact(seconds).movePointRight(9);
    return fit(nanos.setScale(0, RoundingMode.HALF_EVEN).toBigInteger(), "int64").longValue();
  }

  private static BigInteger integer(String text, String type, Map<String, Number> constants) {
    Number constant = constants.get(text.strip().toUpperCase(Locale.ROOT));
    if (constant != null) {
      return fit(BigInteger.valueOf(constant.longValue()), type);
    }
    if (Double.isNaN(Numbers.finiteOrNaN(text))
        || Numbers.exact(text).stripTrailingZeros().scale() > 0) {
      String names = constants.isEmpty() ? "" : " or one of " + constants.keySet();
      throw new IllegalArgumentException("'" + text + "' is not a whole number" + names);
    }
    return fit(Numbers.exact(text).toBigInteger(), type);
  }

  private static BigInteger fit(BigInteger value, String type) {
    int bits =
        type.equals("byte") ? Byte.SIZE : Integer.parseInt(type.substring(type.indexOf('t') + 1));
    boolean fits =
        type.startsWith("u")
            ? value.signum() >= 0 && value.bitLength() <= bits
            : value.bitLength() < bits;
    if (!fits) {
      throw new IllegalArgumentException(value + " does not fit the type " + type);
    }
    return value;
  }
}
