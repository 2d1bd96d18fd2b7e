package rosjava.ert.messages.yaml;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import rosjava.ert.ros.message.RosDuration;
import rosjava.ert.ros.message.RosTime;

/** Reads a scalar as the type that its field declares, whatever YAML would take it for. */
final class Scalars {
  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?(\\d+(\\.\\d*)?|\\.\\d+)([eE][-+]?\\d{1,3})?");

  private Scalars() {}

  /** Throws {@link IllegalArgumentException} with the cause if the text is not of this ROS type. */
  static Object parse(String text, String type, Map<String, Number> constants) {
    return switch (type) {
      case "string" -> text;
      case "bool" -> bool(text);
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

  private static boolean bool(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on", "1" -> true;
      case "false", "no", "off", "0" -> false;
      default -> throw new IllegalArgumentException("'" + text + "' is neither true nor false");
    };
  }

  private static double real(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "nan", ".nan" -> Double.NaN;
      case "inf", ".inf", "+.inf" -> Double.POSITIVE_INFINITY;
      case "-inf", "-.inf" -> Double.NEGATIVE_INFINITY;
      default -> Double.parseDouble(requireDecimal(text));
    };
  }

  private static long nanos(String seconds) {
    BigDecimal nanos = new BigDecimal(requireDecimal(seconds)).movePointRight(9);
    return fit(nanos.setScale(0, RoundingMode.HALF_EVEN).toBigInteger(), "int64").longValue();
  }

  private static BigInteger integer(String text, String type, Map<String, Number> constants) {
    Number constant = constants.get(text.toUpperCase(Locale.ROOT));
    if (constant != null) {
      return fit(BigInteger.valueOf(constant.longValue()), type);
    }
    if (!DECIMAL.matcher(text).matches() || new BigDecimal(text).stripTrailingZeros().scale() > 0) {
      String names = constants.isEmpty() ? "" : " or one of " + constants.keySet();
      throw new IllegalArgumentException("'" + text + "' is not a whole number" + names);
    }
    return fit(new BigDecimal(text).toBigInteger(), type);
  }

  private static BigInteger fit(BigInteger value, String type) {
    int bits = type.equals("byte") ? Byte.SIZE : Integer.parseInt(type.replaceFirst("u?int", ""));
    boolean fits =
        type.startsWith("u")
            ? value.signum() >= 0 && value.bitLength() <= bits
            : value.bitLength() < bits;
    if (!fits) {
      throw new IllegalArgumentException(value + " does not fit the type " + type);
    }
    return value;
  }

  private static String requireDecimal(String text) {
    if (!DECIMAL.matcher(text).matches()) {
      throw new IllegalArgumentException("'" + text + "' is not a number");
    }
    return text;
  }
}
