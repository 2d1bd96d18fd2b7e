package rosjava.ert.ros.graph;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** Names of nodes, topics, services and parameters: global (/a), private (~a) or relative (a). */
public final class Names {
  private static final Pattern LEGAL = Pattern.compile("([~/A-Za-z][\\w/]*)?");

  private Names() {}

  /** Returns the name if ROS allows it. */
  public static String checked(String name) {
    if (!LEGAL.matcher(name).matches()) {
      throw new IllegalArgumentException(
          "'%s' is not a ROS name; begin with a letter, / or ~, then use letters, digits, _ and /"
              .formatted(name));
    }
    return name;
  }

  /** The global name that {@code name} stands for in the node with this global name. */
  public static String resolve(String node, String name) {
    if (name.startsWith("/")) {
      return join("/", name);
    }
    return name.startsWith("~") ? join(node, name.substring(1)) : join(parent(node), name);
  }

  /** The global name of {@code name} inside a namespace, free of doubled and trailing slashes. */
  public static String join(String namespace, String name) {
    return "/" + String.join("/", parts(namespace + "/" + name));
  }

  /** The namespace that holds a global name; the root is its own. */
  public static String parent(String name) {
    List<String> parts = parts(name);
    return "/" + String.join("/", parts.subList(0, Math.max(0, parts.size() - 1)));
  }

  /** Whether a global name is this namespace or lies below it. */
  public static boolean isWithin(String name, String namespace) {
    return namespace.equals("/") || (name + "/").startsWith(namespace + "/");
  }

  /** What lies between the slashes. */
  public static List<String> parts(String name) {
    return Arrays.stream(name.split("/")).filter(part -> !part.isEmpty()).toList();
  }
}
