package rosjava.ert.generator;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rosjava.ert.generator.Definition.Kind;

/**
 * Reads the definitions of one ROS package from {@code PACKAGE.fields}:
 *
 * <pre>
 * message Lamp                      # or "service" or "action", with --- between the parts
 *   uint8 OFF=0 ON=1                # constants
 *   float64 x y z                   # fields of one type share a line
 *   std_msgs/ColorRGBA[] colours    # a type of another package
 *   noetic: string label            # only in this distribution
 *   adapt melodic some.Class.method # applied to a value before it is sent in that layout
 * </pre>
 */
final class FieldsFile {
  static final String EXTENSION = ".fields";

  private static final Pattern HEADING = Pattern.compile("(message|service|action) ([A-Z]\\w*)");
  private static final Pattern ADAPTER = Pattern.compile("adapt (\\w+) ([\\w.]+)");
  private static final Pattern MEMBERS =
      Pattern.compile("(?:(\\w+): )?([\\w/]+)((?:\\[\\d*])?) (.+)");
  private static final Pattern NAME = Pattern.compile("([A-Za-z]\\w*)(?:=(-?\\d+))?");

  private final String rosPackage;
  private final String javaPackage;
  private final List<Definition> definitions = new ArrayList<>();

  /** The parts of the latest definition that are not complete yet, the one being read first. */
  private final List<Message> open = new ArrayList<>();

  private FieldsFile(String rosPackage, String javaBase) {
    this.rosPackage = rosPackage;
    this.javaPackage = javaBase + "." + rosPackage;
  }

  /** Throws {@link IllegalArgumentException}, naming the file and the line, for bad syntax. */
  static List<Definition> read(Path file, String javaBase) throws IOException {
    var reader = new FieldsFile(file.getFileName().toString().replace(EXTENSION, ""), javaBase);
    int number = 0;
    try {
      for (String line : Files.readAllLines(file)) {
        number++;
        reader.accept(line.replaceFirst("#.*", "").strip().replaceAll("\\s+", " "));
      }
      reader.requireAllParts();
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(file + ":" + number + ": " + e.getMessage(), e);
    }
    return reader.definitions;
  }

  private void accept(String line) {
    Matcher heading = HEADING.matcher(line);
    if (heading.matches()) {
      requireAllParts();
      begin(Kind.valueOf(heading.group(1).toUpperCase(Locale.ROOT)), heading.group(2));
    } else if (line.equals("---")) {
      if (open.size() < 2) {
        throw new IllegalArgumentException("no further part can follow here");
      }
      open.remove(0);
    } else if (!line.isEmpty()) {
      if (open.isEmpty()) {
        throw new IllegalArgumentException("expected 'message', 'service' or 'action' first");
      }
      addTo(open.get(0), line);
    }
  }

  private void requireAllParts() {
    if (open.size() > 1) {
      throw new IllegalArgumentException(open.get(1).name() + " is missing; begin it with ---");
    }
  }

  private void begin(Kind kind, String name) {
    // An action may share its name with a message, and std_msgs/String would hide Java's.
    String javaClass =
        name + (kind == Kind.ACTION ? "Action" : name.equals("String") ? "Message" : "");
    String rosName = rosPackage + "/" + name;
    open.clear();
    for (String part : kind.parts()) {
      String javaName = javaPackage + "." + javaClass + (part.isEmpty() ? "" : "." + part);
      Map<Distribution, String> adapters = new EnumMap<>(Distribution.class);
      open.add(new Message(rosName + part, javaName, new ArrayList<>(), adapters));
    }
    definitions.add(new Definition(kind, rosName, javaPackage, javaClass, List.copyOf(open)));
  }

  private void addTo(Message message, String line) {
    Matcher adapter = ADAPTER.matcher(line);
    if (adapter.matches()) {
      message.adapters().put(Distribution.named(adapter.group(1)), adapter.group(2));
      return;
    }
    Matcher members = match(MEMBERS, line, "a type and names");
    Set<Distribution> distributions =
        members.group(1) == null
            ? EnumSet.allOf(Distribution.class)
            : EnumSet.of(Distribution.named(members.group(1)));
    String type = qualified(members.group(2));
    for (String word : members.group(4).split(" ", -1)) {
      Matcher name = match(NAME, word, "a name or NAME=integer");
      String value = name.group(2) == null ? "" : name.group(2);
      message
          .members()
          .add(new Member(type, members.group(3), name.group(1), value, distributions));
    }
  }

  private String qualified(String type) {
    return type.contains("/") || Primitive.named(type).isPresent() ? type : rosPackage + "/" + type;
  }

  private static Matcher match(Pattern pattern, String text, String expected) {
    Matcher matcher = pattern.matcher(text);
    if (!matcher.matches()) {
      throw new IllegalArgumentException("expected " + expected + ", not '" + text + "'");
    }
    return matcher;
  }
}
