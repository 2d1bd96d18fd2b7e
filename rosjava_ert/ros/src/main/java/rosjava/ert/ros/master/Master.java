package rosjava.ert.ros.master;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import rosjava.ert.ros.concurrent.Workers;
import rosjava.ert.ros.transport.Endpoint;
import rosjava.ert.ros.transport.Network;
import rosjava.ert.ros.xmlrpc.XmlRpcClient;
import rosjava.ert.ros.xmlrpc.XmlRpcService;

/** A ROS master inside this process, on loopback only. Real ROS nodes and tools can use it. */
public final class Master implements AutoCloseable {
  private static final String HOST = InetAddress.getLoopbackAddress().getHostAddress();

  private final Network network = new Network("master");
  private final Workers workers = new Workers("master");
  private final int port;

  private Master(int wantedPort) {
    var api = new MasterApi(new Notifier(new XmlRpcClient(network, "/master"), workers));
    var address = new InetSocketAddress(InetAddress.getLoopbackAddress(), wantedPort);
    try {
      port = network.serveHttp(address, workers, new XmlRpcService(api::answer));
    } catch (IOException e) {
      close();
      throw new UncheckedIOException(
          "cannot start a master on port " + wantedPort + ": " + e.getMessage(), e);
    }
    api.setUri(uri());
  }

  /** Starts serving on a port, or on any free one if it is 0. */
  public static Master start(int port) {
    return new Master(port);
  }

  public int port() {
    return port;
  }

  /** The value for {@code ROS_MASTER_URI}. */
  public String uri() {
    return "http://" + new Endpoint(HOST, port) + "/";
  }

  @Override
  public void close() {
    network.close();
    workers.close();
  }
}
