package rosjava.ert.ros.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What Linux says of the TCP sockets on one port. Skips the test on other systems. */
public final class Sockets {
  /**
   * One row of {@code /proc/net/tcp}.
   *
   * @param address the local one, in hexadecimal with the bytes of each word reversed
   * @param keepaliveSeconds until the peer is next asked whether it is there; -1 for never
   */
  public record Row(String address, boolean listening, double keepaliveSeconds) {
    /** Whether the address is 127.0.0.1, plain or mapped to IPv6. */
    public boolean isLoopback() {
      return address.matches("(0{16}FFFF0000)?0100007F");
    }
  }

  private Sockets() {}

  /** The sockets whose local port this is. */
  public static List<Row> on(int port) {
    Prerequisites.require(Files.exists(Path.of("/proc/net/tcp")), "Linux's /proc/net/tcp");
    var rows = new ArrayList<Row>();
    for (Path table : List.of(Path.of("/proc/net/tcp"), Path.of("/proc/net/tcp6"))) {
      for (String line : lines(table)) {
        String[] fields = line.strip().split("[\\s:]+", -1);
        if (fields[2].equals("%04X".formatted(port))) {
          double timer = fields[8].equals("02") ? Long.parseLong(fields[9], 16) / 100.0 : -1;
          rows.add(new Row(fields[1], fields[5].equals("0A"), timer));
        }
      }
    }
    return rows;
  }

  private static List<String> lines(Path table) {
    try {
      return Files.exists(table) ? Files.readAllLines(table) : List.of();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
