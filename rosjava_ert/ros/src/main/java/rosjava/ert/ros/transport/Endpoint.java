package rosjava.ert.ros.transport;

import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A host and a TCP port. */
public record Endpoint(String host, int port) {
  // Not java.net.URI, which refuses the underscores that robots' host names often have.
  private static final Pattern URI =
      Pattern.compile("(?:http|rosrpc)://(?:\\[([\\w:.%]+)]|([\\w.-]+)):(\\d{1,5})(?:/.*)?");

  /** Reads {@code http://host:port/} or {@code rosrpc://host:port}. */
  public static Endpoint parse(String uri) throws IOException {
    Matcher parts = URI.matcher(uri);
    if (!parts.matches() || Integer.parseInt(parts.group(3)) > 0xFFFF) {
      throw new IOException("'" + uri + "' is not an address of the form http://host:port");
    }
    String host = parts.group(1) != null ? parts.group(1) : parts.group(2);
    return new Endpoint(host, Integer.parseInt(parts.group(3)));
  }

  @Override
  public String toString() {
    return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
  }
}
