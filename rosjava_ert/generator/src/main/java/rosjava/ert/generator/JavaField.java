package rosjava.ert.generator;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** The Java expressions for one field: its type, its default, and how it is read and written. */
record JavaField(Member member, Catalogue catalogue) {
  private static final Pattern WORD_START = Pattern.compile("_(.)");

  String name() {
    return WORD_START.matcher(member.name()).replaceAll(m -> m.group(1).toUpperCase(Locale.ROOT));
  }

  String type() {
    if (isBytes()) {
      return "Bytes";
    }
    return member.isArray()
        ? "List<" + primitive().map(p -> p.boxedType).orElseGet(this::nested) + ">"
        : primitive().map(p -> p.javaType).orElseGet(this::nested);
  }

  String zero() {
    String element = primitive().map(p -> p.zero).orElseGet(() -> nested() + ".DEFAULT");
    if (member.fixedLength().isPresent()) {
      return "Collections.nCopies(" + member.fixedLength().getAsInt() + ", " + element + ")";
    }
    return isBytes() ? "Bytes.EMPTY" : member.isArray() ? "List.of()" : element;
  }

  /** The statements of the compact constructor that make the value immutable and check it. */
  String check() {
    if (!member.isArray() || isBytes()) {
      boolean isReference = !Character.isLowerCase(type().charAt(0)) || primitive().isEmpty();
      return isReference
          ? "Objects.requireNonNull(%s, \"%s\");\n".formatted(name(), member.name())
          : "";
    }
    String copy = "%1$s = List.copyOf(%1$s);\n".formatted(name());
    if (member.fixedLength().isEmpty()) {
      return copy;
    }
    return copy
        + """
        if (%1$s.size() != %2$d) {
          throw new IllegalArgumentException("%3$s needs %2$d values, not " + %1$s.size());
        }
        """
            .formatted(name(), member.fixedLength().getAsInt(), member.name());
  }

  /** An expression that reads the field from {@code in}. */
  String read(Distribution distribution) {
    if (!member.distributions().contains(distribution)) {
      return zero();
    }
    if (isBytes()) {
      return "Bytes.read(in)";
    }
    String reader =
        primitive()
            .map(p -> "WireReader::read" + p.wireName)
            .orElseGet(() -> layout(distribution) + ".reader()");
    if (!member.isArray()) {
      return primitive().map(p -> "in.read" + p.wireName + "()").orElse(reader + ".apply(in)");
    }
    String length =
        member.fixedLength().isPresent()
            ? String.valueOf(member.fixedLength().getAsInt())
            : "in.readLength(" + catalogue.minElementBytes(member, distribution) + ")";
    return "in.readList(" + length + ", " + reader + ")";
  }

  /** Statements that write the field of {@code message} to {@code out}. */
  String write(Distribution distribution) {
    String value = "message." + name();
    if (isBytes()) {
      return value + ".write(out);\n";
    }
    String writer =
        primitive()
            .map(p -> "WireWriter::write" + p.wireName)
            .orElseGet(() -> layout(distribution) + ".writer()");
    if (!member.isArray()) {
      return primitive().map(p -> "out.write" + p.wireName + "(").orElse(writer + ".accept(out, ")
          + value
          + ");\n";
    }
    String length =
        member.fixedLength().isPresent() ? "" : "out.writeLength(" + value + ".size());\n";
    return length + "out.writeList(" + value + ", " + writer + ");\n";
  }

  /** Point clouds and octomaps are megabytes long, so their bytes are not boxed. */
  private boolean isBytes() {
    return member.brackets().equals("[]")
        && (member.type().equals("uint8") || member.type().equals("int8"));
  }

  private Optional<Primitive> primitive() {
    return member.primitive();
  }

  private String nested() {
    return catalogue.typeOf(member).javaName();
  }

  private String layout(Distribution distribution) {
    return nested() + "." + distribution;
  }
}
