package rosjava.ert.ros;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import rosjava.ert.ros.message.WireReader;
import rosjava.ert.ros.message.WireWriter;
import rosjava.ert.ros.msg.trial.Twice;
import rosjava.ert.ros.testing.Eventually;
import rosjava.ert.ros.transport.Endpoint;

/** A bare TCPROS socket to or from a node, for doing what no working client does. */
final class RawPeer implements AutoCloseable {
  private final Socket socket;

  /** Also gives the node a service named {@code twice}, whose address is the port. */
  RawPeer(Node node) throws IOException {
    node.newServiceServer("twice", Twice.TYPE, Trials::twice);
    int port = Endpoint.parse(node.master().lookupService("/twice").orElseThrow()).port();
    socket = new Socket(InetAddress.getLoopbackAddress(), port);
    socket.setSoTimeout((int) Eventually.PATIENCE.toMillis());
  }

  RawPeer(Socket accepted) throws IOException {
    socket = accepted;
    socket.setSoTimeout((int) Eventually.PATIENCE.toMillis());
  }

  /** Ends as a broken network does, with a reset. */
  void breakOff() throws IOException {
    socket.setSoLinger(true, 0);
    socket.close();
  }

  void sendHeader(String... fields) throws IOException {
    var header = new WireWriter();
    for (String field : fields) {
      header.writeString(field);
    }
    sendFrame(header.toByteArray().length, header.toByteArray());
  }

  void sendFrame(int claimedLength, byte[] body) throws IOException {
    var frame = new WireWriter();
    frame.writeLength(claimedLength);
    frame.writeBytes(body);
    socket.getOutputStream().write(frame.toByteArray());
  }

  byte[] readFrame() throws IOException {
    int length = new WireReader(socket.getInputStream().readNBytes(Integer.BYTES)).readInt32();
    return socket.getInputStream().readNBytes(length);
  }

  /** All that comes until the node hangs up. */
  String readToEnd() throws IOException {
    return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
