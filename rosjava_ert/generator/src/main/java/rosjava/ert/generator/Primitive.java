package rosjava.ert.generator;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The built-in ROS types, and how each is held in Java. Unsigned types are widened. */
enum Primitive {
  BOOL("boolean", "Boolean", "Bool", 1, "false"),
  BYTE("byte", "Byte", "Int8", 1, "(byte) 0"),
  INT8("byte", "Byte", "Int8", 1, "(byte) 0"),
  UINT8("int", "Integer", "Uint8", 1, "0"),
  INT16("short", "Short", "Int16", 2, "(short) 0"),
  UINT16("int", "Integer", "Uint16", 2, "0"),
  INT32("int", "Integer", "Int32", 4, "0"),
  UINT32("long", "Long", "Uint32", 4, "0L"),
  INT64("long", "Long", "Int64", 8, "0L"),
  UINT64("long", "Long", "Int64", 8, "0L"),
  FLOAT32("float", "Float", "Float32", 4, "0f"),
  FLOAT64("double", "Double", "Float64", 8, "0d"),
  STRING("String", "String", "String", 4, "\"\""),
  TIME("RosTime", "RosTime", "Time", 8, "RosTime.ZERO"),
  DURATION("RosDuration", "RosDuration", "Duration", 8, "RosDuration.ZERO");

  final String javaType;
  final String boxedType;

  /** What follows "read" and "write" in the names of the wire methods. */
  final String wireName;

  final int minBytes;
  final String zero;

  Primitive(String javaType, String boxedType, String wireName, int minBytes, String zero) {
    this.javaType = javaType;
    this.boxedType = boxedType;
    this.wireName = wireName;
    this.minBytes = minBytes;
    this.zero = zero;
  }

  static Optional<Primitive> named(String rosName) {
    return Arrays.stream(values())
        .filter(primitive -> primitive.name().toLowerCase(Locale.ROOT).equals(rosName))
        .findFirst();
  }
}
