package rosjava.ert.generator;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/**
 * A field or a constant of a message.
 *
 * @param type a primitive's name or {@code package/Message}
 * @param brackets empty, {@code []} or a fixed length such as {@code [3]}
 * @param value a constant's value; empty for a field
 * @param distributions those that have this member
 */
record Member(
    String type, String brackets, String name, String value, Set<Distribution> distributions) {

  boolean isConstant() {
    return !value.isEmpty();
  }

  boolean isArray() {
    return !brackets.isEmpty();
  }

  OptionalInt fixedLength() {
    return brackets.length() > 2
        ? OptionalInt.of(Integer.parseInt(brackets.substring(1, brackets.length() - 1)))
        : OptionalInt.empty();
  }

  Optional<Primitive> primitive() {
    return Primitive.named(type);
  }

  /** The member as a line of a {@code .msg} file. */
  String declaration() {
    return type + brackets + " " + name + (isConstant() ? "=" + value : "");
  }
}
