package rosjava.ert.generator;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** All known messages, and what follows from their nesting: checksums, full texts and sizes. */
final class Catalogue {
  private static final String SEPARATOR = "=".repeat(80);

  private final Map<String, Message> messages = new HashMap<>();

  Catalogue(List<Definition> definitions) {
    for (Definition definition : definitions) {
      for (Message part : definition.parts()) {
        if (messages.put(part.name(), part) != null) {
          throw new IllegalArgumentException(part.name() + " is defined twice");
        }
      }
    }
  }

  /** The message that a field holds. */
  Message typeOf(Member field) {
    Message message = messages.get(field.type());
    if (message == null) {
      throw new IllegalArgumentException("'" + field.declaration() + "' has an unknown type");
    }
    return message;
  }

  /** The checksum of one message, or of a service's request and response together. */
  String md5(List<Message> parts, Distribution distribution) {
    String text = parts.stream().map(part -> md5Text(part, distribution)).collect(joining());
    try {
      return HexFormat.of()
          .formatHex(MessageDigest.getInstance("MD5").digest(text.getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has MD5", e);
    }
  }

  /** ROS hashes the declarations with each nested type, brackets and all, replaced by its md5. */
  private String md5Text(Message message, Distribution distribution) {
    return lines(
        message.in(distribution),
        member ->
            member.primitive().isPresent()
                ? member.declaration()
                : md5(List.of(typeOf(member)), distribution) + " " + member.name());
  }

  /** The {@code message_definition} of connection headers: the message, then all that it nests. */
  String fullText(Message message, Distribution distribution) {
    Set<Message> nested = new LinkedHashSet<>();
    collectNested(message.in(distribution), distribution, nested);
    var text = new StringBuilder(lines(message.in(distribution), Member::declaration) + "\n");
    for (Message type : nested) {
      text.append(
          "%s\nMSG: %s\n%s\n".formatted(SEPARATOR, type.name(), lines(type, Member::declaration)));
    }
    return text.toString();
  }

  private void collectNested(Message message, Distribution distribution, Set<Message> found) {
    for (Member field : message.fields()) {
      if (field.primitive().isEmpty() && found.add(typeOf(field).in(distribution))) {
        collectNested(typeOf(field).in(distribution), distribution, found);
      }
    }
  }

  /** The fewest bytes that one element of a field takes on the wire. */
  int minElementBytes(Member field, Distribution distribution) {
    if (field.primitive().isPresent()) {
      return field.primitive().get().minBytes;
    }
    int sum = 0;
    for (Member inner : typeOf(field).in(distribution).fields()) {
      boolean variable = inner.isArray() && inner.fixedLength().isEmpty();
      sum +=
          variable
              ? Integer.BYTES
              : inner.fixedLength().orElse(1) * minElementBytes(inner, distribution);
    }
    return sum;
  }

  private static String lines(Message message, Function<Member, String> line) {
    return Stream.concat(message.constants().stream(), message.fields().stream())
        .map(line)
        .collect(joining("\n"));
  }
}
