package rosjava.ert.messages;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds generated classes by their ROS names. */
final class Generated {
  private static final Pattern PART =
      Pattern.compile("(.+)(Request|Response|Goal|Result|Feedback)");

  private Generated() {}

  /**
   * The class of a message, of a service, of an action (with its suffix) or of one of their parts.
   */
  static Class<?> classOf(String rosName) throws ClassNotFoundException {
    String name = rosName.replace('/', '.').replace("std_msgs.String", "std_msgs.StringMessage");
    Matcher part = PART.matcher(name);
    for (String candidate :
        new String[] {name, part.replaceAll("$1Action\\$$2"), part.replaceAll("$1\\$$2")}) {
      for (String base : new String[] {"rosjava.ert.messages.", "rosjava.ert.ros.msg."}) {
        if (Generated.class.getResource("/" + (base + candidate).replace('.', '/') + ".class")
            != null) {
          return Class.forName(base + candidate);
        }
      }
    }
    throw new ClassNotFoundException(rosName);
  }

  /** A constant of that class: {@code type}, or a distribution's layout. */
  static Object constant(String rosName, String name) throws ReflectiveOperationException {
    return classOf(rosName).getField(name.toUpperCase(Locale.ROOT)).get(null);
  }
}
