package rosjava.ert.generator;

import java.util.List;

/**
 * One entry of a {@code .fields} file, which becomes one Java file.
 *
 * @param name such as {@code moveit_msgs/MoveGroup}
 * @param parts one for each of {@link Kind#parts}
 */
record Definition(
    Kind kind, String name, String javaPackage, String javaClass, List<Message> parts) {

  /** What an entry defines. */
  enum Kind {
    MESSAGE,
    SERVICE,
    ACTION;

    /** The suffixes of its parts' names, in the order in which they are written. */
    List<String> parts() {
      return switch (this) {
        case MESSAGE -> List.of("");
        case SERVICE -> List.of("Request", "Response");
        case ACTION -> List.of("Goal", "Result", "Feedback");
      };
    }
  }
}
