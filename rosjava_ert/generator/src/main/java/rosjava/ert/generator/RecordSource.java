package rosjava.ert.generator;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.function.Function;

/** The source of one message's record: constants, default, layouts and a wither for each field. */
final class RecordSource {
  private final Message message;
  private final Catalogue catalogue;
  private final String name;
  private final List<JavaField> fields;

  RecordSource(Message message, Catalogue catalogue) {
    this.message = message;
    this.catalogue = catalogue;
    name = message.simpleJavaName();
    fields = message.fields().stream().map(field -> new JavaField(field, catalogue)).toList();
  }

  String text() {
    var layouts = new PerDistribution(List.of(message), catalogue);
    String body =
        message.constants().stream().map(RecordSource::constant).collect(joining())
            + "\n/** Every field zero or empty, as ROS constructs it. */\n"
            + "public static final %1$s DEFAULT = new %1$s(%2$s);\n\n"
                .formatted(name, each(JavaField::zero, ", "))
            + layouts.constants("Layout<" + name + ">", this::layout)
            + "public static final MessageType<%s> TYPE = new MessageType<>(\"%s\", %s);\n\n"
                .formatted(name, message.name(), layouts.distinct())
            + "public %s {\n%s}\n".formatted(name, each(JavaField::check, "").indent(2))
            + each(this::wither, "");
    return "/** {@code %s}. */\npublic record %s(\n%s) {\n%s}\n"
        .formatted(
            message.name(), name, each(RecordSource::component, ",\n").indent(4), body.indent(2));
  }

  private static String component(JavaField field) {
    Member member = field.member();
    boolean retired = !member.distributions().contains(Distribution.PREFERRED);
    return "@RosField(type = \"%s\", name = \"%s\"%s) %s %s"
        .formatted(
            member.type(),
            member.name(),
            retired ? ", retired = true" : "",
            field.type(),
            field.name());
  }

  private static String constant(Member constant) {
    Primitive type =
        constant
            .primitive()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "'" + constant.declaration() + "' is not of an integer type"));
    String suffix = type.javaType.equals("long") ? "L" : "";
    return "public static final %s %s = %s%s;\n"
        .formatted(type.javaType, constant.name(), constant.value(), suffix);
  }

  private String layout(Distribution distribution) {
    String adapter = message.adapters().get(distribution);
    String writes =
        (adapter == null ? "" : "message = " + adapter + "(message);\n")
            + message.in(distribution).fields().stream()
                .map(field -> new JavaField(field, catalogue).write(distribution))
                .collect(joining());
    return "new Layout<>(\n"
        + "\"%s\",\n\"\"\"\n%s\"\"\",\n(out, message) -> {\n%s},\nin -> new %s(\n%s))"
            .formatted(
                catalogue.md5(List.of(message), distribution),
                catalogue.fullText(message, distribution),
                writes.indent(2),
                name,
                each(field -> field.read(distribution), ",\n").indent(4).stripTrailing())
            .indent(4)
            .stripTrailing();
  }

  private String wither(JavaField field) {
    String capitalised = Character.toUpperCase(field.name().charAt(0)) + field.name().substring(1);
    return "\npublic %1$s with%2$s(%3$s %4$s) {\n  return new %1$s(%5$s);\n}\n"
        .formatted(name, capitalised, field.type(), field.name(), each(JavaField::name, ", "));
  }

  private String each(Function<JavaField, String> text, String separator) {
    return fields.stream().map(text).collect(joining(separator));
  }
}
