package rosjava.ert.ros;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.List;
import rosjava.ert.ros.testing.Eventually;
import rosjava.ert.ros.transport.Network;
import rosjava.ert.ros.xmlrpc.Reply;
import rosjava.ert.ros.xmlrpc.XmlRpcService;

/** Offers any topic, and leaves all that follows {@code requestTopic} to the test. */
final class RawPublisher implements AutoCloseable {
  private final Network network = new Network("raw");
  private final ServerSocket listener = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
  private final String uri;

  RawPublisher() throws IOException {
    listener.setSoTimeout((int) Eventually.PATIENCE.toMillis());
    Reply offer = Reply.of(List.of("TCPROS", "127.0.0.1", listener.getLocalPort()));
    var address = new InetSocketAddress("127.0.0.1", 0);
    int port = network.serveHttp(address, Runnable::run, new XmlRpcService(call -> offer));
    uri = "http://127.0.0.1:" + port + "/";
  }

  String uri() {
    return uri;
  }

  /** The next subscriber, which has yet to be answered. */
  RawPeer accept() throws IOException {
    return new RawPeer(listener.accept());
  }

  @Override
  public void close() throws IOException {
    network.close();
    listener.close();
  }
}
