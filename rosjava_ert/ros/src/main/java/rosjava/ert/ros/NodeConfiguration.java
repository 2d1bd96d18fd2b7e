package rosjava.ert.ros;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rosjava.ert.ros.graph.Names;
import rosjava.ert.ros.transport.Endpoint;

/**
 * Who a node is and where it finds the others. Bad values throw {@link IllegalArgumentException}.
 *
 * @param name the node's global name
 * @param host the address at which peers reach this node
 * @param remappings from global name to global name
 * @param parameters set at start-up, by global name
 */
public record NodeConfiguration(
    String name,
    String masterUri,
    String host,
    Map<String, String> remappings,
    Map<String, Object> parameters) {
  private static final String DEFAULT_MASTER = "http://localhost:11311";
  private static final Pattern LOOPBACK =
      Pattern.compile("(?i)(ip6-)?localhost|(0{0,4}:){2,7}0{0,3}1|127(\\.\\d+){3}");
  private static final Pattern INTEGER = Pattern.compile("[-+]?\\d{1,18}");
  private static final Pattern REAL =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  /** Checks the name and the master's address. */
  public NodeConfiguration {
    name = Names.join("/", Names.checked(name));
    remappings = Map.copyOf(remappings);
    parameters = Map.copyOf(parameters);
    try {
      Endpoint.parse(masterUri);
    } catch (IOException e) {
      throw new IllegalArgumentException("the ROS master's URI: " + e.getMessage(), e);
    }
  }

  /** A node that only this machine can reach, whatever the environment says. */
  public static NodeConfiguration loopback(String name, String masterUri) {
    return new NodeConfiguration(name, masterUri, "127.0.0.1", Map.of(), Map.of());
  }

  /**
   * Reads ROS arguments ({@code from:=to}, {@code _parameter:=value}, {@code __name:=} and the
   * like) and the environment, as roscpp does.
   */
  public static NodeConfiguration parse(
      String defaultName, List<String> arguments, Map<String, String> environment) {
    Map<String, String> given = split(arguments);
    String name = nodeName(defaultName, given, environment);
    var remappings = new HashMap<String, String>();
    var parameters = new HashMap<String, Object>();
    given.forEach(
        (key, value) -> {
          if (!key.startsWith("_")) {
            remappings.put(
                Names.resolve(name, Names.checked(key)), Names.resolve(name, Names.checked(value)));
          } else if (!key.startsWith("__")) {
            parameters.put(Names.join(name, Names.checked(key.substring(1))), typed(value));
          }
        });
    String master =
        first(given.get("__master"), environment.get("ROS_MASTER_URI")).orElse(DEFAULT_MASTER);
    String host =
        first(given.get("__hostname"), given.get("__ip"))
            .or(() -> first(environment.get("ROS_HOSTNAME"), environment.get("ROS_IP")))
            .orElseGet(NodeConfiguration::hostName);
    return new NodeConfiguration(name, master, host, remappings, parameters);
  }

  /** The global name that {@code graphName} stands for in this node, after remapping. */
  public String resolve(String graphName) {
    String global = Names.resolve(name, Names.checked(graphName));
    return remappings.getOrDefault(global, global);
  }

  /** Any free port: on loopback alone if that is the node's address, else on all interfaces. */
  InetSocketAddress bindAddress() {
    return LOOPBACK.matcher(host).matches()
        ? new InetSocketAddress(host, 0)
        : new InetSocketAddress(0);
  }

  private static Map<String, String> split(List<String> arguments) {
    var given = new HashMap<String, String>();
    for (String argument : arguments) {
      int split = argument.indexOf(":=");
      if (split < 1) {
        throw new IllegalArgumentException(
            "'" + argument + "' is not a ROS argument of the form name:=value");
      }
      given.put(argument.substring(0, split), argument.substring(split + 2));
    }
    return given;
  }

  private static String nodeName(
      String defaultName, Map<String, String> given, Map<String, String> environment) {
    String base = given.getOrDefault("__name", defaultName);
    if (!base.matches("[A-Za-z]\\w*")) {
      throw new IllegalArgumentException(
          "'%s' is not a node name; use a letter, then letters, digits and _ (__ns sets the namespace)"
              .formatted(base));
    }
    return Names.join(first(given.get("__ns"), environment.get("ROS_NAMESPACE")).orElse("/"), base);
  }

  private static Object typed(String text) {
    if (INTEGER.matcher(text).matches() && Long.parseLong(text) == (int) Long.parseLong(text)) {
      return Integer.valueOf(text);
    } else if (REAL.matcher(text).matches()) {
      return Double.valueOf(text);
    } else if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
      return Boolean.valueOf(text);
    }
    return text;
  }

  private static Optional<String> first(@Nullable String preferred, @Nullable String other) {
    return Stream.of(preferred, other).filter(text -> text != null && !text.isEmpty()).findFirst();
  }

  private static String hostName() {
    try {
      return InetAddress.getLocalHost().getHostName();
    } catch (UnknownHostException e) {
      throw new IllegalArgumentException(
          "this machine's name does not resolve (" + e.getMessage() + "); set ROS_IP", e);
    }
  }
}
